// Finds a field's codes: in the annex that it refers to, or in its own value and comment columns.

import { plain } from "./rows.js";
import type { Annex, FieldRow } from "./tables.js";

export interface FoundList {
  values: Map<string, string>;
  open: boolean;
}

const CODE = "[A-Z0-9][A-Z0-9_]{0,19}";
const FILLER = /^(cf|voir|tableau|table|correspondance|listes?|annexes?|dans|de|des|du|d|l|la|le|les|et|en|\d+)$/;

export function findCodes(row: FieldRow, annexes: readonly Annex[]): FoundList | undefined {
  const reference = [row.comment, row.value].find((text) => /\b(cf|voir)\b.*\b(table|liste|annexe)/.test(plain(text)));
  if (reference) return fromAnnex(row, reference, annexes);
  for (const text of [row.value, row.comment]) {
    const values = /^ex(emples?)?\b/i.test(text) ? undefined : (labelledCodes(text) ?? bareCodes(row, text));
    if (values) return { values: withCodesOfAnnexes(row, values, annexes), open: false };
  }
  return undefined;
}

/** What a title or a reference is about: its quoted part if it has one, as word stems. */
function subjectOf(text: string): { stems: Set<string>; quoted: boolean } {
  const quoted = /[«"“]([^»"”]+)[»"”]/.exec(text)?.[1];
  const words = plain(quoted ?? text).split(" ");
  return {
    stems: new Set(words.filter((word) => !FILLER.test(word)).map((word) => word.replace(/[sx]$/, "").slice(0, 6))),
    quoted: quoted !== undefined,
  };
}

function fromAnnex(row: FieldRow, reference: string, annexes: readonly Annex[]): FoundList | undefined {
  const named = subjectOf(reference);
  const wanted = named.stems.size > 0 ? named : subjectOf(row.label);
  const within = (a: Set<string>, b: Set<string>): boolean => a.size > 0 && [...a].every((stem) => b.has(stem));
  const matching = (test: (stems: Set<string>) => boolean): Annex[] =>
    annexes.filter(({ titles }) => titles.some((title) => test(subjectOf(title).stems)));
  const [exact] = matching((stems) => within(stems, wanted.stems) && within(wanted.stems, stems));
  const near = matching((stems) => within(wanted.stems, stems) || (!wanted.quoted && within(stems, wanted.stems)));
  const annex = exact ?? (near.length === 1 ? near[0] : undefined);
  if (!annex) {
    row.guesses.push("the table that it refers to was not found; no list is checked");
    return undefined;
  }
  if (!exact) row.guesses.push(`its codes were taken from "${annex.titles.at(-1)}"`);
  const open = /[»"”] et /.test(reference);
  if (open) row.guesses.push("it refers to more than this annex; the list is left open");
  return { values: new Map(annex.rows.map((cells) => [cells[0] ?? "", cells.at(-1) ?? ""])), open };
}

/** `A : label`, `A = label` or `« A » pour label`, at least twice. */
function labelledCodes(text: string): Map<string, string> | undefined {
  for (const link of ["pour\\b", "=", ":"]) {
    const marks = [...text.matchAll(new RegExp(`(?:^|[\\s,;])[«"“]? ?(${CODE}) ?[»"”]? ?${link}`, "g"))];
    const values = new Map(
      marks.map((mark, index) => {
        const label = text.slice(mark.index + mark[0].length, marks[index + 1]?.index).split("\n")[0] ?? "";
        return [mark[1] ?? "", label.replace(/^ (une? )?|( et| ou|[\s,;.«•–-])+$/g, "")];
      }),
    );
    if (values.size >= 2 && values.size === marks.length && [...values.values()].every(Boolean)) return values;
  }
  return undefined;
}

/** `A, B, C` as the whole text, or codes alone after a colon. */
function bareCodes(row: FieldRow, text: string): Map<string, string> | undefined {
  const whole = new RegExp(`^${CODE}( ?(,|/| ou) ?${CODE})+$`).exec(text)?.[0];
  const afterColon = new RegExp(`:\\s((?:[-•] )?${CODE}(?:,?\\s(?:[-•] )?${CODE})+)\\.?(?=\\n|$)`).exec(text)?.[1];
  const codes = /^\d+,\d+$/.test(text) ? undefined : (whole ?? afterColon)?.match(new RegExp(CODE, "g"));
  if (!codes) return undefined;
  row.guesses.push("the guide gives these codes no labels; the list is taken to be complete");
  return new Map(codes.map((code) => [code, code]));
}

/** An annex's middle column may use this list, and show codes that the field's own row forgot. */
function withCodesOfAnnexes(
  row: FieldRow,
  values: Map<string, string>,
  annexes: readonly Annex[],
): Map<string, string> {
  for (const { rows } of annexes) {
    const column = new Set(rows.flatMap((cells) => (cells.length === 3 ? (cells[1] ?? []) : [])));
    const others = [...column].filter((code) => !values.has(code));
    if (others.length === 0 || column.size - others.length <= others.length) continue;
    for (const code of others) values.set(code, code);
    row.guesses.push(`an annex also uses ${others.join(", ")}; they were added to the list`);
  }
  return values;
}
