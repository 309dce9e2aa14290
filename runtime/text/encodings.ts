// Written out, since Node 20's TextDecoder reads Windows-1252 as Latin-1 and nothing built in writes either.

export type Encoding = "utf-8" | SingleByteEncoding;
export type SingleByteEncoding = "windows-1252" | "iso-8859-15";

export const encodings: readonly Encoding[] = ["utf-8", "windows-1252", "iso-8859-15"];

/** Where each differs from Latin-1: a byte, and the characters from there on. A space stands for Latin-1's. */
const DIFFERENCES: Record<SingleByteEncoding, [first: number, characters: string]> = {
  "windows-1252": [0x80, "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ"],
  "iso-8859-15": [0xa4, "€ Š š           Ž   ž   ŒœŸ"],
};

/** What Windows-1252 makes of the bytes that are other letters in ISO-8859-15. */
export const DIFFERS_IN_LATIN_9: RegExp = /[¤¦¨´¸¼½¾]/;

export function checkEncoding(encoding: Encoding | undefined): void {
  if (encoding !== undefined && !encodings.includes(encoding))
    throw new RangeError(`encoding must be one of ${encodings.join(", ")}, not "${encoding}"`);
}

/** Takes text in which each character is the byte of its code. */
export function fromLatin1(text: string, encoding: SingleByteEncoding): string {
  const [first, characters] = DIFFERENCES[encoding];
  return text.replace(/[\x80-\xbf]/g, (byte) => characters[byte.charCodeAt(0) - first]?.trim() || byte);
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
  if (point < 0x80 || (point >= 0xc0 && point <= 0xff)) return point;
  const [first, characters] = DIFFERENCES[encoding];
  const character = String.fromCodePoint(point);
  if (characters.includes(character)) return first + characters.indexOf(character);
  return point < 0xc0 && fromLatin1(character, encoding) === character ? point : -1;
}
