// For a spec with `columnNames`: its columns are found by their labels, in any order.

import { shorten, trimSpaces } from "../characters.js";
import type { Fit } from "../codec.js";
import type { Finding } from "../diagnostics.js";
import type { Field } from "../field.js";
import type { Layout } from "../layout.js";
import { matchNames } from "./labels.js";

/** How a file's columns hold the fields. */
interface Columns {
  count: number;
  /** For each field up to the file's width, its column from 0, or -1 if it has none. Undefined where each is in its place. */
  ofFields: number[] | undefined;
}

/** After a finding that is an error, no record can be trusted. */
export function matchColumns(
  { body: { fields }, widths }: Layout,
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
  const inPlace = matched.length === ofFields.length && ofFields.every((column, index) => column === index);
  return { columns: { count: matched.length, ofFields: inPlace ? undefined : ofFields }, findings };
}

/** Puts cells in the order of the fields. */
export function reorder({ cells, verbatim, assumed, last }: Fit, columns: readonly number[]): Fit {
  return {
    cells: columns.map((column) => cells[column] ?? ""),
    verbatim: verbatim && columns.map((column) => verbatim[column] ?? false),
    assumed,
    last,
  };
}

function listLabels(fields: readonly Field[]): string {
  return shorten(fields.map(({ label }) => `"${label}"`).join(" or "), 200);
}
