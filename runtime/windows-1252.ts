// Node 20's TextDecoder reads Windows-1252 as Latin-1, which differs in these 32 bytes.
const FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function fromWindows1252(byte: number): number {
  return byte >= 0x80 && byte < 0xa0 ? FROM_0X80.charCodeAt(byte - 0x80) : byte;
}

/** The byte for a UTF-16 code unit, or -1 if there is none. */
export function toWindows1252(unit: number): number {
  if (unit < 0x80 || (unit >= 0xa0 && unit <= 0xff)) return unit;
  const index = FROM_0X80.indexOf(String.fromCharCode(unit));
  return index < 0 ? -1 : 0x80 + index;
}

export function decodeWindows1252(bytes: Uint8Array): string {
  let text = "";
  // In pieces, since the number of arguments to a call is limited.
  for (let start = 0; start < bytes.length; start += 4096) {
    const units: number[] = [];
    for (const byte of bytes.subarray(start, start + 4096)) units.push(fromWindows1252(byte));
    text += String.fromCharCode(...units);
  }
  return text;
}
