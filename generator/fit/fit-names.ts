// A line of column names, and which field each of them is.

import {
  columnsOf,
  filledCount,
  headingsOf,
  isColumnNames,
  type Layout,
  matchNames,
  rowsOf,
  type Slot,
  splitCells,
} from "../../runtime/internal.js";
import { escapeRegExp } from "../escape-regexp.js";
import { nameFromLabel, unique } from "../import/naming.js";
import { hasVariableCount, type SpecModel } from "../model.js";
import { commonestOf, edits, type Mend, type Seen } from "./mend.js";
import { firstFullRow, signsOfNames } from "./names-line.js";
import type { TrialSpec } from "./trial-spec.js";

export interface NamesLine {
  /** Among the lines of its file. */
  index: number;
  seen: Seen;
  names: string[];
  /** One word in one column of figures may be a damaged record. */
  isSure: boolean;
  /** The next line has words too, where the records have figures. */
  hasUnits: boolean;
}

/** The tables of a model have all that matching names looks at. */
function asLayout(model: SpecModel): Layout {
  return model as unknown as Layout;
}

/** Undefined if this file has none, or if the spec's lines are not those of one plain table. */
export function namesLineOf(model: SpecModel, lines: readonly Seen[]): NamesLine | undefined {
  const { dialect, sections, body } = model;
  if (dialect.fixedWidth || body.type || sections[0] !== body || body.fields.some(hasVariableCount)) return undefined;
  const rows = lines.map(({ text }) => splitCells(text, dialect).cells);
  const [size] = commonestOf(rows.map(({ length }) => length).reverse());
  const index = firstFullRow(rows, (own) => own === size || own + 1 === size);
  const cells = rows[index];
  if (!cells) return undefined;
  const below = rows.slice(index + 1).filter(({ length }) => length === size);
  const hasUnits = rows[index + 1] === below[0] && signsOfNames(below[0] ?? [], below.slice(1)) > 1;
  const signs = signsOfNames(cells, below.slice(Number(hasUnits)));
  const hasLabel = matchNames(columnsOf(asLayout(model).body), cells).some(Boolean);
  const isSure =
    isColumnNames(asLayout(model), cells) || signs > 1 || (signs >= 0 && (hasLabel || dialect.columnNames));
  const names = cells.slice(0, filledCount(cells)).map((cell) => cell.trim());
  return isSure || signs > 0
    ? { index, seen: lines[index] as Seen, names, isSure, hasUnits: isSure && hasUnits }
    : undefined;
}

/** `found` has the line of each file. */
export function fitNames(trial: TrialSpec, found: readonly (NamesLine | undefined)[], first: Seen): Mend[] {
  const { dialect } = trial.model;
  const lines = found.filter((line) => line !== undefined);
  const [line] = lines;
  if (!line) {
    const cause = "the first line is a record, and names no columns";
    const own = edits(["dialect"], { columnNames: null });
    return dialect.columnNames
      ? [{ subject: "dialect", cause, example: { ...first, count: found.length }, edits: own }]
      : [];
  }
  const example = { ...line.seen, count: lines.length };
  const { mends, doubt: ofColumns } = fitColumns(trial, line.names, example);
  const doubt =
    (lines.length < found.length ? "only some of the files have such a line" : undefined) ??
    (line.isSure ? ofColumns : "it may also be a damaged record");
  if (!dialect.columnNames && line.names.includes("")) {
    const skip = [...(dialect.skip ?? []), escapeRegExp(line.seen.text)];
    const cause = "the first line names only some of the columns, so it is skipped";
    const isInPlace = line.names.length === columnsOf(asLayout(trial.model).body).length;
    const own = doubt ?? (isInPlace ? undefined : "it has another number of columns than the spec");
    return [{ subject: "dialect", cause, example, edits: edits(["dialect"], { skip }), doubt: own }];
  }
  if (!dialect.columnNames) {
    const needsQuotes = dialect.quoting === undefined && line.names.some((name) => name.includes(dialect.separator));
    const own = edits(["dialect"], { columnNames: true, quoting: needsQuotes ? "rfc4180" : undefined });
    mends.unshift({ subject: "dialect", cause: "the first line names the columns", example, edits: own });
  }
  return mends.map((mend) => ({ ...mend, doubt }));
}

function fitColumns(trial: TrialSpec, names: readonly string[], example: Seen): { mends: Mend[]; doubt?: string } {
  const { body } = trial.model;
  const fields: readonly Slot[] = columnsOf(asLayout(trial.model).body);
  const matched = matchNames(fields, names);
  // A name that is not known stands for the field in its place, if the others show that nothing has moved.
  const isInPlace =
    [fields.length, ...trial.model.widths].includes(names.length) &&
    matched.every((field, index) => field === undefined || field === fields[index]);
  const paired: readonly (Slot | undefined)[] = isInPlace ? fields.slice(0, names.length) : matched;
  const unknown = names.filter((name, index) => name && !paired[index]);
  const absent = isInPlace ? [] : fields.filter((field) => !paired.includes(field));
  const mends: Mend[] = [];
  const add = (cause: string, own: Mend["edits"]): unknown =>
    own.length > 0 && mends.push({ subject: "columns", cause, example, edits: own });
  const pathOf = ({ number }: Slot): (string | number)[] => ["body", "fields", number];

  const renamed = paired.flatMap((field, index) => {
    const name = names[index];
    if (!field || !name || field.row || headingsOf(field).includes(name)) return [];
    return edits(pathOf(field), { column: field.column ? [...field.column, name] : name });
  });
  add("the file has its own name for the column", renamed);
  const taken = new Set(body.fields.map(({ name }) => name.toLowerCase()));
  const added = unknown.map((label, index) => ({
    path: ["body", "fields", rowsOf(body).length + index + 1],
    value: { name: unique(nameFromLabel(label), taken), label, type: "AN" },
  }));
  add("the file has a column that no field is for", added);
  const needed = absent.filter(({ mandatory }) => mandatory);
  add(
    "the file has no column for this mandatory field",
    needed.flatMap((field) => edits(pathOf(field), { mandatory: "N" })),
  );
  if (unknown.length === 0 || absent.length === 0) return { mends };
  const labels = absent.map(({ label }) => label).join(", ");
  return {
    mends,
    doubt: `no column is named after ${labels}; if one of the unknown columns is that field, say so with column`,
  };
}
