import { type Encoding, singleByteDecoders } from "./encodings.js";

export type LineEncoding = "ascii" | "utf-8" | "single-byte";

const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** Unless a single-byte encoding is declared, a line that is not valid UTF-8 is Windows-1252. */
export function decodeLine(bytes: Uint8Array, declared?: Encoding): { text: string; encoding: LineEncoding } {
  const text = utf8.decode(bytes);
  const isInvalid = text.includes("\ufffd") && !encodesBackTo(text, bytes);
  const singleByte = declared === "utf-8" ? undefined : declared;
  if (isInvalid || (singleByte && text.length < bytes.length))
    return { text: singleByteDecoders[singleByte ?? "windows-1252"](bytes), encoding: "single-byte" };
  return { text, encoding: text.length === bytes.length ? "ascii" : "utf-8" };
}

/** Tells a replacement character that the file holds from one that the decoder put in. A fatal decoder is far slower. */
function encodesBackTo(text: string, bytes: Uint8Array): boolean {
  if (!bytes.includes(0xbd)) return false;
  const again = new TextEncoder().encode(text);
  return again.length === bytes.length && again.every((byte, index) => byte === bytes[index]);
}
