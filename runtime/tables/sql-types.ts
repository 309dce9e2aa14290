import type { Field } from "./field.js";
import type { FieldKind } from "./field-kind.js";

type Typed = Pick<Field, "kind" | "numeric" | "dated">;

// Text is not `varchar(n)`, as PostgreSQL counts a decomposed accent as two characters. Lengths are checked on reading.
const SQL_TYPES: Record<FieldKind, string | ((field: Typed) => string)> = {
  text: "text",
  code: "text",
  openCode: "text",
  flag: "boolean",
  integer: integerType,
  bigint: integerType,
  decimal: "numeric",
  exact: "numeric",
  date: "date",
  dateTime: (field) => clockType(field, "timestamp"),
  month: "text",
  year: "text",
  time: (field) => clockType(field, "time"),
  timestamp: "timestamptz",
};

/** The PostgreSQL type of one of a field's values, in generated tables and in those of `load`. */
export function sqlTypeOf(field: Typed): string {
  const type = SQL_TYPES[field.kind];
  return typeof type === "string" ? type : type(field);
}

function integerType({ numeric }: Typed): string {
  const digits = numeric?.digits ?? 0;
  return digits <= 9 ? "integer" : digits <= 18 ? "bigint" : "numeric";
}

/** PostgreSQL reads no hour without its minutes. */
function clockType({ dated }: Typed, type: string): string {
  return dated && dated.minute === undefined ? "text" : type;
}
