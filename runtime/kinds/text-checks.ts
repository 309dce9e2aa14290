import type { MessageParams } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import type { Pattern } from "../tables/formats.js";
import { EQUALS } from "../text/ascii.js";
import { codePointName, countCharacters } from "../text/characters.js";
import type { FieldNotes } from "./field-notes.js";

/** All but the tab and line breaks. */
const CONTROL = /[^\P{Cc}\t\n\r]/u;

/** `="0540"` is how a text is written so that a spreadsheet keeps its zeros. Any other text is returned as it is. */
export function withoutFormula(text: string): string {
  return text.charCodeAt(0) === EQUALS && /^="[^"]*"$/.test(text) ? text.slice(2, -1) : text;
}

/** The message's parameters, for a text that does not match its pattern. */
export function patternParams(pattern: Pattern, text: string): MessageParams["pattern/mismatch"] {
  const { regex, expected, hints } = pattern;
  const hint = hints?.find((one) => one.regex.test(text));
  const fr = { ...(pattern.fr && { expected: pattern.fr }), ...(hint?.fr && { hint: hint.fr }) };
  return { regex: regex.source, expected, hint: hint?.cause, fr: (pattern.fr ?? hint?.fr) ? fr : undefined };
}

/** Returns the text even after a fault, since some can be allowed. */
export function checkText(text: string, { size, pattern }: Field, notes: FieldNotes): string {
  const count = size !== undefined && text.length > size ? countCharacters(text) : 0;
  const tooLong = size !== undefined && count > size;
  if (tooLong) notes.fail({ id: "too-long/characters", params: { count, most: size } });
  if (CONTROL.test(text)) noteControl(text, notes);
  // A pattern can take very long on a long value, so it runs only on one that may be delivered.
  const mayBeDelivered = !tooLong || notes.allow.includes("too-long");
  if (pattern && mayBeDelivered && !pattern.regex.test(text))
    notes.fail({ id: "pattern/mismatch", params: patternParams(pattern, text) });
  return text;
}

function noteControl(text: string, notes: FieldNotes): void {
  if (text.includes("\0")) notes.fail({ id: "control-character/nul" });
  else
    notes.warn({ id: "control-character/other", params: { character: codePointName(CONTROL.exec(text)?.[0] ?? "") } });
}
