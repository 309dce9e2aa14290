import type { FieldWriter, Section } from "gazflux/runtime";
import type { Values } from "../../runtime/internal.js";
import type { RowStyle, Scalar } from "./row-style.js";

/** The row of a record whose values are all null. Other rows with the same keys are made by putting values into it. */
export interface RowTemplate {
  style: RowStyle;
  keys: readonly string[];
  /** Gives a record's values, in the order of the keys. */
  write(line: FieldWriter, record: Values): void;
  text: Uint8Array;
  /** For each key, where its null starts in the text, or -1 if it has no column. */
  places: Int32Array;
  /** Whether the columns are in the order of the keys. */
  isInOrder: boolean;
}

const encoder = /* @__PURE__ */ new TextEncoder();

export function rowTemplate(style: RowStyle, keys: readonly string[], write: RowTemplate["write"]): RowTemplate {
  const starts = new Map<string, number>();
  let length = 0;
  for (const [index, column] of (style.columns ?? keys).entries()) {
    length += encoder.encode(style.before(column, index)).length;
    starts.set(column, length);
    length += style.spell(null).length;
  }
  const places = Int32Array.from(keys, (key) => starts.get(key) ?? -1);
  const isInOrder = places.filter((place) => place >= 0).every((place, index, all) => place >= (all[index - 1] ?? 0));
  return { style, keys, write, text: encoder.encode(plainRow({ style, keys }, {})), places, isInOrder };
}

/** For the records of a section as they were decoded, with the keys that were `added` to each. */
export function sectionTemplate(style: RowStyle, section: Section, added: readonly string[] = []): RowTemplate {
  const names = section.fields.map(({ name }) => name);
  const { recordType, write } = section;
  if (recordType === undefined && added.length === 0) return rowTemplate(style, names, write);
  return rowTemplate(style, [...(recordType ? ["recordType"] : []), ...names, ...added], (line, record) => {
    if (recordType) line.text(recordType);
    write(line, record);
    for (const key of added) line.text(record[key] as string);
  });
}

/** The definition of a row. `fillRow` gives the same bytes, faster. */
export function plainRow({ style, keys }: Pick<RowTemplate, "style" | "keys">, record: Values): string {
  const { columns = keys, before, spell, end } = style;
  const value = (key: string): Scalar => (Object.hasOwn(record, key) ? (record[key] as Scalar) : null);
  return columns.map((key, index) => before(key, index) + spell(value(key))).join("") + end;
}
