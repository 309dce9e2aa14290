import { loosely, plural, trimSpaces } from "../characters.js";
import { Fatal, type Finding } from "../diagnostics.js";
import type { Field, Spec } from "../spec.js";
import { filledWidth } from "./cells.js";
import type { FileState, SplitRow } from "./file-state.js";

function namedField(fields: readonly Field[], cell: string, index: number): Field | undefined {
  const text = loosely(cell);
  const named = (field: Field | undefined): boolean =>
    text !== "" && !!field && (loosely(field.label) === text || loosely(field.name) === text);
  // Two fields can share a label, so the one in place goes first.
  return named(fields[index]) ? fields[index] : fields.find(named);
}

/** Whether most cells are the body's labels or names. */
export function isColumnNames({ body }: Spec, cells: readonly string[]): boolean {
  const known = new Set(body.fields.flatMap((field) => [loosely(field.label), loosely(field.name)]));
  known.delete("");
  return cells.filter((cell) => known.has(loosely(cell))).length * 2 > filledWidth(cells);
}

/** Takes a line of column names. Columns in another order would be misread, so they end the reading. */
export function takeColumnNames(state: FileState, spec: Spec, { line, cells }: SplitRow): void {
  state.lines.take(line);
  for (const finding of state.encodings.check(line, cells, [])) state.log.add(null, line.number, finding);
  const { fields } = spec.body;
  const names = cells.slice(0, filledWidth(cells));
  const findings: Finding[] = [];
  for (const [index, cell] of names.entries()) {
    const field = fields[index];
    const named = namedField(fields, cell, index);
    if (named && named !== field) {
      const cause = `column ${index + 1} is "${named.label}", which the spec has as column ${named.number}; restore the columns and their order`;
      throw new Fatal("column-names", cause, line.number);
    }
    if (!field || trimSpaces(cell) === field.label) continue;
    if (named)
      findings.push({ code: "normalized", cause: "the column's name is spelled another way", field, value: cell });
    else findings.push({ code: "column-names", cause: `column ${index + 1} has another name`, field, value: cell });
  }
  if (!spec.dialect.columnNames) {
    state.report("body", line.number, [
      { code: "normalized", cause: "a line of column names above the body was skipped" },
    ]);
    return;
  }
  if (!spec.widths.includes(names.length)) {
    findings.push({
      code: "column-names",
      cause: `${plural(names.length, "column name")}, but ${spec.widths.join(" or ")} are expected`,
    });
  }
  for (const finding of findings) state.log.add(null, line.number, finding);
}
