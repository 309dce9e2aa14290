import type { Field } from "gazflux/runtime";

/** Narrowest first. `numeric` has no scale, so that the database never rounds. */
const NUMBERS: readonly string[] = ["integer", "bigint", "numeric"];

/** As PostgreSQL's catalog spells it. */
export function columnTypeOf({ kind, numeric, dated }: Field): string {
  const digits = numeric?.digits ?? 0;
  // PostgreSQL reads no hour without its minutes.
  const clock = (type: string): string => (dated && dated.minute === undefined ? "text" : type);
  switch (kind) {
    case "text":
    case "code":
    case "openCode":
    case "month":
    case "year":
      return "text";
    case "flag":
      return "boolean";
    case "integer":
    case "bigint":
      return digits <= 9 ? "integer" : digits <= 18 ? "bigint" : "numeric";
    case "decimal":
      return "numeric";
    case "date":
      return "date";
    case "dateTime":
      return clock("timestamp without time zone");
    case "time":
      return clock("time without time zone");
    case "timestamp":
      return "timestamp with time zone";
  }
}

/** The narrowest type that holds the values of both. */
export function commonType(a: string, b: string): string {
  if (a === b) return a;
  if (!NUMBERS.includes(a) || !NUMBERS.includes(b)) return "text";
  return NUMBERS.indexOf(a) > NUMBERS.indexOf(b) ? a : b;
}

/** Whether a column can stay as it is. One of numbers is never narrowed. */
export function suits(actual: string, wanted: string): boolean {
  return actual === wanted || (actual !== "text" && commonType(actual, wanted) === actual);
}

/** Whether PostgreSQL spells its values as a load does. A flag's `true` is not its code, and a time gains seconds. */
export function isSpelledAlike(type: string): boolean {
  return type === "text" || type === "date" || NUMBERS.includes(type);
}
