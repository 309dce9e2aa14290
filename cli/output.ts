// Where a command's data goes: stdout, or a file that appears whole or not at all.

import { rmSync } from "node:fs";
import { open, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { exitOnSignals } from "./exit-on-signals.js";
import { destinationOf, identityOf } from "./same-file.js";
import { cannotWrite, UsageError } from "./status.js";
import { printData, stdoutIsClosed } from "./stdout.js";

export interface Output {
  /** Waits for a slow reader, so that nothing piles up in memory. */
  write(data: string | Uint8Array): Promise<void>;
  /** Its reader has left, so what is written is dropped. */
  isClosed(): boolean;
  /** With `keep` false, a file is left as it was. */
  close(keep: boolean): Promise<void>;
}

/** What a shell opened for the command, perhaps to add to it. */
const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

const drafts = new Set<string>();

function removeDraftsOnExit(): void {
  process.once("exit", () => {
    for (const draft of drafts) rmSync(draft, { force: true });
  });
  exitOnSignals();
}

/** `inputs` are the files that the command reads; `-` is stdin. */
export async function openOutput(path: string | undefined, inputs: readonly string[] = []): Promise<Output> {
  if (isStdout(path)) return { write: printData, isClosed: stdoutIsClosed, close: async () => {} };
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new UsageError(`${path} is a folder; name a file`);
  const identity = existing?.isFile() && (await identityOf(path, 1));
  for (const input of identity ? inputs : []) {
    if ((await identityOf(input, 0)) === identity)
      throw new UsageError(`${path} is also an input, and would be overwritten; name another file`);
  }
  // A device or a pipe, such as /dev/null, is written to and never replaced.
  const target = DESCRIPTOR.test(path) || existing?.isFile() === false ? undefined : await destinationOf(path);
  const draft = target && join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  if (draft && drafts.size === 0) removeDraftsOnExit();
  if (draft) drafts.add(draft);
  const fail = (error: unknown): never => cannotWrite(path, error);
  const handle = await open(draft ?? path, draft ? "w" : "a", existing?.mode).catch(fail);
  return {
    write: (data) => handle.writeFile(data).catch(fail),
    isClosed: () => false,
    async close(keep) {
      await handle.close().catch(fail);
      if (target && draft && keep) await rename(draft, target).catch(fail);
    },
  };
}

export function isStdout(path: string | undefined): path is "-" | undefined {
  return path === undefined || path === "-";
}

/** One that exists, or a name that ends with a slash. */
export async function isFolder(path: string): Promise<boolean> {
  return /[/\\]$/.test(path) || (!isStdout(path) && (await stat(path).catch(() => undefined))?.isDirectory() === true);
}

export async function refuseToReplace(path: string, force: boolean | undefined): Promise<void> {
  if (!force && (await stat(path).catch(() => undefined))?.isFile())
    throw new UsageError(`${path} already exists; add --force to replace it`);
}
