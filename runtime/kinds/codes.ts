import type { CodeList } from "../tables/code-list.js";
import type { Field } from "../tables/field.js";
import type { FieldNotes } from "./field-notes.js";

/** A list's codes, by their form in upper case without leading zeros. It is made when the list is first misspelled. */
const spellings = /* @__PURE__ */ new WeakMap<CodeList, Map<string, string[]>>();

function spellingsOf(list: CodeList): Map<string, string[]> {
  const known = spellings.get(list);
  if (known) return known;
  const bySpelling = new Map<string, string[]>();
  for (const code of list.codes) bySpelling.set(plain(code), [...(bySpelling.get(plain(code)) ?? []), code]);
  spellings.set(list, bySpelling);
  return bySpelling;
}

function plain(code: string): string {
  return code.toUpperCase().replace(/^0+/, "");
}

/** The code that the text spells, in another letter case or without its zeros, if exactly one fits. */
export function recognizeCode<Code extends string>(
  text: string,
  list: CodeList<Code>,
  notes: FieldNotes,
): Code | undefined {
  const declared = list.has(text) ? text : list.bySpelling.get(text);
  if (declared !== undefined) return declared;
  const numeric = /^\d+$/.test(text);
  const upper = text.toUpperCase();
  const fitting = spellingsOf(list)
    .get(plain(text))
    ?.filter((code) => (numeric ? text.padStart(code.length, "0") === code : code.toUpperCase() === upper));
  if (fitting?.length !== 1) return undefined;
  notes.normalized(numeric ? "normalized/code-zeros" : "normalized/code-case");
  return fitting[0] as Code;
}

/** How a flag is written. */
export function flagCode(value: boolean, list: CodeList | undefined): string {
  if (list?.trueCode === undefined) return value ? "O" : "N";
  return value ? list.trueCode : (list.codes.find((code) => code !== list.trueCode) as string);
}

/** Only for a field whose kind has a code list. */
export function listOf({ codes }: Field): CodeList {
  return codes as CodeList;
}
