// One process at a time in a folder. Each writes a claim under a name of its own, and holds the folder if it then sees
// no other: so the claim of a killed process can be removed with no race. A lock that expires would not do, as an
// embedded database blocks its process's timers.

import { createHash, randomUUID } from "node:crypto";
import { readFileSync, readlinkSync, rmSync } from "node:fs";
import { mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { AbortOptions } from "../runtime/internal.js";

const PREFIX = ".gazflux-lock.";
export const MAX_WAIT_MINUTES = 10;

export interface WaitOptions extends AbortOptions {
  /** Told once, in words, if another process has to be waited for. */
  onWait?: ((message: string) => void) | undefined;
}

/** Makes the folder if need be. Returns the way to release it. */
export async function lockFolder(folder: string, { onWait, signal }: WaitOptions = {}): Promise<() => void> {
  await mkdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "EEXIST" ? new Error(`${folder} is a file; name a folder`) : error;
  });
  const own = `${PREFIX}${machine()}.${process.pid}.${startOf(process.pid)}.${randomUUID().slice(0, 8)}`;
  const release = (): void => {
    process.off("exit", release);
    rmSync(join(folder, own), { force: true });
  };
  const deadline = Date.now() + MAX_WAIT_MINUTES * 60_000;
  for (let tries = 0; ; tries++) {
    signal?.throwIfAborted();
    await writeFile(join(folder, own), "", { flag: "wx" });
    process.on("exit", release);
    const claims = (await readdir(folder)).filter((name) => name.startsWith(PREFIX) && name !== own);
    const rival = claims.find(mayBeRunning);
    if (!rival) {
      for (const name of claims) await rm(join(folder, name), { force: true });
      return release;
    }
    release();
    const message = `${folder} is in use by another gazflux; if none is running, remove ${join(folder, rival)}`;
    if (Date.now() > deadline) throw new Error(message);
    if (tries === 5) onWait?.(message);
    await sleep(100 + 200 * Math.random());
  }
}

function mayBeRunning(claim: string): boolean {
  const [where, pid, start] = claim.slice(PREFIX.length).split(".");
  if (where !== machine()) return true;
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  return startOf(Number(pid)) === start;
}

/** Where process numbers mean the same: a container has its own. */
function machine(): string {
  const namespace = orEmpty(() => readlinkSync("/proc/self/ns/pid"));
  return createHash("sha256").update(`${hostname()} ${namespace}`).digest("hex").slice(0, 8);
}

/** On Linux, this tells a process from a later one of the same number, and from its own zombie. */
function startOf(pid: number): string {
  const status = orEmpty(() => readFileSync(`/proc/${pid}/stat`, "utf8"));
  const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
  return fields[0] === "Z" ? "ended" : (fields[19] ?? "0");
}

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}
