import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pulled } from "../runtime/internal.js";

/** SHA-256, in hexadecimal. */
export async function digestOf(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

export function digestOfFile(path: string, signal?: AbortSignal): Promise<string> {
  return digestOf(pulled(createReadStream(path, { highWaterMark: 1 << 20 }), signal));
}

export function digestOfJson(value: unknown, replacer?: (key: string, item: unknown) => unknown): string {
  return createHash("sha256").update(JSON.stringify(value, replacer)).digest("hex");
}
