import { shorten, trimSpaces } from "../characters.js";
import type { Columns, Feature, Fit } from "../codec.js";
import { type Finding, isError } from "../diagnostics.js";
import type { Field } from "../field.js";
import type { Layout } from "../layout.js";
import type { FileState } from "../read/file-state.js";
import type { HeadFeature } from "../read/read-head.js";
import { lastLine } from "../read/rows.js";
import { matchNames } from "./labels.js";

const parts: HeadFeature = { columns: { match: matchColumns, reorder }, readColumnNames };

/** For a spec with `columnNames`: its columns are found by their labels, in any order. */
export const namedColumns: Feature = parts;

async function readColumnNames(layout: Layout, state: FileState): Promise<boolean> {
  const row = await state.peekRow();
  const findings = row && state.takeLabels(row);
  if (findings) {
    state.lines.take(lastLine(row));
    return !state.report(null, row.line.number, findings).some(isError);
  }
  state.log.add(null, row?.line.number ?? null, missingNames(layout, row?.line.text));
  return true;
}

function matchColumns(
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

function reorder({ cells, verbatim, assumed, last }: Fit, columns: readonly number[]): Fit {
  return {
    cells: columns.map((column) => cells[column] ?? ""),
    verbatim: verbatim && columns.map((column) => verbatim[column] ?? false),
    assumed,
    last,
  };
}

function missingNames({ body }: Layout, value: string | undefined): Finding {
  const labels = shorten(body.fields.map(({ label }) => label).join(", "), 200);
  return { code: "column-names", cause: `expected a line of column names (${labels})`, value };
}

function listLabels(fields: readonly Field[]): string {
  return shorten(fields.map(({ label }) => `"${label}"`).join(" or "), 200);
}
