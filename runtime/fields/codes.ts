import type { CodeList } from "../code-list.js";
import type { Notes } from "./field-reader.js";

const MAX_LISTED = 12;
const NEAREST = 5;

/** The code that the text spells, in another letter case or without its zeros, if exactly one fits. */
export function recognizeCode<Code extends string>(text: string, list: CodeList<Code>, notes: Notes): Code | undefined {
  if (list.has(text)) return text;
  const numeric = /^\d+$/.test(text);
  const upper = text.toUpperCase();
  const fitting = list.codes.filter((code) =>
    numeric ? text.padStart(code.length, "0") === code : code.toUpperCase() === upper,
  );
  if (fitting.length !== 1) return undefined;
  notes.normalized(
    numeric
      ? "a code that had lost its leading zeros was given them back"
      : "a code in another letter case was read as the guide's",
  );
  return fitting[0];
}

export function parseCode<Code extends string>(text: string, list: CodeList<Code>, notes: Notes): Code | undefined {
  return recognizeCode(text, list, notes) ?? notes.fail("unknown-code", unknownCodeCause(text, list));
}

export function unknownCodeCause(text: string, { codes }: CodeList): string {
  if (codes.length <= MAX_LISTED)
    return `unknown code; expected ${codes.length > 1 ? "one of " : ""}${codes.join(", ")}`;
  const nearest = codes.toSorted((a, b) => mismatches(a, text) - mismatches(b, text)).slice(0, NEAREST);
  return `unknown code; the nearest of the ${codes.length} are ${nearest.join(", ")}`;
}

/** Codes are short and mostly of one length, so comparing them place by place is enough. The first place weighs most. */
function mismatches(code: string, text: string): number {
  let count = Math.abs(code.length - text.length);
  for (let index = 0; index < code.length; index++) {
    if (code[index]?.toUpperCase() !== text[index]?.toUpperCase()) count += index === 0 ? 1.5 : 1;
  }
  return count;
}

export function parseFlag(text: string, notes: Notes): boolean | undefined {
  const upper = text.toUpperCase();
  if (upper !== "O" && upper !== "N") return notes.fail("unknown-code", "unknown code; expected O or N");
  if (upper !== text) notes.normalized("a flag in lower case was read as the guide's");
  return upper === "O";
}
