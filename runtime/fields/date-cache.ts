// A file repeats a few hundred dates, so their eight bytes are looked up as two words rather than parsed.

import { asciiString } from "./bytes-to-text.js";
import { parseCanonicalDate } from "./dates.js";
import { windowBytes } from "./window.js";

const SLOTS = 4096;
const view = /* @__PURE__ */ new DataView(windowBytes.buffer);
const words = /* @__PURE__ */ new Int32Array(2 * SLOTS);
const dates: string[] = /* @__PURE__ */ Array.from({ length: SLOTS }, () => "");

/** The ISO form of the `AAAAMMJJ` date at this position of the window, or "" if there is none. */
export function cachedDate(position: number): string {
  const year = view.getInt32(position);
  const rest = view.getInt32(position + 4);
  // The day's rank in its decade: no two days of ten years running share a slot, as they would with a hash.
  const month = ((rest >> 24) & 1) * 10 + ((rest >> 16) & 15);
  const slot = (((year & 15) * 12 + month) * 31 + ((rest >> 8) & 3) * 10 + (rest & 15)) & (SLOTS - 1);
  if (words[2 * slot] !== year || words[2 * slot + 1] !== rest) {
    words[2 * slot] = year;
    words[2 * slot + 1] = rest;
    dates[slot] = parseCanonicalDate("date", asciiString(position, 8)) ?? "";
  }
  return dates[slot] as string;
}
