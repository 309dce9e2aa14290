// Finds a field's codes: in the annex that it refers to, or in its own value and comment columns.

import { BOOLEANS } from "../../data-words.js";
import { type Annex, type FieldRow, quoted } from "../guide.js";
import { plain } from "../plain.js";
import type { Doubts } from "./doubts.js";

export interface FoundList {
  values: Map<string, string>;
  open: boolean;
  trueCode?: string | undefined;
  /** Its codes were picked out of the row's own text. */
  isFromRow?: boolean;
}

const PLAIN_CODE = "[A-Z0-9][A-Z0-9_]{0,19}";
/** It may have a mark inside, as S/A has. */
const CODE = `${PLAIN_CODE}(?:[/+&][A-Z0-9]{1,3}(?![a-z]))?`;
const FILLER =
  /^(cf|voir|see|refer|to|tableau|table|correspondance|listes?|annexes?|appendix|dans|de|des|du|d|l|la|le|les|et|en|the|of|in|for|below|ci|dessous|\d+)$/;
/** They head a part of a comment, and are no codes. */
const RUBRIC = /^(DEFINITION|DESCRIPTION|CONTEXTE?|VALUES?|VALEURS?|FORMAT|NOTES?|NB|EX[AE]MPLES?)(?= ?:)/gm;
const REFERENCE = /\b(cf|voir|see|refer to)\b.*\b(table|list|annex|appendix)/;
const NUMBERED = /\b(tableau|table|annexe?|appendix|liste?) (?:n )?(\d+|[a-z])\b(?! [a-z]{2,} (?:de|du|des)\b)/;

/** `size` is the field's, if it has one. */
export function findCodes(
  row: FieldRow,
  size: number | undefined,
  annexes: readonly Annex[],
  doubts: Doubts,
): FoundList | undefined {
  const reference = [row.comment, row.value].find((text) => REFERENCE.test(plain(text)));
  if (reference) return fromAnnex(row, reference, annexes, doubts);
  for (const text of [row.value, row.comment].map((cell) => cell.replace(/[☐☑]/g, "•"))) {
    if (/^(ex(emples?|amples?)?|e\.g)\b/i.test(text)) continue;
    const labelled = labelledCodes(text) ?? codesByLine(text, size);
    const values = labelled ?? bareCodes(text, doubts);
    if (!values) continue;
    const open = /(\betc|\.\.\.|…)\.?\)?$/.test(text);
    if (open) doubts.guess("the guide gives only some of its codes; the list is left open");
    return { values: withCodesOfAnnexes(values, annexes, doubts), open, isFromRow: labelled !== undefined };
  }
  return undefined;
}

/** The list of a field whose type is boolean. */
export function booleansOf(found: FoundList | undefined, size: number | undefined, doubts: Doubts): FoundList {
  const codes = [...(found?.values.keys() ?? [])];
  const pair = BOOLEANS.find(
    (words) => codes.length === 2 && codes.every((code) => words.includes(code.toLowerCase())),
  );
  if (found) return { ...found, trueCode: codes.find((code) => !found.open && code.toLowerCase() === pair?.[0]) };
  const [yes, no] = (size ?? 5) < 5 ? ["1", "0"] : ["true", "false"];
  doubts.guess(`a boolean; taken to be written ${yes} or ${no}`, "codes");
  return {
    values: new Map([
      [yes, "True"],
      [no, "False"],
    ]),
    open: false,
    trueCode: yes,
  };
}

/** What a title or a reference is about: its quoted part if it has one, as word stems. */
function subjectOf(text: string): { stems: Set<string>; isQuoted: boolean } {
  const inQuotes = /[«"“]([^»"”]+)[»"”]/.exec(text)?.[1];
  const words = plain(inQuotes ?? text).split(" ");
  return {
    stems: new Set(words.filter((word) => !FILLER.test(word)).map((word) => word.replace(/[sx]$/, "").slice(0, 6))),
    isQuoted: inQuotes !== undefined,
  };
}

function fromAnnex(row: FieldRow, reference: string, annexes: readonly Annex[], doubts: Doubts): FoundList | undefined {
  const named = subjectOf(reference);
  const wanted = named.stems.size > 0 ? named : subjectOf(row.label);
  const within = (a: Set<string>, b: Set<string>): boolean => a.size > 0 && [...a].every((stem) => b.has(stem));
  const matching = (test: (stems: Set<string>) => boolean): Annex[] =>
    annexes.filter(({ titles }) => titles.some((title) => test(subjectOf(title).stems)));
  const [exact] = matching((stems) => within(stems, wanted.stems) && within(wanted.stems, stems));
  const near = matching((stems) => within(wanted.stems, stems) || (!wanted.isQuoted && within(stems, wanted.stems)));
  const numberOf = (text: string): string | undefined =>
    NUMBERED.exec(plain(text))
      ?.slice(1)
      .map((word, index) => (index ? word : word[0]))
      .join();
  const numbered = annexes.filter(({ titles }) =>
    titles.some((title) => numberOf(title) === (numberOf(reference) ?? "")),
  );
  const annex = exact ?? (numbered.length === 1 ? numbered[0] : undefined) ?? (near.length === 1 ? near[0] : undefined);
  if (!annex) {
    doubts.cannotRead("the table that it refers to was not found", "no list is checked");
    return undefined;
  }
  if (!exact) doubts.guess(`its codes were taken from "${annex.titles.at(-1)}"`);
  const gaps = annex.strays.map(
    ({ text, place }) => `the annex's row ${quoted(text)} (${place.name}) has no plain code`,
  );
  if (/[»"”] (et|and) /.test(reference)) gaps.push("it refers to more than this annex");
  for (const gap of gaps) doubts.guess(`${gap}; the list is left open`);
  const open = gaps.length > 0;
  return { values: new Map(annex.rows.map((cells) => [cells[0] ?? "", cells.at(-1) || (cells[0] ?? "")])), open };
}

/** `A : label`, `A = label`, `A - label` or `« A » pour label`, at least twice. */
export function labelledCodes(written: string): Map<string, string> | undefined {
  const text = written.replace(RUBRIC, (word) => word[0] + word.slice(1).toLowerCase());
  for (const link of ["pour\\b", "=", ":", "for\\b", "(?<=\\s)[-–] (?=[^\\n]*\\p{Ll}{3})(?![A-Z\\d_]+ [-–] )"]) {
    const marks = [...text.matchAll(new RegExp(`(?:^|[\\s,;])[«"“'‘]?\\s?(${CODE})\\s?[»"”'’]?\\s?${link}`, "gu"))];
    const values = new Map(
      marks.map((mark, index) => {
        // A line that starts in lower case goes on with it.
        const [label = ""] = text
          .slice(mark.index + mark[0].length, marks[index + 1]?.index)
          .replace(/^\s+|\n(?=\p{Ll})/gu, " ")
          .split("\n");
        return [mark[1] ?? "", label.replace(/^ (une? |an? )?|( et| ou| and| or|[\s,;.«•/…–-])+$/g, "")];
      }),
    );
    if (values.size >= 2 && values.size === marks.length && [...values.values()].every(Boolean)) return values;
  }
  return undefined;
}

/** Lines that each start with a code as long as the field, as a table inside the cell gives. */
function codesByLine(text: string, size: number | undefined): Map<string, string> | undefined {
  const lines = [...text.matchAll(new RegExp(`^(?:[-•] )?["'“‘]?(${CODE})["'”’]? \\(?(\\p{L}.*?)\\)?$`, "gmu"))];
  const values = new Map(lines.map(([, code = "", label = ""]) => [code, label]));
  return values.size >= 2 && values.size === lines.length && [...values.keys()].every(({ length }) => length === size)
    ? values
    : undefined;
}

/** `A, B, C` as the whole text, or codes alone after a colon. */
function bareCodes(text: string, doubts: Doubts): Map<string, string> | undefined {
  // A slash sets the codes apart only if nothing else does.
  const code = /,|\s(ou|or)\s|\n/.test(text) ? CODE : PLAIN_CODE;
  const whole = new RegExp(`^${code}(\\s?(,|/|\\sou|\\sor)\\s?${code})+$`).exec(
    text.replace(/["'“”‘’]|« | »/g, ""),
  )?.[0];
  const afterColon = new RegExp(
    `:\\s((?:[-•] )?${CODE}(?:,?\\s(?:[-•] )?${CODE})+)\\.?(?=\\n|$|(?<=\\n\\S+) \\p{Lu}\\p{Ll})`,
    "u",
  ).exec(text)?.[1];
  const codes = /^\d+[,/][\d/]+$|^N\/A$|^(JJ|DD|MM|AA|YY)+\/[JDMAY/]+$/.test(text)
    ? undefined
    : (whole ?? afterColon)?.match(new RegExp(whole ? code : CODE, "g"));
  if (!codes) return undefined;
  doubts.guess("the guide gives these codes no labels; the list is taken to be complete");
  return new Map(codes.map((code) => [code, code]));
}

/** An annex's middle column may use this list, and show codes that the field's own row forgot. */
function withCodesOfAnnexes(
  values: Map<string, string>,
  annexes: readonly Annex[],
  doubts: Doubts,
): Map<string, string> {
  for (const { rows } of annexes) {
    const column = new Set(rows.flatMap((cells) => (cells.length === 3 ? (cells[1] ?? []) : [])));
    const others = [...column].filter((code) => !values.has(code));
    if (others.length === 0 || column.size - others.length <= others.length) continue;
    for (const code of others) values.set(code, code);
    doubts.guess(`an annex also uses ${others.join(", ")}; they were added to the list`);
  }
  return values;
}
