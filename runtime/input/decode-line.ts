import { decodeWindows1252 } from "../windows-1252.js";

export type LineEncoding = "ascii" | "utf-8" | "windows-1252";

const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** A line that is not valid UTF-8 is Windows-1252. */
export function decodeLine(bytes: Uint8Array): { text: string; encoding: LineEncoding } {
  const text = utf8.decode(bytes);
  if (text.includes("\ufffd") && !encodesBackTo(text, bytes))
    return { text: decodeWindows1252(bytes), encoding: "windows-1252" };
  return { text, encoding: text.length === bytes.length ? "ascii" : "utf-8" };
}

/** Tells a replacement character that the file holds from one that the decoder put in. A fatal decoder is far slower. */
function encodesBackTo(text: string, bytes: Uint8Array): boolean {
  if (!bytes.includes(0xbd)) return false;
  const again = new TextEncoder().encode(text);
  return again.length === bytes.length && again.every((byte, index) => byte === bytes[index]);
}
