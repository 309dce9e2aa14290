import { codePointName, countCharacters } from "../characters.js";
import type { Field } from "../field.js";
import type { Pattern } from "../formats.js";
import type { FieldNotes } from "./field-notes.js";

export const SPREADSHEET_CAUSE =
  "a spreadsheet rewrote this value in scientific notation and digits are gone; use the original file";

/** All but the tab and line breaks. */
const CONTROL = /[^\P{Cc}\t\n\r]/u;

export function isScientificNotation(text: string): boolean {
  return text.length >= 5 && text.charCodeAt(text.length - 3) === 0x2b && /^\d([.,]\d+)?E\+\d\d$/.test(text);
}

export function patternFault(pattern: Pattern, text: string): string | undefined {
  if (pattern.regex.test(text)) return undefined;
  const hint = pattern.hints?.find(({ regex }) => regex.test(text));
  return `expected ${pattern.expected}${hint ? `; ${hint.cause}` : ""}`;
}

/** Returns the text even after a fault, since some can be allowed. */
export function checkText(text: string, { size, pattern }: Field, notes: FieldNotes): string {
  const count = size !== undefined && text.length > size ? countCharacters(text) : 0;
  const tooLong = size !== undefined && count > size;
  if (tooLong) notes.fail("too-long", `${count} characters, but at most ${size} are allowed`);
  if (CONTROL.test(text)) noteControl(text, notes);
  // A pattern can take very long on a long value, so it runs only on one that may be delivered.
  const cause = pattern && (!tooLong || notes.allow.includes("too-long")) && patternFault(pattern, text);
  if (cause) notes.fail("pattern", cause);
  return text;
}

function noteControl(text: string, notes: FieldNotes): void {
  if (text.includes("\0")) notes.fail("control-character", "holds a NUL character, which databases refuse");
  else notes.warn("control-character", `holds the control character ${codePointName(CONTROL.exec(text)?.[0] ?? "")}`);
}
