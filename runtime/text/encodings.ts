// Not TextDecoder: that of Node 20 reads Windows-1252 as Latin-1.
import { createSinglebyteDecoder } from "@exodus/bytes/single-byte.js";

export type Encoding = "utf-8" | SingleByteEncoding;
export type SingleByteEncoding = "windows-1252" | "iso-8859-15";

export const encodings: readonly Encoding[] = ["utf-8", "windows-1252", "iso-8859-15"];

export const singleByteDecoders: Readonly<Record<SingleByteEncoding, (bytes: Uint8Array) => string>> = {
  "windows-1252": /* @__PURE__ */ createSinglebyteDecoder("windows-1252"),
  "iso-8859-15": /* @__PURE__ */ createSinglebyteDecoder("iso-8859-15"),
};

const EVERY_BYTE = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) => byte);

/** Each encoding's 256 characters, in the order of their bytes. */
export const alphabets: Readonly<Record<SingleByteEncoding, string>> = {
  "windows-1252": /* @__PURE__ */ singleByteDecoders["windows-1252"](EVERY_BYTE),
  "iso-8859-15": /* @__PURE__ */ singleByteDecoders["iso-8859-15"](EVERY_BYTE),
};

/** What Windows-1252 makes of the bytes that are other letters in ISO-8859-15. */
export const DIFFERS_IN_LATIN_9: RegExp = /[¤¦¨´¸¼½¾]/;

export function checkEncoding(encoding: Encoding | undefined): void {
  if (encoding !== undefined && !encodings.includes(encoding))
    throw new RangeError(`encoding must be one of ${encodings.join(", ")}, not "${encoding}"`);
}
