// What each table of fields is to the spec: a section, a record type, or left out.

import type { SectionName } from "../../../runtime/spec/field.js";
import { sectionNames, sectionTitles } from "../../model.js";
import type { FieldTable } from "../guide.js";
import { nameRecordType, unique } from "../naming.js";
import { rangeOf } from "../ranges.js";
import { placeTables, sectionOfTitle, titledSection } from "./sections.js";
import { findTag } from "./tags.js";

export interface Part {
  table: FieldTable;
  section: SectionName;
  type?: { name: string; tag: string | undefined };
}

export interface LeftOut {
  part: Part;
  reason: string;
  /** It may be wanted in place of another, and is written as comments. */
  isOffered: boolean;
}

export function hasPositions({ rows }: FieldTable): boolean {
  return rows.filter(rangeOf).length > rows.length / 2;
}

type Tags = ReadonlyMap<FieldTable, ReturnType<typeof findTag>>;

export interface Arrangement {
  parts: Part[];
  leftOut: LeftOut[];
}

/** With `areTyped`, the lines are known to have tags, though the guide may show only one type. */
export function arrangeTables(all: readonly FieldTable[], areTyped: boolean): Arrangement {
  // A header with its own title may also start with a constant, but that is not a tag.
  const isHeader = ({ titles }: FieldTable): boolean =>
    titles.slice(-8).some((title) => sectionOfTitle(title)?.endsWith("Header"));
  const tags: Tags = new Map(all.map((table) => [table, isHeader(table) ? undefined : findTag(table)]));
  const aside = tablesAside(all, tags);
  const tables = all.filter((table) => !aside.some(({ part }) => part.table === table));
  const hasTypes = tables.filter((table) => tags.get(table)).length >= (areTyped ? 1 : 2);
  const { parts, leftOut } = hasTypes ? asRecordTypes(tables, tags) : asSections(tables);
  return {
    parts: parts.sort((a, b) => sectionNames.indexOf(a.section) - sectionNames.indexOf(b.section)),
    leftOut: [...aside, ...leftOut],
  };
}

/** Beside tables that give positions or say what is mandatory, one that does not is about something else, such as the file's name. */
function tablesAside(tables: readonly FieldTable[], tags: Tags): LeftOut[] {
  const saysMandatory = ({ headings }: FieldTable): boolean => headings.mandatory !== undefined;
  const isFixed = tables.some(hasPositions);
  const isFull = isFixed ? hasPositions : saysMandatory;
  if (!tables.some(isFull)) return [];
  const fullTags = tables.filter(isFull).flatMap((table) => tags.get(table)?.tag ?? []);
  const isOneMoreType = (table: FieldTable): boolean =>
    fullTags.length > 0 && !fullTags.includes(tags.get(table)?.tag ?? (fullTags[0] as string));
  const reason = `it does not ${isFixed ? "give positions" : "say what is mandatory"}, and the others do`;
  return tables
    .filter(
      (table) =>
        !isFull(table) &&
        (isFixed ? fullTags.length < 2 || !isOneMoreType(table) : !isOneMoreType(table) && !titledSection(table)),
    )
    .map((table) => ({ part: { table, section: "body" }, reason, isOffered: saysMandatory(table) }));
}

function asSections(tables: readonly FieldTable[]): Arrangement {
  const placed = placeTables(tables);
  return {
    parts: [...placed].map(([table, section]) => ({ table, section })),
    leftOut: tables
      .filter((table) => !placed.has(table))
      .map((table) => ({
        part: { table, section: "body" },
        reason: "the spec has no section left for it",
        isOffered: true,
      })),
  };
}

function asRecordTypes(tables: readonly FieldTable[], tags: Tags): Arrangement {
  const parts: Part[] = [];
  const leftOut: LeftOut[] = [];
  const names = new Set<string>();
  for (const table of tables) {
    const { tag, guess } = tags.get(table) ?? {};
    const section = tag ? "body" : titledSection(table);
    if (section && section !== "body" && !parts.some((part) => part.section === section)) {
      if (section !== "functionalHeader" && !table.titles.some(sectionOfTitle))
        table.rows[0].guesses.push(
          `it shows no constant for a tag; taken for the ${sectionTitles[section]}, from its title`,
        );
      parts.push({ table, section });
      continue;
    }
    const part: Part = {
      table,
      section: "body",
      type: { name: unique(nameRecordType(table.titles, tag), names), tag },
    };
    const first = parts.find(({ type }) => tag && type?.tag === tag);
    if (guess) table.rows[0].guesses.push(guess);
    const reason = first
      ? `its tag "${tag}" is already that of ${first.type?.name} (${first.table.rows[0].place.name})`
      : "its first field shows no constant, which a record type needs for its tag";
    if (tag && !first) parts.push(part);
    else leftOut.push({ part, reason, isOffered: true });
  }
  return { parts, leftOut };
}
