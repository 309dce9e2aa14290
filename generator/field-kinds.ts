// What each kind of field becomes in every output.

import type { FieldKind, NumberFormat } from "../runtime/field.js";
import type { MAX_LISTED } from "../runtime/fields/nearest-codes.js";
import { portableRegex } from "./emit/portable-regex.js";
import type { FieldModel, PatternModel } from "./model.js";

/** The properties of a field that generated code has as constants. */
export const CONSTANT_KEYS = ["size", "numeric", "dated", "codes", "pattern"] as const;
export type ConstantKey = (typeof CONSTANT_KEYS)[number];

/** Each reads the usual spelling of its kinds too, and so has to come after the other features. */
export const DECLARED_FEATURES = ["dateLayouts", "impliedMarks", "ownFlags", "timestamps"];

interface KindEntry {
  /** A type that the runtime exports, or a primitive one. Without it, that of the field's code list. */
  typeScript?: string;
  /** What a codec needs to read it, if not every codec does. */
  feature?(field: FieldModel): string | undefined;
  /** The field's properties that its reader and its writer are given, in order. */
  parameters(field: FieldModel): readonly ConstantKey[];
  sql(field: FieldModel): string;
  jsonSchema(field: FieldModel): Record<string, unknown>;
}

/** The generator imports only the runtime's types: this one keeps the two figures equal. */
const MAX_CODES_IN_MESSAGE: typeof MAX_LISTED = 12;
const DAY = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
const HOUR = "([01][0-9]|2[0-3])";
const SIXTY = "[0-5][0-9]";

/** What follows the hour, in a field that has one. */
function afterHour({ dated }: FieldModel): string {
  return `:${SIXTY}`.repeat(dated ? Number("minute" in dated) + Number("second" in dated) : 1);
}

function dateKind(typeScript: string, sql: string, pattern: string, feature?: string): KindEntry {
  const hasHour = pattern.endsWith(HOUR);
  return {
    typeScript,
    feature: ({ dated }) => (dated ? "dateLayouts" : feature),
    parameters: () => ["dated"],
    // PostgreSQL reads no hour without its minutes.
    sql: (field) => (hasHour && !afterHour(field) ? "text" : sql),
    jsonSchema: (field) => ({ type: "string", pattern: `^${pattern}${hasHour ? afterHour(field) : ""}$` }),
  };
}

function numberFeature(usual?: string): KindEntry["feature"] {
  return (field) => (numeric(field).implied || numeric(field).overpunch ? "impliedMarks" : usual);
}

function numeric(field: FieldModel): NumberFormat {
  return field.numeric as NumberFormat;
}

function sqlInteger(field: FieldModel): string {
  const { digits } = numeric(field);
  return digits <= 9 ? "integer" : digits <= 18 ? "bigint" : sqlNumeric(digits, 0);
}

/** PostgreSQL takes no precision over 1,000, but has no limit without one. */
function sqlNumeric(digits: number, decimals: number): string {
  return digits + decimals > 1000 ? "numeric" : `numeric(${digits + decimals}${decimals > 0 ? `, ${decimals}` : ""})`;
}

function jsonRange(field: FieldModel): Record<string, number> {
  const { digits, signed } = numeric(field);
  const bound = Number(`1e${Math.min(digits, field.kind === "integer" ? 16 : 308)}`);
  return signed ? { exclusiveMinimum: -bound, exclusiveMaximum: bound } : { minimum: 0, exclusiveMaximum: bound };
}

/** JSON Schema counts a decomposed accent as two characters, so the second bound is on those that are not accents. */
function jsonLength(size: number): Record<string, unknown> {
  const accents = "\u0300-\u036f";
  const pattern = `^([^${accents}][${accents}]*){1,${size}}$`;
  return {
    anyOf: [
      { type: "string", maxLength: size },
      { type: "string", pattern },
    ],
  };
}

function jsonPattern({ regex }: PatternModel): Record<string, unknown> {
  const pattern = portableRegex(regex);
  return pattern === undefined ? { $comment: `gazflux also checks ${regex}, which is not portable.` } : { pattern };
}

function jsonText({ size, pattern }: FieldModel): Record<string, unknown> {
  return {
    type: "string",
    minLength: 1,
    ...(size !== undefined && jsonLength(size)),
    ...(pattern && jsonPattern(pattern)),
  };
}

// Text is `text`, not `varchar(n)`, for the same reason; lengths are checked when the flux is read.
export const fieldKinds: Record<FieldKind, KindEntry> = {
  text: { typeScript: "string", parameters: () => ["size", "pattern"], sql: () => "text", jsonSchema: jsonText },
  code: {
    feature: ({ codes }) => ((codes?.values.length ?? 0) > MAX_CODES_IN_MESSAGE ? "longLists" : undefined),
    parameters: () => ["codes"],
    sql: () => "text",
    jsonSchema: (field) => ({ enum: field.codes?.values.map(({ code }) => code) }),
  },
  openCode: {
    feature: () => "openCodes",
    parameters: () => ["codes", "size"],
    sql: () => "text",
    jsonSchema: jsonText,
  },
  flag: {
    typeScript: "boolean",
    feature: ({ codes }) => (codes?.trueCode === undefined ? "flags" : "ownFlags"),
    parameters: ({ codes }) => (codes?.trueCode === undefined ? [] : ["codes"]),
    sql: () => "boolean",
    jsonSchema: () => ({ type: "boolean" }),
  },
  integer: {
    typeScript: "number",
    feature: numberFeature(),
    parameters: () => ["numeric"],
    sql: sqlInteger,
    jsonSchema: (field) => ({ type: "integer", ...jsonRange(field) }),
  },
  bigint: {
    typeScript: "bigint",
    feature: numberFeature("bigints"),
    parameters: () => ["numeric"],
    sql: sqlInteger,
    jsonSchema: (field) => ({
      type: "string",
      pattern: `^${numeric(field).signed ? "-?" : ""}[0-9]{1,${numeric(field).digits}}$`,
    }),
  },
  decimal: {
    typeScript: "number",
    feature: numberFeature("decimals"),
    parameters: () => ["numeric"],
    sql: (field) => sqlNumeric(numeric(field).digits, numeric(field).decimals ?? 0),
    jsonSchema: (field) => ({ type: "number", ...jsonRange(field) }),
  },
  date: dateKind("IsoDate", "date", DAY),
  dateTime: dateKind("IsoDateTime", "timestamp", `${DAY}T${HOUR}`),
  month: dateKind("IsoMonth", "text", "[0-9]{4}-(0[1-9]|1[0-2])", "months"),
  year: dateKind("IsoYear", "text", "[0-9]{4}", "years"),
  time: dateKind("IsoTime", "time", HOUR, "times"),
  timestamp: {
    typeScript: "IsoTimestamp",
    feature: () => "timestamps",
    parameters: () => ["size"],
    sql: () => "timestamptz",
    jsonSchema: () => ({
      type: "string",
      pattern: `^${DAY}T${HOUR}:${SIXTY}(:${SIXTY}([.][0-9]{1,9})?)?(Z|[+-](0[0-9]|1[0-4])(:?${SIXTY})?)$`,
    }),
  },
};
