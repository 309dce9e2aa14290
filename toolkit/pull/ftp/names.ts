// Names travel as bytes, one per character, so that one in any encoding can be asked for as it was listed.

import { alphabets, decodeLine } from "../../../runtime/internal.js";

export function toWire(text: string): string {
  return Buffer.from(text).toString("latin1");
}

/** As a server that has its names in Windows-1252 would spell it. */
export function toWindowsWire(text: string): string {
  const byteOf = (character: string): number => alphabets["windows-1252"].indexOf(character);
  return [...text].map((character) => (byteOf(character) < 0 ? "?" : String.fromCharCode(byteOf(character)))).join("");
}

/** From UTF-8, or else from Windows-1252. */
export function fromWire(wire: string): string {
  return decodeLine(Buffer.from(wire, "latin1")).text;
}
