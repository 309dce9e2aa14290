// What each kind of field becomes in every output.

import { dateFormatOf, lengthsOf } from "../runtime/internal.js";
import type { FieldKind } from "../runtime/tables/field-kind.js";
import type { DateFormat, NumberFormat } from "../runtime/tables/formats.js";
import { MAX_REPEATS, portableRegex } from "./emit/portable-regex.js";
import { arrayOf, literal } from "./emit/syntax.js";
import { type CodeListModel, type FieldModel, isNullable, itemOf, type PatternModel } from "./model.js";

/** The properties of a field that generated code has as constants. */
export const CONSTANT_KEYS = ["size", "numeric", "dated", "codes", "pattern"] as const;
export type ConstantKey = (typeof CONSTANT_KEYS)[number];

interface KindEntry {
  /** A type that the runtime exports, or a primitive one. Without it, that of the field's code list. */
  typeScript?: string;
  /** The field's properties that its reader is given, in order. */
  parameters(field: FieldModel): readonly ConstantKey[];
  /** The characters that its values need in fixed width. Undefined if the field does not say. */
  room(field: FieldModel): number | undefined;
  jsonSchema(field: FieldModel): Record<string, unknown>;
}

const DAY = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
const HOUR = "([01][0-9]|2[0-3])";
const SIXTY = "[0-5][0-9]";

/** What follows the hour, in a field that has one. */
function afterHour({ minute, second, places }: DateFormat, digits: string, fraction: string): string {
  return (
    `:${digits}`.repeat(Number(minute !== undefined) + Number(second !== undefined)) +
    (places ? `[.]${fraction}{${places}}` : "")
  );
}

function dateKind(typeScript: string, start: string): KindEntry {
  const patternOf = (format: DateFormat): string => {
    const pattern = format.hour === undefined ? start : start + afterHour(format, SIXTY, "[0-9]");
    return format.endOfDay && format.year === undefined ? `(${pattern}|24${afterHour(format, "00", "0")})` : pattern;
  };
  return {
    typeScript,
    parameters: () => ["dated"],
    room: (field) => lengthsOf(dateFormatOf(field)).most,
    jsonSchema: (field) => ({ type: "string", pattern: `^${patternOf(dateFormatOf(field))}$` }),
  };
}

function numeric(field: FieldModel): NumberFormat {
  return field.numeric as NumberFormat;
}

function textRoom({ size }: FieldModel): number | undefined {
  return size;
}

function numberRoom(field: FieldModel): number {
  const { digits, decimals = 0, signed, overpunch, implied, characters } = numeric(field);
  const sign = signed && !overpunch ? 1 : 0;
  return sign + (characters ?? digits + decimals + (decimals > 0 && !implied ? 1 : 0));
}

function decimalRoom(field: FieldModel): number | undefined {
  return numeric(field).free ? undefined : numberRoom(field);
}

function jsonRange(field: FieldModel): Record<string, number> {
  const { digits, free } = numeric(field);
  const [min, max] = [field.min, field.max].map((one) => (one === undefined ? undefined : Number(one)));
  const bound = Number(`1e${Math.min(digits, field.kind === "integer" ? 16 : 308)}`);
  return {
    ...(mayBeNegative(field) ? !free && { exclusiveMinimum: -bound } : { minimum: 0 }),
    ...(!free && { exclusiveMaximum: bound }),
    ...(min !== undefined && (min > 0 || mayBeNegative(field)) && { minimum: min }),
    ...(max !== undefined && { maximum: max }),
  };
}

function mayBeNegative(field: FieldModel): boolean {
  return numeric(field).signed === true || field.sign !== undefined;
}

/** JSON Schema counts a decomposed accent as two characters, so the second bound is on those that are not accents. */
function jsonLength(size: number): Record<string, unknown> {
  const accents = "\u0300-\u036f";
  // Beyond what a pattern can count, a text that has such an accent is not bounded.
  const pattern = size > MAX_REPEATS ? `[${accents}]` : `^([^${accents}][${accents}]*){1,${size}}$`;
  return {
    anyOf: [
      { type: "string", maxLength: size },
      { type: "string", pattern },
    ],
  };
}

function jsonDigits(field: FieldModel): Record<string, unknown> {
  const { digits } = numeric(field);
  const sign = mayBeNegative(field) ? "-?" : "";
  return digits > MAX_REPEATS
    ? { type: "string", pattern: `^${sign}[0-9]+$`, maxLength: digits + (sign ? 1 : 0) }
    : { type: "string", pattern: `^${sign}[0-9]{1,${digits}}$` };
}

/** JSON Schema has no bounds for a text, so `min` and `max` are not checked. */
function jsonExact(field: FieldModel): Record<string, unknown> {
  const { digits, decimals, free } = numeric(field);
  const upTo = (most: number): string => (most > MAX_REPEATS ? "*" : `{0,${most}}`);
  const whole = digits > 0 ? `(0|[1-9][0-9]${upTo(digits - 1)})` : "0";
  const isAny = free || field.impliedDecimals || (decimals ?? 0) > MAX_REPEATS;
  const fraction = isAny ? "([.][0-9]+)?" : decimals ? `[.][0-9]{${decimals}}` : "";
  return { type: "string", pattern: `^${mayBeNegative(field) ? "-?" : ""}${whole}${fraction}$` };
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

export const fieldKinds: Record<FieldKind, KindEntry> = {
  text: {
    typeScript: "string",
    parameters: () => ["size", "pattern"],
    room: textRoom,
    jsonSchema: jsonText,
  },
  code: {
    parameters: () => ["codes"],
    room: textRoom,
    jsonSchema: (field) => ({ enum: field.codes?.values.map(({ code }) => code) }),
  },
  openCode: {
    parameters: () => ["codes", "size"],
    room: textRoom,
    jsonSchema: jsonText,
  },
  flag: {
    typeScript: "boolean",
    parameters: ({ codes }) => (codes?.trueCode === undefined ? [] : ["codes"]),
    room: textRoom,
    jsonSchema: () => ({ type: "boolean" }),
  },
  integer: {
    typeScript: "number",
    parameters: () => ["numeric"],
    room: numberRoom,
    jsonSchema: (field) => ({ type: "integer", ...jsonRange(field) }),
  },
  bigint: {
    typeScript: "bigint",
    parameters: () => ["numeric"],
    room: numberRoom,
    jsonSchema: jsonDigits,
  },
  decimal: {
    typeScript: "number",
    parameters: () => ["numeric"],
    room: decimalRoom,
    jsonSchema: (field) => ({ type: "number", ...jsonRange(field) }),
  },
  exact: {
    typeScript: "DecimalText",
    parameters: () => ["numeric"],
    room: decimalRoom,
    jsonSchema: jsonExact,
  },
  date: dateKind("IsoDate", DAY),
  dateTime: dateKind("IsoDateTime", `${DAY}T${HOUR}`),
  month: dateKind("IsoMonth", "[0-9]{4}-(0[1-9]|1[0-2])"),
  year: dateKind("IsoYear", "[0-9]{4}"),
  time: dateKind("IsoTime", HOUR),
  timestamp: {
    typeScript: "IsoTimestamp",
    parameters: () => ["size"],
    room: textRoom,
    jsonSchema: () => ({
      type: "string",
      pattern: `^${DAY}T${HOUR}:${SIXTY}(:${SIXTY}([.][0-9]{1,9})?)?(Z|[+-](0[0-9]|1[0-4])(:?${SIXTY})?)$`,
    }),
  },
};

/** How an output names the types that a field's type is made of. */
interface TypeNames {
  runtime(name: string): string;
  list(list: CodeListModel): string;
  item(row: FieldModel): string;
}

export function typeScriptOf(field: FieldModel, names: TypeNames): string {
  const type = typeWithoutNull(field, names);
  return isNullable(field) && type !== "null" && field.tagValue === undefined ? `${type} | null` : type;
}

function typeWithoutNull(field: FieldModel, names: TypeNames): string {
  if (field.repeat) {
    const item = field.fields ? names.item(field) : typeScriptOf(itemOf(field), names);
    return arrayOf(item);
  }
  if (field.value !== undefined) return literal(field.value);
  if (field.tagValue !== undefined) return literal(field.tagValue);
  const { typeScript } = fieldKinds[field.kind];
  if (!typeScript) return names.list(field.codes as CodeListModel);
  return /^[A-Z]/.test(typeScript) ? names.runtime(typeScript) : typeScript;
}
