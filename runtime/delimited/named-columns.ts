// For a spec with `columnNames`: its columns are found by their labels, in any order.

import type { Finding } from "../diagnostics/finding.js";
import type { FieldCells } from "../read/codec.js";
import type { Layout } from "../tables/layout.js";
import { columnsOf, headingsOf } from "../tables/slots.js";
import { shorten, trimSpaces } from "../text/characters.js";
import { cellCountsOf } from "./cell-count-rule.js";
import { matchNames } from "./labels.js";

/** How a file's columns hold the fields. */
interface Columns {
  count: number;
  /** Each field's column, from 0, or -1 if it has none. Undefined if the columns are the fields, in order. */
  ofFields: number[] | undefined;
}

/** After a finding that is an error, no record can be trusted. */
export function matchColumns(layout: Layout, cells: readonly string[]): { columns: Columns; findings: Finding[] } {
  const fields = columnsOf(layout.body);
  const matched = matchNames(fields, cells);
  const numbers = matched.flatMap((field) => (field ? fields.indexOf(field) + 1 : []));
  const cellCount = cellCountsOf(layout).find((legal) => numbers.every((number) => number <= legal));
  const ofFields = fields.slice(0, cellCount).map((field) => matched.indexOf(field));
  const missing = fields.filter((_, index) => ofFields[index] === -1);
  const mayBeRenamed = missing.length > 0 && matched.includes(undefined);
  const findings: Finding[] = [];
  for (const [index, field] of matched.entries()) {
    const value = cells[index] as string;
    const params = { column: index + 1, name: shorten(value, 60) };
    if (!field && mayBeRenamed)
      findings.push({
        id: "column-names/renamed",
        params: { ...params, missing: missing.map((one) => headingsOf(one)[0] ?? ""), key: "column" },
        value,
      });
    else if (!field) findings.push({ id: "column-names/unknown", params, value, warning: true });
    else if (!headingsOf(field).includes(trimSpaces(value)))
      findings.push({ id: "normalized/column-name", field, value });
  }
  for (const field of missing) {
    if (field.mandatory) findings.push({ id: "column-names/missing-mandatory", field });
    else if (!mayBeRenamed) findings.push({ id: "column-names/missing-optional", field, warning: true });
  }
  if (numbers.some((number, index) => number < (numbers[index - 1] ?? 0)))
    findings.push({ id: "normalized/column-order" });
  const inPlace = matched.length === ofFields.length && ofFields.every((column, index) => column === index);
  return { columns: { count: matched.length, ofFields: inPlace ? undefined : ofFields }, findings };
}

/** Puts cells in the order of the fields. */
export function reorder({ cells, keepsSpaces, ...rest }: FieldCells, columns: readonly number[]): FieldCells {
  return {
    cells: columns.map((column) => cells[column] ?? ""),
    keepsSpaces: keepsSpaces && columns.map((column) => keepsSpaces[column] ?? false),
    ...rest,
  };
}
