import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { startsWith } from "../runtime/input/chunks.js";
import { decodeLine } from "../runtime/input/decode-line.js";
import { describeBinary } from "../runtime/input/foreign-content.js";

/** A whole file, or stdin for `-`. */
export async function readText(path: string): Promise<{ text: string; form: "unicode" | "windows-1252" | "binary" }> {
  // An error of reading, unlike one of opening, does not name its path.
  const bytes =
    path === "-"
      ? await buffer(process.stdin)
      : await readFile(path).catch((error: Error) => Promise.reject(Object.assign(error, { path })));
  if (describeBinary(bytes)) return { text: "", form: "binary" };
  // As Windows PowerShell redirects output, and as Excel saves "Unicode text".
  if (startsWith(bytes, "\xff\xfe")) return { text: new TextDecoder("utf-16le").decode(bytes), form: "unicode" };
  const { text, encoding } = decodeLine(bytes);
  return { text, form: encoding === "single-byte" ? "windows-1252" : "unicode" };
}
