import type { Field } from "../tables/field.js";
import type { FieldKind } from "../tables/field-kind.js";
import { bigintKind } from "./bigint.js";
import { calendarKind } from "./calendar.js";
import { codeKind } from "./code.js";
import { dayKind } from "./day.js";
import { decimalKind } from "./decimal.js";
import { exactKind } from "./exact.js";
import { flagKind } from "./flag.js";
import { integerKind } from "./integer.js";
import type { Kind } from "./kind.js";
import { openCodeKind } from "./open-code.js";
import { textKind } from "./text.js";
import { timestampKind } from "./timestamp.js";

export const kinds: Readonly<Record<FieldKind, Kind>> = {
  text: textKind,
  code: codeKind,
  openCode: openCodeKind,
  flag: flagKind,
  integer: integerKind,
  bigint: bigintKind,
  decimal: decimalKind,
  exact: exactKind,
  date: dayKind,
  dateTime: calendarKind,
  month: calendarKind,
  year: calendarKind,
  time: calendarKind,
  timestamp: timestampKind,
};

/** The methods that generated code calls, one for each kind of field. */
export function methodsByKind<Method>(methodOf: (kind: Kind) => Method): Record<FieldKind, Method> {
  const methods = Object.entries(kinds).map(([name, kind]) => [name, methodOf(kind)]);
  return Object.fromEntries(methods) as Record<FieldKind, Method>;
}

/** The value of a text in a field of this type. Undefined if it would get an error or a warning. */
export function readCanonical(field: Pick<Field, "kind"> & Partial<Field>, text: string, decimal: "." | ","): unknown {
  let isCanonical = true;
  const note = (): undefined => {
    isCanonical = false;
  };
  const dialect = { separator: "", decimal, columnNames: false };
  const value = kinds[field.kind].read(text, field as Field, {
    dialect,
    allow: [],
    fail: note,
    warn: note,
    normalized: note,
  });
  return isCanonical ? value : undefined;
}
