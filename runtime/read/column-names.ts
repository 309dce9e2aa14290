import { loosely, shorten, trimSpaces } from "../characters.js";
import type { Finding } from "../diagnostics.js";
import type { Field } from "../field.js";
import type { Spec } from "../spec.js";
import { filledWidth } from "./cells.js";

/** How a file's columns hold the fields. */
export interface Columns {
  count: number;
  /** For each field up to the file's width, its column from 0, or -1 if it has none. */
  ofFields: number[];
}

/** A label such as `%` has no loose form but itself. */
function spelling(text: string): string {
  return loosely(text) || trimSpaces(text);
}

/** Whether most cells are the body's labels or names, or most of those are among the cells. */
export function isColumnNames({ body: { fields } }: Spec, cells: readonly string[]): boolean {
  const known = new Set(fields.flatMap((field) => [spelling(field.label), spelling(field.name)]));
  return cells.filter((cell) => known.has(spelling(cell))).length * 2 > Math.min(filledWidth(cells), fields.length);
}

/** The field that each name stands for, if any. Equal labels are matched in order. */
export function matchNames(fields: readonly Field[], cells: readonly string[]): (Field | undefined)[] {
  const names = cells.slice(0, filledWidth(cells)).map(trimSpaces);
  const matched: (Field | undefined)[] = names.map(() => undefined);
  const free = new Set(fields.map((field) => ({ field, label: spelling(field.label), name: spelling(field.name) })));
  const all = [...free];
  const pass = (fits: (candidate: (typeof all)[number], loose: string, exact: string) => boolean): void => {
    for (const [index, exact] of names.entries()) {
      const loose = spelling(exact);
      const found = matched[index] ? undefined : all.find((one) => free.has(one) && fits(one, loose, exact));
      if (!found) continue;
      matched[index] = found.field;
      free.delete(found);
    }
  };
  // Labels such as "T+" and "T-" differ only when they are spelled exactly.
  pass(
    ({ field }, loose, exact) =>
      field.label === exact && all.some((other) => other.label === loose && other.field.label !== exact),
  );
  pass(({ name }, loose) => name === loose && all.every(({ label }) => label !== loose));
  pass(({ label }, loose) => label === loose);
  pass(({ name }, loose) => name === loose);
  return matched;
}

/** For a spec with `columnNames`. After a finding that is an error, no record can be trusted. */
export function matchColumns(
  { body: { fields }, widths }: Spec,
  cells: readonly string[],
): { columns: Columns; findings: Finding[] } {
  const matched = matchNames(fields, cells);
  const numbers = matched.flatMap((field) => field?.number ?? []);
  const width = widths.find((legal) => numbers.every((number) => number <= legal));
  const ofFields = fields.slice(0, width).map((field) => matched.indexOf(field));
  const missing = fields.filter((_, index) => ofFields[index] === -1);
  const mayBeRenamed = missing.length > 0 && matched.includes(undefined);
  const findings: Finding[] = [];
  for (const [index, field] of matched.entries()) {
    const value = cells[index] as string;
    const column = `column ${index + 1}, "${shorten(value, 60)}",`;
    if (!field && mayBeRenamed)
      findings.push({
        code: "column-names",
        cause: `${column} is not in the spec, and may be ${listLabels(missing)} renamed`,
        value,
      });
    else if (!field)
      findings.push({
        code: "column-names",
        cause: `${column} matches no field, and was left aside`,
        value,
        warning: true,
      });
    else if (trimSpaces(value) !== field.label)
      findings.push({ code: "normalized", cause: "the column's name is spelled another way", field, value });
  }
  for (const field of missing) {
    if (field.mandatory)
      findings.push({ code: "column-names", cause: "the column is missing, but the field is mandatory", field });
    else if (!mayBeRenamed)
      findings.push({
        code: "column-names",
        cause: "the column is missing, and was read as empty",
        field,
        warning: true,
      });
  }
  if (numbers.some((number, index) => number < (numbers[index - 1] ?? 0)))
    findings.push({ code: "normalized", cause: "the columns are in another order, and were matched by their names" });
  return { columns: { count: matched.length, ofFields }, findings };
}

function listLabels(fields: readonly Field[]): string {
  return shorten(fields.map(({ label }) => `"${label}"`).join(" or "), 200);
}
