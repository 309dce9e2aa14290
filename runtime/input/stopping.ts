// Ending work early. A plain generator cannot: it runs no `finally` before its first `next()`, and its `return()` waits
// behind a `next()` that may never settle.

export interface AbortOptions {
  /** On abort, all that is held is released, and the work rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

export const CLOSED = "this reader was closed, or the next one was opened";

/** Rejects on abort, without waiting for the work. */
export function abortable<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener("abort", onAbort);
    work.finally(() => signal.removeEventListener("abort", onAbort)).then(resolve, reject);
  });
}

/** The same generator, which calls `release` as soon as it is told to end. */
export function releasing<Item>(
  generator: AsyncGenerator<Item, void>,
  release: () => Promise<unknown>,
): AsyncGenerator<Item, void> {
  const [end, fail] = [generator.return.bind(generator), generator.throw.bind(generator)];
  return Object.assign(generator, {
    return: () => release().then(() => end()),
    throw: (error: unknown) => release().then(() => fail(error)),
  });
}

/**
 * The items of `run`, which is given a signal that aborts however the iteration ends. `release` is called last, even if
 * `run` never started.
 */
export function stoppable<Item>(
  outer: AbortSignal | undefined,
  run: (signal: AbortSignal) => AsyncGenerator<Item, void>,
  release: () => Promise<unknown>,
): AsyncGenerator<Item, void> {
  const controller = new AbortController();
  const { signal } = controller;
  const items = run(signal);
  let ended: Promise<unknown> | undefined;
  const end = (): Promise<unknown> => {
    outer?.removeEventListener("abort", onAbort);
    if (!signal.aborted) controller.abort(outer?.aborted ? outer.reason : new TypeError(CLOSED));
    ended ??= items.return().finally(release);
    return ended;
  };
  // A failure to release is thrown by the next call.
  const onAbort = (): void => void end().catch(() => {});
  if (outer?.aborted) onAbort();
  else outer?.addEventListener("abort", onAbort);

  async function* checked(): AsyncGenerator<Item, void> {
    try {
      for (;;) {
        const { done, value } = await items.next();
        signal.throwIfAborted();
        if (done) return;
        yield value;
      }
    } catch (error) {
      // A library on the way may have turned the reason into an error of its own.
      throw signal.aborted ? signal.reason : error;
    } finally {
      await end();
    }
  }
  return releasing(checked(), end);
}
