// Where a command's data goes: stdout, or a file that appears whole or not at all.

import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { mkdir, open, rename, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { exitOnSignals } from "./exit-on-signals.js";
import { destinationOf, identityOf } from "./same-file.js";
import { cannotWrite, UsageError } from "./status.js";
import { printData, stdoutIsClosed } from "./stdout.js";

export interface Output {
  /** Waits for a slow reader, so that nothing piles up in memory. */
  write(data: string | Uint8Array): Promise<void>;
  /** Writes what was held back. `close` does it too. */
  flush?(): Promise<void>;
  /** Its reader has left, so what is written is dropped. */
  isClosed(): boolean;
  /** With `keep` false, a file is left as it was. */
  close(keep: boolean): Promise<void>;
}

/** A descriptor that the shell opened for the command, perhaps to append to it. */
const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

const PIECE_BYTES = 1 << 20;

const drafts = new Set<string>();
/** Each comes before the one that holds it. */
const newFolders: string[] = [];

/** A run that failed leaves nothing. */
function tidyOnExit(): void {
  if (drafts.size > 0 || newFolders.length > 0) return;
  process.once("exit", () => {
    for (const draft of drafts) rmSync(draft, { force: true });
    for (const folder of newFolders) if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  });
  exitOnSignals();
}

/** With the folders above it. Those that are still empty at the end are removed. */
export async function makeFolder(path: string): Promise<void> {
  const missing: string[] = [];
  for (let folder = resolve(path); !existsSync(folder) && folder !== dirname(folder); folder = dirname(folder))
    missing.push(folder);
  await mkdir(path, { recursive: true }).catch((error) => cannotWrite(path, error));
  if (missing.length > 0) tidyOnExit();
  newFolders.unshift(...missing);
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
  if (draft) tidyOnExit();
  if (draft) drafts.add(draft);
  const fail = (error: unknown): never => cannotWrite(path, error);
  const handle = await open(draft ?? path, draft ? "w" : "a", existing?.mode).catch(fail);
  const write = (data: string | Uint8Array): Promise<void> => handle.writeFile(data).catch(fail);
  // Nobody reads a draft while it is written, so its writes can be gathered.
  const gathered = draft ? inLargePieces(write) : undefined;
  return {
    write,
    ...gathered,
    isClosed: () => false,
    async close(keep) {
      if (keep) await gathered?.flush();
      await handle.close().catch(fail);
      if (target && draft && keep) await rename(draft, target).catch(fail);
    },
  };
}

/**
 * Gathers small writes. Each write waits for one of Node's threads, and that wait is longer than a small write itself.
 */
function inLargePieces(write: Output["write"]): Required<Pick<Output, "write" | "flush">> {
  const held = new Uint8Array(PIECE_BYTES);
  let size = 0;
  const flush = async (): Promise<void> => {
    await write(held.subarray(0, size));
    size = 0;
  };
  return {
    flush,
    async write(data) {
      const bytes = typeof data === "string" ? Buffer.from(data) : data;
      if (size + bytes.length > PIECE_BYTES) await flush();
      if (bytes.length > PIECE_BYTES) return write(bytes);
      held.set(bytes, size);
      size += bytes.length;
    },
  };
}

export function isStdout(path: string | undefined): path is "-" | undefined {
  return path === undefined || path === "-";
}

/** Whether the path is an existing folder, or ends with a slash. */
export async function isFolder(path: string): Promise<boolean> {
  return /[/\\]$/.test(path) || (!isStdout(path) && (await stat(path).catch(() => undefined))?.isDirectory() === true);
}

export async function refuseToReplace(path: string, force: boolean | undefined): Promise<void> {
  if (!force && (await stat(path).catch(() => undefined))?.isFile())
    throw new UsageError(`${path} already exists; add --force to replace it`);
}
