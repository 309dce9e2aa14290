import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { byteOrderMarkOf, decodeLine, describeBinary } from "../runtime/internal.js";

/** A whole file, or stdin for `-`. Undefined if it is not text. */
export async function readText(path: string): Promise<string | undefined> {
  // An error of reading, unlike one of opening, does not name its path.
  const bytes =
    path === "-"
      ? await buffer(process.stdin)
      : await readFile(path).catch((error: Error) => Promise.reject(Object.assign(error, { path })));
  if (describeBinary(bytes)) return undefined;
  // As Windows PowerShell redirects output, and as Excel saves "Unicode text".
  if (byteOrderMarkOf(bytes) === "utf-16le") return new TextDecoder("utf-16le").decode(bytes);
  return decodeLine(bytes).text;
}
