import { countCharacters } from "../characters.js";
import type { Pattern } from "../spec.js";
import type { Notes } from "./field-reader.js";

export const SPREADSHEET_CAUSE =
  "a spreadsheet rewrote this value in scientific notation and digits are gone; use the original file";

export function isScientificNotation(text: string): boolean {
  return text.length >= 5 && text.charCodeAt(text.length - 3) === 0x2b && /^\d([.,]\d+)?E\+\d\d$/.test(text);
}

export function patternFault(pattern: Pattern, text: string): string | undefined {
  if (pattern.regex.test(text)) return undefined;
  const hint = pattern.hints?.find(({ regex }) => regex.test(text));
  return `expected ${pattern.expected}${hint ? `; ${hint.cause}` : ""}`;
}

/** Returns the text even after a fault, since both of its faults can be allowed. */
export function checkText(text: string, size: number | undefined, pattern: Pattern | undefined, notes: Notes): string {
  const count = size !== undefined && text.length > size ? countCharacters(text) : 0;
  if (size !== undefined && count > size)
    notes.fail("too-long", `${count} characters, but at most ${size} are allowed`);
  const cause = pattern && patternFault(pattern, text);
  if (cause) notes.fail("pattern", cause);
  return text;
}
