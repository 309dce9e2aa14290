// What each kind of field becomes in every output. A new kind needs an entry here, a way to be chosen in
// load/resolve-type.ts, and a method in the runtime's two readers and its writer.

import type { FieldKind, NumberFormat } from "../runtime/spec.js";
import type { FieldModel } from "./model.js";

interface KindEntry {
  /** A type that the runtime exports, a built-in one, or the field's code list. */
  typeScript(field: FieldModel): string;
  /** The field's properties that its reader and its writer are given, in order. */
  parameters: readonly ("size" | "pattern" | "codes" | "numeric")[];
  sql(field: FieldModel): string;
  jsonSchema(field: FieldModel): Record<string, unknown>;
}

const DAY = "\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])";
const TIME = "([01]\\d|2[0-3]):[0-5]\\d";

function dateKind(typeScript: string, sql: string, pattern: string): KindEntry {
  return {
    typeScript: () => typeScript,
    parameters: [],
    sql: () => sql,
    jsonSchema: () => ({ type: "string", pattern: `^${pattern}$` }),
  };
}

function numeric(field: FieldModel): NumberFormat {
  return field.numeric as NumberFormat;
}

function sqlInteger(field: FieldModel): string {
  const { digits } = numeric(field);
  return digits <= 9 ? "integer" : digits <= 18 ? "bigint" : `numeric(${digits})`;
}

function jsonRange(field: FieldModel): Record<string, number> {
  const { digits, signed } = numeric(field);
  const bound = Number(`1e${Math.min(digits, 16)}`);
  return signed ? { exclusiveMinimum: -bound, exclusiveMaximum: bound } : { minimum: 0, exclusiveMaximum: bound };
}

/** JSON Schema counts a decomposed accent as two characters, so the bound is on those that are not marks. */
function jsonText({ size, pattern }: FieldModel): Record<string, unknown> {
  const length =
    size === undefined ? {} : { anyOf: [{ maxLength: size }, { pattern: `^(\\P{M}\\p{M}*){1,${size}}$` }] };
  return { type: "string", minLength: 1, ...length, ...(pattern && { pattern: pattern.regex }) };
}

// Text is `text`, not `varchar(n)`, for the same reason; lengths are checked when the flux is read.
export const fieldKinds: Record<FieldKind, KindEntry> = {
  text: { typeScript: () => "string", parameters: ["size", "pattern"], sql: () => "text", jsonSchema: jsonText },
  code: {
    typeScript: (field) => field.codes?.name ?? "string",
    parameters: ["codes"],
    sql: () => "text",
    jsonSchema: (field) => ({ enum: field.codes?.values.map(({ code }) => code) }),
  },
  openCode: {
    typeScript: (field) => field.codes?.name ?? "string",
    parameters: ["codes", "size"],
    sql: () => "text",
    jsonSchema: jsonText,
  },
  flag: { typeScript: () => "boolean", parameters: [], sql: () => "boolean", jsonSchema: () => ({ type: "boolean" }) },
  integer: {
    typeScript: () => "number",
    parameters: ["numeric"],
    sql: sqlInteger,
    jsonSchema: (field) => ({ type: "integer", ...jsonRange(field) }),
  },
  bigint: {
    typeScript: () => "bigint",
    parameters: ["numeric"],
    sql: sqlInteger,
    jsonSchema: (field) => ({
      type: "string",
      pattern: `^${numeric(field).signed ? "-?" : ""}\\d{1,${numeric(field).digits}}$`,
    }),
  },
  decimal: {
    typeScript: () => "number",
    parameters: ["numeric"],
    sql(field) {
      const { digits, decimals = 0 } = numeric(field);
      return `numeric(${digits + decimals}, ${decimals})`;
    },
    jsonSchema: (field) => ({ type: "number", ...jsonRange(field) }),
  },
  date: dateKind("IsoDate", "date", DAY),
  dateTime: dateKind("IsoDateTime", "timestamp", `${DAY}T${TIME}`),
  month: dateKind("IsoMonth", "text", "\\d{4}-(0[1-9]|1[0-2])"),
  year: dateKind("IsoYear", "text", "\\d{4}"),
  time: dateKind("IsoTime", "time", TIME),
};
