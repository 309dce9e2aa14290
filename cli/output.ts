// Where a command's data goes: stdout, or a file that appears whole or not at all.

import { once } from "node:events";
import { rmSync } from "node:fs";
import { open, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { printable } from "../runtime/characters.js";
import { describeSystemError } from "../toolkit/flux-paths.js";
import { UsageError } from "./status.js";
import { showStatus } from "./terminal.js";

export interface Output {
  /** Waits for a slow reader, so that nothing piles up in memory. */
  write(data: string | Uint8Array): Promise<void>;
  /** With `keep` false, a file is left as it was. */
  close(keep: boolean): Promise<void>;
}

/** Writes the product's own text, in which anything from a file is already printable. */
export async function print(data: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY) showStatus("");
  // An error is dealt with where the process listens for it.
  if (!process.stdout.write(data)) await once(process.stdout, "drain");
}

export const standardOutput: Output = {
  write: (data) => print(process.stdout.isTTY ? forTerminal(data) : data),
  close: async () => {},
};

function forTerminal(data: string | Uint8Array): string {
  return (typeof data === "string" ? data : new TextDecoder().decode(data)).replace(
    /(?:[^\r\n\t]|\r(?!\n))+/g,
    printable,
  );
}

const drafts = new Set<string>();

function removeDraftsOnExit(): void {
  process.once("exit", () => {
    for (const draft of drafts) rmSync(draft, { force: true });
  });
  for (const [signal, status] of [
    ["SIGHUP", 129],
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const)
    process.once(signal, () => process.exit(status));
}

/** `keepClear` are files that the command reads or writes for another purpose. */
export async function openOutput(path: string | undefined, keepClear: readonly string[] = []): Promise<Output> {
  if (path === undefined || path === "-") return standardOutput;
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new UsageError(`${path} is a folder; name a file`);
  for (const other of existing?.isFile() ? keepClear : []) {
    const stats = await stat(other).catch(() => undefined);
    if (stats && stats.ino === existing?.ino && stats.dev === existing.dev)
      throw new UsageError(`${path} is also an input, and would be overwritten; name another file`);
  }
  // A device or a pipe, such as /dev/null, is written to and never replaced.
  const target = existing?.isFile() ? await realpath(path) : path;
  const draft =
    existing && !existing.isFile()
      ? undefined
      : join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  if (draft && drafts.size === 0) removeDraftsOnExit();
  if (draft) drafts.add(draft);
  const cannotWrite = (error: unknown): never => {
    throw new UsageError(`${path} cannot be written: ${describeSystemError(error)}`);
  };
  const handle = await open(draft ?? path, "w", existing?.mode).catch(cannotWrite);
  return {
    write: (data) => handle.writeFile(data).catch(cannotWrite),
    async close(keep) {
      await handle.close();
      if (draft && keep) await rename(draft, target).catch(cannotWrite);
    },
  };
}

export async function refuseToReplace(path: string, force: boolean | undefined): Promise<void> {
  if (!force && (await stat(path).catch(() => undefined))?.isFile())
    throw new UsageError(`${path} already exists; add --force to replace it`);
}
