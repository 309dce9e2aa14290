import { Fatal, type Finding } from "../diagnostics/finding.js";
import type { Field } from "../tables/field.js";
import type { Layout, Section } from "../tables/layout.js";
import { columnsOf, headingsOf } from "../tables/slots.js";
import { looseForm, trimSpaces } from "../text/characters.js";
import { filledCount } from "./cells.js";

/** The form in which labels are compared. One with no letter or digit, such as `%`, stays as it is. */
function spelling(text: string): string {
  return looseForm(text) || trimSpaces(text);
}

/** All that may stand for a field in a line of column names. */
export function namesOf(field: Field): string[] {
  return [...headingsOf(field), ...(field.name === "" ? [] : [field.name])];
}

/** How many of a body's columns have a label, and the spelling of each label and name. */
const knownLabels = /* @__PURE__ */ new WeakMap<Section, { count: number; spellings: ReadonlySet<string> }>();

/** Whether most cells are the body's labels or names, or most of those are among the cells. */
export function isColumnNames({ body }: Layout, cells: readonly string[]): boolean {
  let known = knownLabels.get(body);
  if (!known) {
    const fields = columnsOf(body).filter((field) => headingsOf(field).length > 0);
    const spellings = new Set(fields.flatMap(namesOf).map(spelling));
    known = { count: fields.length, spellings };
    knownLabels.set(body, known);
  }
  const { count, spellings } = known;
  return (
    cells.filter((cell) => cell !== "" && spellings.has(spelling(cell))).length * 2 >
    Math.min(filledCount(cells), count)
  );
}

/** The field that each name stands for, if any. Equal labels are matched in order. */
export function matchNames(fields: readonly Field[], cells: readonly string[]): (Field | undefined)[] {
  const names = cells.slice(0, filledCount(cells)).map(trimSpaces);
  const matched: (Field | undefined)[] = names.map(() => undefined);
  const labelled = fields.filter((field) => headingsOf(field).length > 0);
  const free = new Set(
    labelled.map((field) => ({
      field,
      labels: headingsOf(field).map(spelling),
      name: spelling(field.name || (headingsOf(field)[0] as string)),
    })),
  );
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
      headingsOf(field).includes(exact) &&
      all.some((other) => other.labels.includes(loose) && !headingsOf(other.field).includes(exact)),
  );
  pass(
    ({ field, name }, loose) => !field.column && name === loose && all.every(({ labels }) => !labels.includes(loose)),
  );
  pass(({ labels }, loose) => labels.includes(loose));
  pass(({ name }, loose) => name === loose);
  return matched;
}

/**
 * Skips a line of labels, in a spec that reads by position. Labels in another order stop the reading, as every record
 * would be misread.
 */
export function skipLabels({ body }: Layout, cells: readonly string[], line: number): Finding[] {
  const columns = columnsOf(body);
  // After a repeat whose count varies, a label has no column of its own.
  const firstElastic = body.fields.find(({ repeat }) => repeat && repeat.times === undefined)?.number ?? Infinity;
  for (const [index, field] of matchNames(columns, cells).entries()) {
    if (!field || field === columns[index] || field.number > firstElastic) continue;
    const params = { column: index + 1, field: { number: field.number, label: field.label } };
    throw new Fatal({ id: "column-names/order", params }, line);
  }
  return [{ id: "normalized/labels" }];
}
