// Written out, since Node 20's TextDecoder reads Windows-1252 as Latin-1 and nothing built in writes either.

export type Encoding = "utf-8" | SingleByteEncoding;
export type SingleByteEncoding = "windows-1252" | "iso-8859-15";

export const encodings: readonly Encoding[] = ["utf-8", "windows-1252", "iso-8859-15"];

/** Where each differs from Latin-1: the bytes, and their characters. */
const DIFFERENCES: Record<SingleByteEncoding, [bytes: string, characters: string]> = {
  "windows-1252": [
    "\x80\x82\x83\x84\x85\x86\x87\x88\x89\x8a\x8b\x8c\x8e\x91\x92\x93\x94\x95\x96\x97\x98\x99\x9a\x9b\x9c\x9e\x9f",
    "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ",
  ],
  "iso-8859-15": ["¤¦¨´¸¼½¾", "€ŠšŽžŒœŸ"],
};

/** What Windows-1252 makes of the bytes that are other letters in ISO-8859-15. */
export const DIFFERS_IN_LATIN_9: RegExp = /[¤¦¨´¸¼½¾]/;

export function checkEncoding(encoding: Encoding | undefined): void {
  if (encoding !== undefined && !encodings.includes(encoding))
    throw new RangeError(`encoding must be one of ${encodings.join(", ")}, not "${encoding}"`);
}

/** Takes text in which each character is the byte of its code. */
export function fromLatin1(text: string, encoding: SingleByteEncoding): string {
  const [bytes, characters] = DIFFERENCES[encoding];
  return text.replace(/[\x80-\xbf]/g, (byte) => characters[bytes.indexOf(byte)] ?? byte);
}

export function decodeSingleBytes(bytes: Uint8Array, encoding: SingleByteEncoding): string {
  let text = "";
  // In pieces, since the number of arguments to a call is limited.
  for (let start = 0; start < bytes.length; start += 4096)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 4096));
  return fromLatin1(text, encoding);
}

/** The byte for a code point, or -1 if there is none. */
export function toSingleByte(point: number, encoding: SingleByteEncoding): number {
  if (point >= 0xc0 && point <= 0xff) return point;
  const [bytes, characters] = DIFFERENCES[encoding];
  const character = String.fromCodePoint(point);
  if (characters.includes(character)) return bytes.charCodeAt(characters.indexOf(character));
  return point < 0xc0 && !bytes.includes(character) ? point : -1;
}
