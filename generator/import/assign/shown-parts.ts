// With no word from the user, what the guide itself shows each table to be: by titles, or by tags.

import { hasPositions } from "../find/measure.js";
import { MAX_TITLE_DISTANCE, sectionOfTitle, titledSection } from "../find/titles.js";
import { type FieldTable, type FoundTable, type Guess, headingOf, isOfFields } from "../guide.js";
import { nameRecordType, unique } from "../naming.js";
import { plain } from "../plain.js";
import { type Part, recordType } from "./part.js";
import { findTags, type Tag } from "./tags.js";

export type Shown =
  | { parts: Part[]; notices: Guess[] }
  /** Why not, and the parts that a user might start from. */
  | { doubt: string; parts: Part[] };

const OF_FILE_NAMES = /\b(noms? d(u|es) fichiers?|nomm(ee?s?|age)|nomenclature|file ?names?|naming)\b/;

/** With `areTyped`, the lines are known to have tags, though the guide may show only one type. */
export function shownParts(all: readonly FoundTable[], tagField: string | undefined, areTyped: boolean): Shown {
  const found = all.filter(isOfFields);
  const body = found.find((table) => hasEnvelopeTitle(table, /^body/))?.number ?? 0;
  const tables = found.filter((table) => found.length === 1 || !isOfFileName(table, found, body));
  if (tables.length === 0) return { doubt: "no table of fields was found", parts: [] };
  const tags = findTags(tables, tagField);
  const marks = new Map(
    tables.map((table, index) => [table, hasEnvelopeTitle(table, /Header$/) ? undefined : tags[index]]),
  );
  const hasTypes = [...marks.values()].filter(Boolean).length >= (areTyped ? 1 : 2);
  const { parts, doubt } = hasTypes ? asRecordTypes(marks) : asSections(marks);
  const unread = all.find((table) => table.mayHoldFields && !isOfFileName(table, found, body));
  if (doubt) return { doubt, parts };
  if (unread) return { doubt: `table ${unread.number} looks like fields, but its headings are not understood`, parts };
  const notices = found
    .filter((table) => !marks.has(table))
    .map(({ number, place }) => ({
      place,
      message: `table ${number} was left out: it seems to describe the file's name`,
    }));
  return { parts, notices };
}

function hasEnvelopeTitle({ titles }: FoundTable, section: RegExp): boolean {
  return titles.slice(-MAX_TITLE_DISTANCE).some((title) => section.test(sectionOfTitle(title) ?? ""));
}

/** It says less than the guide's other tables, and its text or their titles show that it is no line of the file. */
function isOfFileName(table: FoundTable, others: readonly FieldTable[], bodyNumber: number): boolean {
  if (titledSection(table.titles)) return false;
  const rows = isOfFields(table) ? table.rows : [];
  const saysMore = (other: FieldTable): boolean =>
    (headingOf(other, "mandatory") !== undefined && headingOf(table, "mandatory") === undefined) ||
    (hasPositions(other) && !(isOfFields(table) && hasPositions(table)));
  const speaksOfName = table.titles.slice(-3).some((title) => OF_FILE_NAMES.test(plain(title)));
  const hasExtension = rows.some(({ label }) => /^(file )?extension\b/.test(plain(label)));
  const isBeforeBody = table.number < bodyNumber;
  return (speaksOfName && hasExtension) || ((speaksOfName || hasExtension || isBeforeBody) && others.some(saysMore));
}

type Marks = ReadonlyMap<FieldTable, Tag | undefined>;

/** Titles give the sections. One table that has none is the body, if it stands where a body does. */
function asSections(marks: Marks): { parts: Part[]; doubt?: string } {
  const tables = [...marks.keys()];
  const isAlone = tables.length === 1 && !hasEnvelopeTitle(tables[0] as FieldTable, /Header|footer/);
  const parts = tables.map(
    (table): Part => ({ table, section: (!isAlone && titledSection(table.titles)) || "body", mark: marks.get(table) }),
  );
  const body = parts.findIndex(({ section }) => section === "body");
  const isInPlace = ({ section }: Part, index: number): boolean =>
    titledSection(tables[body]?.titles ?? []) === "body" || (section === "footer") === index > body;
  if (new Set(parts.map(({ section }) => section)).size === parts.length && body >= 0 && parts.every(isInPlace))
    return { parts };
  const longest = tables.reduce((best, table) => (table.rows.length > best.rows.length ? table : best));
  return {
    parts: [{ table: longest, section: "body" }],
    doubt: "no tag and no title says what each of its tables is",
  };
}

/** A table with no tag may still be a header or the footer, by its title. */
function asRecordTypes(marks: Marks): { parts: Part[]; doubt?: string | undefined } {
  const parts: Part[] = [];
  const doubts: string[] = [];
  const names = new Set<string>();
  for (const [table, mark] of marks) {
    const section = mark ? undefined : titledSection(table.titles);
    const rival = parts.find((part) => part.mark?.values.some((value) => mark?.values.includes(value)));
    if (rival) doubts.push(`tables ${rival.table.number} and ${table.number} have the same tag, ${mark?.values[0]}`);
    else if (mark) parts.push(recordType(table, unique(nameRecordType(table.titles, mark.values[0]), names), mark));
    else if (section && section !== "body" && !parts.some((part) => part.section === section))
      parts.push({ table, section });
    else doubts.push(`table ${table.number} shows no tag, though others do`);
  }
  return { parts, doubt: doubts[0] };
}
