import type { FieldWriter } from "gazflux/runtime";
import { factsOf, type Section, type Values } from "../../runtime/internal.js";
import type { FlatColumn } from "../flat-columns.js";
import type { RowStyle, Scalar } from "./row-style.js";

/** The row of a record whose values are all null. Other rows with the same keys are made by putting values into it. */
export interface RowTemplate {
  style: RowStyle;
  keys: readonly string[];
  /** Gives a record's values, in the order of the keys. */
  write(line: FieldWriter, record: Values): void;
  /** For each key that a record does not have as it is. */
  getters?: ReadonlyMap<string, (record: Values) => unknown>;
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
  if (!factsOf(section).isPlain) return columnTemplate(style, section, added);
  const names = section.fields.map(({ name }) => name);
  const { recordType, write } = section;
  if (recordType === undefined && added.length === 0) return rowTemplate(style, names, write);
  return rowTemplate(style, [...(recordType ? ["recordType"] : []), ...names, ...added], (line, record) => {
    if (recordType) line.text(recordType);
    write(line, record);
    for (const key of added) line.text(record[key] as string);
  });
}

/** Such a section's own `write` gives the cells of its line, which are not the values of its record. */
function columnTemplate(style: RowStyle, section: Section, added: readonly string[]): RowTemplate {
  const columns: readonly FlatColumn[] = style.flatten?.(section) ?? section.fields;
  const keys = [...(section.recordType ? ["recordType"] : []), ...columns.map(({ name }) => name), ...added];
  const getters = new Map(columns.flatMap(({ name, valueFrom }) => (valueFrom ? [[name, valueFrom] as const] : [])));
  const all = keys.map((key) => getters.get(key) ?? ((record: Values) => record[key]));
  const write = (line: FieldWriter, record: Values): void => {
    for (const get of all) line.text(get(record) as string);
  };
  return { ...rowTemplate(style, keys, write), getters };
}

/** The definition of a row. `fillRow` gives the same bytes, faster. */
export function plainRow(
  { style, keys, getters }: Pick<RowTemplate, "style" | "keys" | "getters">,
  record: Values,
): string {
  const { columns = keys, before, spell, end } = style;
  const value = (key: string): Scalar => {
    const get = getters?.get(key);
    return (get ? get(record) : Object.hasOwn(record, key) ? record[key] : null) as Scalar;
  };
  return columns.map((key, index) => before(key, index) + spell(value(key), key)).join("") + end;
}
