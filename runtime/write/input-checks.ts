// Checks the shape of a writer's input, which may come from JavaScript or JSON and so have any type.

import { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import { FluxError } from "../diagnostics/flux-error.js";
import type { Cause, CommonParams } from "../diagnostics/messages.js";
import { kinds } from "../kinds/table.js";
import { mapScalars } from "../structure/record-values.js";
import type { Field, SectionName } from "../tables/field.js";
import type { Layout, Section } from "../tables/layout.js";
import { blankRecord } from "../tables/slots.js";
import type { Values } from "../tables/values.js";

export function invalidInput(cause: Cause, section: SectionName | null = null): FluxError {
  return new FluxError([new DiagnosticLog().add(section, null, cause)]);
}

/** `place` says which record, for a message. */
export function requireRecordType(
  { body, recordTypes }: Layout,
  { recordType }: Values,
  place: CommonParams = {},
): Section {
  if (!recordTypes) return body;
  for (const type of recordTypes) if (type.recordType === recordType) return type;
  const name = typeof recordType === "string" ? recordType : undefined;
  const known = recordTypes.map((type) => type.recordType);
  throw invalidInput({ id: "invalid-input/record-type", params: { name, known, ...place } }, "body");
}

/** A key that names no field is a value that would be lost in silence. The field of another version may be null. */
export function unknownKeys(
  { fields, keys, recordType }: Pick<Section, "fields" | "keys" | "recordType">,
  value: object,
  findings: Finding[],
): void {
  let index = 0;
  for (const name in value) {
    // Keys nearly always come in the fields' order.
    if (fields[index]?.name === name) {
      index++;
      continue;
    }
    if (recordType !== undefined && name === "recordType") continue;
    const found = fields.findIndex((field) => field.name === name);
    if (found >= 0) index = found + 1;
    else if (!keys?.includes(name)) findings.push({ id: "invalid-input/unknown-field", params: { name } });
    else if (((value as Values)[name] ?? null) !== null)
      findings.push({ id: "invalid-input/other-version", params: { name } });
  }
}

/** The record as the decoder would deliver it: every key, in order, with a value of the field's own type. */
export function withEveryField(section: Section, value: Values): Values {
  const complete = blankRecord(section);
  for (const field of section.fields) {
    const given = value[field.name] ?? null;
    if (given !== null) complete[field.name] = valueAsDecoded(field, given);
  }
  return complete;
}

export function valueAsDecoded(field: Field, value: unknown): unknown {
  return mapScalars(field, value ?? null, asDecoded);
}

/** Whether `withEveryField` would only copy it, as for a record that was decoded. Finding out takes far less time. */
export function hasEveryField({ fields, keys }: Section, value: Values): boolean {
  let index = 0;
  for (const key in value) {
    const field = fields[index++];
    const item = value[key];
    if (field?.name !== key || field.repeat || item === undefined) return false;
    if (item !== null && typeof item !== "bigint" && kinds[field.kind].fromInput) return false;
  }
  return index === (keys ?? fields).length;
}

function asDecoded(given: unknown, field: Field): unknown {
  return (given ?? null) === null ? null : (kinds[field.kind].fromInput?.(given, field) ?? given);
}

/** For a diagnostic's `value`. */
export function describeValue(value: unknown): string {
  return typeof value === "object" && !(value instanceof Date) ? Object.prototype.toString.call(value) : String(value);
}
