import type { CodeList } from "../code-list.js";
import type { Notes } from "./notes.js";

const MAX_LISTED = 12;
const NEAREST = 5;
/** In a long list, the nearest codes are looked for this far on each side of where the text would sort. */
const REACH = 60;

/** Made at a list's first misspelling, so that each costs the same whatever the list's size. */
interface CodeIndex {
  bySpelling: Map<string, string[]>;
  /** Each code in upper case, then as it is. */
  sorted: [string, string][];
}

const indexes = /* @__PURE__ */ new WeakMap<CodeList, CodeIndex>();

function indexOf(list: CodeList): CodeIndex {
  const known = indexes.get(list);
  if (known) return known;
  const index: CodeIndex = { bySpelling: new Map(), sorted: list.codes.map((code) => [code.toUpperCase(), code]) };
  index.sorted.sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
  for (const code of list.codes)
    index.bySpelling.set(plain(code), [...(index.bySpelling.get(plain(code)) ?? []), code]);
  indexes.set(list, index);
  return index;
}

function plain(code: string): string {
  return code.toUpperCase().replace(/^0+/, "");
}

/** The code that the text spells, in another letter case or without its zeros, if exactly one fits. */
export function recognizeCode<Code extends string>(text: string, list: CodeList<Code>, notes: Notes): Code | undefined {
  if (list.has(text)) return text;
  const numeric = /^\d+$/.test(text);
  const upper = text.toUpperCase();
  const fitting = indexOf(list)
    .bySpelling.get(plain(text))
    ?.filter((code) => (numeric ? text.padStart(code.length, "0") === code : code.toUpperCase() === upper));
  if (fitting?.length !== 1) return undefined;
  notes.normalized(
    numeric
      ? "a code that had lost its leading zeros was given them back"
      : "a code in another letter case was read as the guide's",
  );
  return fitting[0] as Code;
}

export function parseCode<Code extends string>(text: string, list: CodeList<Code>, notes: Notes): Code | undefined {
  return recognizeCode(text, list, notes) ?? notes.fail("unknown-code", unknownCodeCause(text, list));
}

export function unknownCodeCause(text: string, list: CodeList): string {
  const { codes } = list;
  if (codes.length <= MAX_LISTED)
    return `unknown code; expected ${codes.length > 1 ? "one of " : ""}${codes.join(", ")}`;
  return `unknown code; the nearest of the ${codes.length} are ${nearestCodes(text.toUpperCase(), list).join(", ")}`;
}

function nearestCodes(upper: string, list: CodeList): string[] {
  const { sorted } = indexOf(list);
  let place = 0;
  for (let end = sorted.length; place < end; ) {
    const middle = (place + end) >> 1;
    if ((sorted[middle]?.[0] as string) < upper) place = middle + 1;
    else end = middle;
  }
  return sorted
    .slice(Math.max(0, place - REACH), place + REACH)
    .map(([spelling, code]) => ({ code, gap: mismatches(spelling, upper) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, NEAREST)
    .map(({ code }) => code);
}

/** Codes are short and mostly of one length, so comparing them place by place is enough. The first place weighs most. */
function mismatches(code: string, text: string): number {
  let count = Math.abs(code.length - text.length);
  for (let index = 0; index < code.length; index++) if (code[index] !== text[index]) count += index === 0 ? 1.5 : 1;
  return count;
}

export function parseFlag(text: string, notes: Notes): boolean | undefined {
  const upper = text.toUpperCase();
  if (upper !== "O" && upper !== "N") return notes.fail("unknown-code", "unknown code; expected O or N");
  if (upper !== text) notes.normalized("a flag in lower case was read as the guide's");
  return upper === "O";
}
