import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";

/** A path in the user's home folder. Undefined for a user who has none, as in many containers. */
export function inHome(...names: string[]): string | undefined {
  try {
    return join(homedir(), ...names);
  } catch {
    return undefined;
  }
}

/** Undefined if there is no such file. */
export async function readIfThere(path: string | undefined): Promise<string | undefined> {
  try {
    return path && (await readFile(path, "utf8"));
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(String((error as NodeJS.ErrnoException).code))) return undefined;
    throw error;
  }
}
