/**
 * Turns a generator of arrays into one of their items. A generator that yields each item itself is three times as slow.
 * Once `source` is closed, the items in hand are dropped, and the arrays' generator says what comes next.
 */
export function flattened<Item>(
  arrays: AsyncGenerator<readonly Item[], void>,
  source: { readonly closed: boolean },
): AsyncGenerator<Item, void> {
  const nextArray = arrays.next.bind(arrays);
  let items: readonly Item[] = [];
  let index = 0;
  /** Calls that come meanwhile take their turn behind it. */
  let refilling: Promise<boolean> | undefined;

  async function refill(): Promise<boolean> {
    try {
      const { done, value } = await nextArray();
      [items, index] = [done ? [] : value, 0];
      return done !== true;
    } finally {
      refilling = undefined;
    }
  }

  function next(): Promise<IteratorResult<Item, void>> {
    if (index < items.length && !source.closed) return Promise.resolve({ done: false, value: items[index++] as Item });
    refilling ??= refill();
    return refilling.then((hasMore) => (hasMore ? next() : { done: true, value: undefined }));
  }

  return Object.assign(arrays as AsyncGenerator<never, void>, { next });
}
