import type { Rule } from "../rules/rule.js";
import type { RuleLog } from "../rules/rule-log.js";
import type { Values } from "./document.js";
import type { Field } from "./field.js";
import type { FieldReader, FieldWriter } from "./field-kind.js";
import type { Section } from "./layout.js";

/** A key that is undefined is removed. */
export type FieldPatch = { [Key in keyof Field]?: Field[Key] | undefined };

export interface SectionPatch<Value extends object> {
  /** What differs in a row of the table, by its number. A number beyond the base's last adds a field. */
  [number: number]: FieldPatch;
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
 * generated code no longer applies, and the fields are interpreted one by one. That is slower, so the generator patches
 * only a header or the footer.
 */
export function patch<Value extends object>(base: Section, changes: SectionPatch<Value>): Section<Value> {
  const fields = [...base.fields];
  const section: Values = { ...base, fields };
  for (const [key, change] of Object.entries(changes)) {
    const index = Number(key) - 1;
    if (Number.isNaN(index)) section[key] = change;
    else fields[index] = withoutUndefined({ ...fields[index], ...change });
    if (index >= 0 && READ_KEYS.some((name) => name in change)) {
      section.read = (line: FieldReader) => readRows(line, fields);
      section.write = (line: FieldWriter, values: Values) => writeRows(line, fields, values);
    }
  }
  return withoutUndefined(section);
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
  for (const field of fields) callFor(line, field, values[field.name]);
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
