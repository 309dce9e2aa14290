// For a spec with `columnNames`: its columns are found by their labels, in any order.

import { type Finding, isFault } from "../diagnostics/finding.js";
import type { FieldCells } from "../read/codec.js";
import type { Field } from "../tables/field.js";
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
  const columns = { count: matched.length, ofFields: inPlace ? undefined : ofFields };
  const isRefused = layout.dialect.tolerant === false && findings.length > 0 && !findings.some(isFault);
  return { columns, findings: isRefused ? [notAsListed(fields, cells)] : findings };
}

function notAsListed(fields: readonly Field[], cells: readonly string[]): Finding {
  const index = fields.findIndex((field, at) => !headingsOf(field).includes(trimSpaces(cells[at] ?? "")));
  const column = (index < 0 ? fields.length : index) + 1;
  const [name, expected] = [cells[column - 1], fields[column - 1] && headingsOf(fields[column - 1] as Field)[0]];
  return { id: "column-names/not-as-listed", params: { column, name: name && shorten(name, 60), expected } };
}

/** Puts cells in the order of the fields. */
export function reorder({ cells, keepsSpaces, ...rest }: FieldCells, columns: readonly number[]): FieldCells {
  return {
    cells: columns.map((column) => cells[column] ?? ""),
    keepsSpaces: keepsSpaces && columns.map((column) => keepsSpaces[column] ?? false),
    ...rest,
  };
}
