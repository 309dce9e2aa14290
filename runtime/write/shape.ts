// Checks of an input's shape, for callers that the compiler does not watch over.

import { DiagnosticLog } from "../diagnostic-log.js";
import { type Finding, FluxError } from "../diagnostics.js";
import type { Values } from "../document.js";
import type { Field, SectionName } from "../field.js";

export function isValues(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function invalidInput(cause: string, section: SectionName | null = null): FluxError {
  return new FluxError([new DiagnosticLog().add(section, null, { code: "invalid-input", cause })]);
}

/** A key that names no field is a value that would be lost in silence. */
export function unknownKeys(fields: readonly Field[], value: object, findings: Finding[]): void {
  let index = 0;
  for (const key in value) {
    // Keys nearly always come in the fields' order.
    if (fields[index++]?.name === key) continue;
    index = fields.findIndex((field) => field.name === key) + 1;
    if (index === 0) findings.push({ code: "invalid-input", cause: `no field is named "${key}"` });
  }
}

/** As the decoder would deliver it: every key, in order, and a bigint where the field has one. */
export function withEveryField(fields: readonly Field[], value: Values): Values {
  const complete: Values = {};
  for (const { name, kind } of fields) {
    const given = value[name] ?? null;
    complete[name] = kind === "bigint" && Number.isSafeInteger(given) ? BigInt(given as number) : given;
  }
  return complete;
}
