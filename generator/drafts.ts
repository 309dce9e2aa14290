// A file is written beside its place, under a name with the writer's process id, and then renamed.

import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const DRAFT = /^(.+)\.(\d{1,9})\.tmp$/;
/** No run takes this long. In a container, a dead run's id soon goes to another process. */
const STALE_MS = 10 * 60_000;

export function draftOf(path: string): string {
  return `${path}.${process.pid}.tmp`;
}

/** The files under a folder that are named as drafts, and whose run is over. `target` is what each was to become. */
export function abandonedDrafts(folder: string): { path: string; target: string }[] {
  const entries =
    existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(node_modules$|\.)/.test(entry.name) ? [] : abandonedDrafts(path);
    const [, name, pid] = DRAFT.exec(entry.name) ?? [];
    if (name === undefined || !entry.isFile()) return [];
    const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    return isOtherProcess(Number(pid)) && age < STALE_MS ? [] : { path, target: join(folder, name) };
  });
}

function isOtherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
