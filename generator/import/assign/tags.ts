// The constant by which a table's lines are known.

import { suggest } from "../../load/suggest.js";
import { labelledCodes } from "../fields/code-lists.js";
import { findLayout } from "../fields/date-format.js";
import { type FieldRow, type FieldTable, headingOf } from "../guide.js";
import { nameFromLabel } from "../naming.js";
import { notationOf } from "../notation.js";
import { plain, squashed } from "../plain.js";
import { rangeOf, spanOfRow } from "../ranges.js";

const TAG = "([A-Z0-9][A-Z0-9_.*#-]{0,19}(?<![.-]))(?![\\p{L}\\d])";
const QUOTED = new RegExp(`(?<![\\p{L}\\d])["'«“‘„’] ?${TAG}[.,]? ?["'»”’]`, "gu");
const STATED =
  "[Aa]lways|ALWAYS|[Tt]oujours|[Cc]onstante?|CONSTANTE?|[Ff]ixed?|[Vv]aleur|[Vv]alue|VALUE|[Mm]ust (?:be|contain|equal)|[Dd]oit (?:être|valoir|contenir)|[Vv]aut|[Éée]gale? à|[Ee]quals?|[Ll]iteral|[Ee]nter|[Ss]et to|[Ff]orcée? à|=";
const PLAIN_STATEMENTS = [
  new RegExp(`(?:${STATED})(?: is| est| à| of)? ?[:=]? ?${TAG}`, "u"),
  new RegExp(`^${TAG}\\.?$`, "u"),
];
/** These patterns apply only to a field whose label says that it is the record's type. */
const HINTS = [
  new RegExp(`^${TAG} ?(?:[-–:=(]|pour |for )`, "u"),
  new RegExp(
    `(?:[Tt]ype|TYPE|[Cc]ode|CODE|[Rr]ecord|RECORD|[Ee]nregistrement|ENREGISTREMENT) ?[:(]? ?${TAG}\\)?(?! ?\\p{Lu}{3})`,
    "u",
  ),
];

const EXAMPLE = /\b(ex|exemples?|examples?|sample|e\.g)\b/i;
const AFTER_COLON = new RegExp(`: ?${TAG}$`, "u");
const IN_BRACKETS = new RegExp(`\\(${TAG}\\)`, "u");
const NAMES_THE_TYPE = /\b(record|rec|enregistrement|enreg|enr|ligne|line|segment|article)\b|^(type|code|tag)$/;

export interface Tag {
  row: FieldRow;
  /** Several, if the user named a field that has a list of codes. */
  values: string[];
  startsLine: boolean;
  /** The user or its label says that the field tells the record's type. */
  isSure: boolean;
  guess?: string | undefined;
}

/** One for each table. `field` is the one that the user names, if any. */
export function findTags(tables: readonly FieldTable[], field: string | undefined): (Tag | undefined)[] {
  return field === undefined ? shownTags(tables) : namedTags(tables, field);
}

/** The user names the field by its label, its name or its description. A table may call it otherwise, in the same place. */
function namedTags(tables: readonly FieldTable[], field: string): (Tag | undefined)[] {
  const isNamed = ({ label, name, comment, number }: FieldRow): boolean =>
    [label, name, comment, number, nameFromLabel(label)].some((text) => text && squashed(text) === squashed(field));
  const model = tables.find(({ rows }) => rows.some(isNamed));
  if (!model) {
    const labels = [...new Set(tables.flatMap(({ rows }) => rows.flatMap(({ label }) => label || [])))];
    throw new RangeError(`no field is called "${field}", so it cannot be the tag; ${suggest(field, labels)}`);
  }
  const place = placeOf(model, model.rows.find(isNamed) as FieldRow);
  return tables.map((table) => {
    const named = table.rows.find(isNamed);
    const row = named ?? table.rows.find((one) => placeOf(table, one) === place);
    return row && tagIn(table, row, named !== undefined);
  });
}

/** In the first field or, if that tells fewer tables apart, in a field that several have in the same place. */
function shownTags(tables: readonly FieldTable[]): (Tag | undefined)[] {
  const countOf = (tags: (Tag | undefined)[]): number => new Set(tags.flatMap((tag) => tag?.values ?? [])).size;
  const first = tables.map((table) =>
    (rangeOf(table.rows[0])?.from ?? 1) > 1 ? undefined : tagIn(table, table.rows[0], false),
  );
  const later = tables.map((table) => {
    const rows = table.rows.slice(1).filter(namesTheType);
    return rows.map((row) => tagIn(table, row, false)).find(Boolean);
  });
  const places = new Set(later.flatMap((tag, index) => (tag ? placeOf(tables[index] as FieldTable, tag.row) : [])));
  return places.size === 1 && countOf(later) > Math.max(1, countOf(first)) ? later : first;
}

function placeOf({ rows }: FieldTable, row: FieldRow): string {
  const range = rangeOf(row);
  return range ? `${range.from}-${range.to}` : String(rows.indexOf(row));
}

function namesTheType({ label, comment }: FieldRow): boolean {
  // Where labels are short codes, the description names the field.
  return (
    NAMES_THE_TYPE.test(plain(label)) ||
    /^(code|type) (d )?(enregistrement|article)$/.test(plain(comment.split("\n")[0] ?? ""))
  );
}

function tagIn(table: FieldTable, row: FieldRow, isNamed: boolean): Tag | undefined {
  const range = rangeOf(row);
  const { all, length, taken } = notationOf(row);
  const width = spanOfRow(row) ?? length ?? all.size;
  if (all.type === "D" || all.type === "H" || findLayout(row, width)) return undefined;
  const isSure = isNamed || namesTheType(row);
  const isPadded = range && (all.type === "N" || all.letter === "9");
  const tagOf = (found: readonly string[], guess?: string): Tag | undefined => {
    const values = found
      .filter(({ length }) => length <= (width ?? length))
      .map((value) => (isPadded && /^\d+$/.test(value) ? value.padStart(width ?? 0, "0") : value));
    const startsLine = row === table.rows[0] && (range?.from ?? 1) <= 1;
    return values.length > 0 ? { row, values, startsLine, isSure, guess } : undefined;
  };
  const find = (sources: readonly string[], patterns: readonly RegExp[], origin?: string): Tag | undefined =>
    sources
      .flatMap((text) => constantsIn(text, patterns))
      .map((value) => tagOf([value], origin && `the tag ${value} was taken from ${origin}`))
      .find(Boolean);

  const texts = [row.value, row.comment, ...row.comment.split("\n").slice(1)];
  const list = texts.map(labelledCodes).find(Boolean);
  if (list) return isNamed ? tagOf([...list.keys()]) : undefined;
  const statements = texts.filter(
    (text, index) => !EXAMPLE.test(index === 0 ? `${headingOf(table, "value")} ${text}` : text),
  );
  const stated = find(statements, PLAIN_STATEMENTS);
  if (stated || !isSure) return stated;
  const format = /^(X+|99+)$/.test(row.format) || taken.includes("format") ? "" : row.format;
  return (
    find([...texts, format, row.label], [...PLAIN_STATEMENTS, ...HINTS]) ??
    find([row.label], [AFTER_COLON, IN_BRACKETS]) ??
    (row.value ? undefined : find([row.example], [...PLAIN_STATEMENTS, ...HINTS], "its example")) ??
    (row.value ? undefined : find(table.titles.slice(-3).reverse(), [...HINTS, IN_BRACKETS], "the table's title"))
  );
}

/** A text that quotes several is a list. */
function constantsIn(text: string, patterns: readonly RegExp[]): string[] {
  const quoted = [...new Set(Array.from(text.matchAll(QUOTED), ([, tag = ""]) => tag))];
  if (quoted.length > 0) return quoted.length === 1 ? quoted : [];
  return patterns
    .flatMap((pattern) => pattern.exec(text)?.[1] ?? [])
    .filter((word) => !/^(TYPE|CODE|ID|RECORD)$/.test(word));
}
