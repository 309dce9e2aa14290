// A file repeats a few hundred dates, so their eight bytes are looked up as two words rather than parsed.

import { asciiString } from "./bytes-to-text.js";
import { parseCanonicalDate } from "./dates.js";

const SLOT_BITS = 12;
const words = /* @__PURE__ */ new Int32Array(2 << SLOT_BITS);
const dates: string[] = /* @__PURE__ */ Array.from({ length: 1 << SLOT_BITS }, () => "");

/** The ISO form of the `AAAAMMJJ` date at this position, or "" if there is none. */
export function cachedDate(view: DataView, position: number): string {
  const year = view.getInt32(position, true);
  const monthAndDay = view.getInt32(position + 4, true);
  const slot = Math.imul(Math.imul(year, 0x85ebca6b) + monthAndDay, 0x9e3779b1) >>> (32 - SLOT_BITS);
  if (words[2 * slot] !== year || words[2 * slot + 1] !== monthAndDay) {
    words[2 * slot] = year;
    words[2 * slot + 1] = monthAndDay;
    dates[slot] = parseAt(view, position);
  }
  return dates[slot] as string;
}

function parseAt(view: DataView, position: number): string {
  return (
    parseCanonicalDate("date", asciiString(new Uint8Array(view.buffer, view.byteOffset + position, 8), 0, 8)) ?? ""
  );
}
