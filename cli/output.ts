// Where a command's data goes: stdout, or a file that appears whole or not at all.

import { existsSync, readdirSync, rmdirSync } from "node:fs";
import { mkdir, open, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { Draft } from "../toolkit/draft.js";
import { cannotWrite } from "../toolkit/system-error.js";
import { whenRunEnds } from "./run.js";
import { destinationOf, identityOf } from "./same-file.js";
import { UsageError } from "./status.js";
import { printData, stdoutIsClosed } from "./stdout.js";

export interface Output {
  /** Waits for a slow reader, so that nothing piles up in memory. */
  write(data: string | Uint8Array): Promise<void>;
  /** Its reader has left, so what is written is dropped. */
  isClosed(): boolean;
  /** With `keep` false, a file is left as it was. */
  close(keep: boolean): Promise<void>;
}

/** A descriptor that the shell opened for the command, perhaps to append to it. */
const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

/** With the folders above it. Those that are still empty at the end are removed. */
export async function makeFolder(path: string): Promise<void> {
  const missing: string[] = [];
  for (let folder = resolve(path); !existsSync(folder) && folder !== dirname(folder); folder = dirname(folder))
    missing.push(folder);
  await mkdir(path, { recursive: true }).catch((error) => Promise.reject(cannotWrite(path, error)));
  if (missing.length === 0) return;
  whenRunEnds(() => {
    for (const folder of missing) if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  });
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
  if (DESCRIPTOR.test(path) || existing?.isFile() === false) return appendingTo(path);
  const target = await destinationOf(path);
  const hidden = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  const draft = new Draft(target, hidden, { mode: existing?.mode, label: path });
  whenRunEnds(() => draft.discard());
  return {
    write: async (data) => draft.write(data),
    isClosed: () => false,
    async close(keep) {
      if (!keep) return draft.discard();
      draft.end();
      draft.publish();
    },
  };
}

async function appendingTo(path: string): Promise<Output> {
  const fail = (error: unknown): Promise<never> => Promise.reject(cannotWrite(path, error));
  const handle = await open(path, "a").catch(fail);
  return {
    write: (data) => handle.writeFile(data).catch(fail),
    isClosed: () => false,
    close: () => handle.close().catch(fail),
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
