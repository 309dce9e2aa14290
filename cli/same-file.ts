// Whether two paths are one file, through links of either kind.

import { type BigIntStats, fstatSync } from "node:fs";
import { readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";

const MAX_LINKS = 40;

/** Where a file of this name is, or would be made: unlike `realpath`, it follows a link to nothing. */
export async function destinationOf(path: string): Promise<string> {
  let current = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = await realpath(dirname(current)).catch(() => resolve(dirname(current)));
    const target = await readlink(current).catch(() => undefined);
    if (target === undefined) return join(folder, basename(current));
    current = resolve(folder, target);
  }
  return current;
}

/** Equal for two names of one file. `-` stands for `descriptor`. Undefined for a device, which may be shared. */
export async function identityOf(path: string, descriptor: 0 | 1): Promise<string | undefined> {
  const stats: BigIntStats | undefined =
    path === "-" ? fstatSync(descriptor, { bigint: true }) : await stat(path, { bigint: true }).catch(() => undefined);
  if (!stats) return destinationOf(path);
  return stats.isCharacterDevice() ? undefined : `${stats.dev}:${stats.ino}`;
}

export async function areOneOutput(a: string, b: string): Promise<boolean> {
  const identity = await identityOf(a, 1);
  return identity === undefined ? a === "-" && b === "-" : identity === (await identityOf(b, 1));
}
