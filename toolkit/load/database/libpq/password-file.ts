import { stat } from "node:fs/promises";
import { readIfThere } from "../../../home-files.js";

/** A colon or a backslash in a field has a backslash before it. */
const FIELD = /((?:\\.|[^:\\])*)(?::|$)/gs;

/** The password of the first line that matches. `wanted` are the host, the port, the database and the user. */
export async function passwordIn(path: string | undefined, wanted: readonly string[]): Promise<string | undefined> {
  const text = await readIfThere(path);
  if (!path || !text) return undefined;
  if (process.platform !== "win32" && (await stat(path)).mode & 0o077)
    throw new RangeError(`other users can read or change ${path}, so it is not used; run chmod 600 on it`);
  const plain = (field: string): string => field.replace(/\\(.)/gs, "$1");
  for (const line of text.split(/\r?\n/)) {
    const fields = [...line.matchAll(FIELD)].map(([, field = ""]) => field);
    const matches = wanted.every((value, index) => fields[index] === "*" || plain(fields[index] ?? "") === value);
    if (matches) return plain(fields[wanted.length] ?? "");
  }
  return undefined;
}
