// The run that is under way: its streams, its exit status, and what to undo when it ends. A process has one at a time.

export interface Streams {
  stdin: AsyncIterable<Uint8Array>;
  stdout: NodeJS.WriteStream;
  stderr: NodeJS.WriteStream;
}

interface Run {
  streams: Streams;
  status: number;
  isStdoutClosed: boolean;
}

export const thisRun: Run = { streams: process, status: 0, isStdoutClosed: false };

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const cleanUps: (() => void)[] = [];

/** Gives the exit status. */
export async function runWith(streams: Streams, work: () => Promise<void>): Promise<number> {
  Object.assign(thisRun, { streams, status: 0, isStdoutClosed: false });
  await work().finally(cleanUp);
  return thisRun.status;
}

/** These run last to first, even if a signal ends the process. */
export function whenRunEnds(undo: () => void): void {
  exitOnSignals();
  cleanUps.unshift(undo);
}

/** For the rest of the run, a signal runs the handlers of `exit`, which remove drafts and locks. */
export function exitOnSignals(): void {
  if (process.listeners("exit").includes(cleanUp)) return;
  process.on("exit", cleanUp);
  for (const signal in SIGNALS) process.on(signal, exit);
}

function exit(signal: keyof typeof SIGNALS): void {
  process.exit(SIGNALS[signal]);
}

function cleanUp(): void {
  process.off("exit", cleanUp);
  for (const signal in SIGNALS) process.off(signal, exit);
  for (const undo of cleanUps.splice(0)) undo();
}
