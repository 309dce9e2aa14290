import type { Field } from "gazflux/runtime";
import { sqlTypeOf } from "../../../runtime/internal.js";

/** Narrowest first. `numeric` has no scale, so that the database never rounds. */
const NUMBERS: readonly string[] = ["integer", "bigint", "numeric"];

const FULL_NAMES: Readonly<Record<string, string>> = {
  time: "time without time zone",
  timestamp: "timestamp without time zone",
  timestamptz: "timestamp with time zone",
};

/** As PostgreSQL's `format_type` spells it. */
export function columnTypeOf(field: Field): string {
  const type = sqlTypeOf(field);
  return field.fields ? "jsonb" : `${FULL_NAMES[type] ?? type}${field.repeat ? "[]" : ""}`;
}

/** The narrowest type that holds the values of both. */
export function commonType(a: string, b: string): string {
  if (a === b) return a;
  if (a.endsWith("[]") && b.endsWith("[]")) return `${commonType(a.slice(0, -2), b.slice(0, -2))}[]`;
  if (!NUMBERS.includes(a) || !NUMBERS.includes(b)) return "text";
  return NUMBERS.indexOf(a) > NUMBERS.indexOf(b) ? a : b;
}

/** Whether a column's type can stay as it is. A numeric column is never narrowed. */
export function suits(actual: string, wanted: string): boolean {
  return actual === wanted || (!actual.startsWith("text") && commonType(actual, wanted) === actual);
}

/** Whether the values of two types can stand under one key of JSON, which is never converted. */
export function areAlikeInJson(a: string, b: string): boolean {
  return a === b || (NUMBERS.includes(a) && NUMBERS.includes(b));
}

/** Whether PostgreSQL spells its values as a load does. A flag's `true` is not its code, and a time gains seconds. */
export function isSpelledAlike(type: string): boolean {
  return ["text", "date", ...NUMBERS].includes(type.replace("[]", ""));
}
