import type { Rule } from "../rules/rule.js";
import type { RuleLog } from "../rules/rule-log.js";
import type { FluxDocument, Values } from "./document.js";
import type { Field } from "./field.js";
import type { FieldReader, FieldWriter } from "./field-kind.js";
import type { Section } from "./layout.js";
import type { Spec } from "./spec.js";

/** A key that is undefined is removed. */
export type FieldPatch = { [Key in keyof Field]?: Field[Key] | undefined };

export interface SectionPatch<Value extends object> {
  /** The names of the base's fields that are gone. */
  remove?: readonly string[];
  /** New rows, in order, each at its number. */
  insert?: readonly Field[];
  /** What differs in a row of the table, by its new number. A number beyond the last adds a field. */
  [number: number]: FieldPatch;
  read?: Section<Value>["read"];
  write?: Section<Value>["write"];
  rules?: readonly Rule[] | undefined;
  check?: ((value: Value, rules: RuleLog) => void) | undefined;
  roles?: Section["roles"] | undefined;
  totals?: Section["totals"] | undefined;
  samples?: Section["samples"] | undefined;
}

/** The keys of a row that a reader or a writer looks at. */
const READ_KEYS = ["name", "mandatory", "kind", "size", "numeric", "dated", "codes", "pattern"];

/**
 * A copy of the base section, with these changes. If a change affects how a field is read or written, the base's
 * generated code no longer applies, and the fields are interpreted one by one. That is slower, so a body brings its own
 * `read` and `write`.
 */
export function patch<Value extends object>(base: Section, changes: SectionPatch<Value>): Section<Value> {
  const { remove = [], insert = [], ...others } = changes;
  const fields = base.fields.filter(({ name }) => !remove.includes(name));
  for (const field of insert) fields.splice(field.number - 1, 0, field);
  const section: Values = { ...base, fields };
  for (const [key, change] of Object.entries(others)) {
    const index = Number(key) - 1;
    if (Number.isNaN(index)) section[key] = change;
    else fields[index] = withoutUndefined({ ...fields[index], ...change });
    if (index >= 0 && READ_KEYS.some((name) => name in change)) {
      section.read = (line: FieldReader) => readRows(line, fields);
      section.write = (line: FieldWriter, values: Values) => writeRows(line, fields, values);
    }
  }
  renumber(fields);
  return withoutUndefined(section);
}

/** In fixed width, each field also starts where the one before it ends. */
function renumber(fields: Field[]): void {
  let position = 1;
  for (const [index, field] of fields.entries()) {
    fields[index] = { ...field, number: index + 1, ...(field.position !== undefined && { position }) };
    position += field.width ?? 0;
  }
}

/** A copy of the base spec, with these changes. A key that is undefined is removed. */
export function patchSpec<Document extends FluxDocument>(
  base: Spec,
  changes: { [Key in keyof Spec]?: Spec<Document>[Key] | undefined },
): Spec<Document> {
  return withoutUndefined({ ...base, ...changes });
}

function withoutUndefined<Result>(value: object): Result {
  return Object.fromEntries(Object.entries(value).filter(([, item]) => item !== undefined)) as Result;
}

function readRows(line: FieldReader, fields: readonly Field[]): Values {
  const read = (field: Field): unknown =>
    !field.mandatory && (line.skipEmpty() || line.skipEnd()) ? null : callFor(line, field);
  return Object.fromEntries(fields.map((field) => [field.name, read(field)]));
}

function writeRows(line: FieldWriter, fields: readonly Field[], values: Values): void {
  for (const { kind, name } of fields) line[kind](values[name] as never);
}

/** The call that generated code has for this row. */
function callFor(
  line: FieldReader | FieldWriter,
  { kind, codes, numeric, dated, size, pattern }: Field,
  ...value: unknown[]
): unknown {
  const constants = codes ? [codes, size] : [numeric ?? dated ?? size, pattern];
  return Reflect.apply(line[kind], line, [...value, ...constants]);
}
