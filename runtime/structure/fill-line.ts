// Fills in the values that a writer's input may leave out of a line, as the spec or other lines give them.

import type { Field } from "../tables/field.js";
import type { RecordType, Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import type { Enclosing } from "./enclosing.js";
import { mapScalars } from "./record-values.js";

/** In an optional field, null is a value. */
export function isLeftOut(value: unknown, { mandatory }: Field): boolean {
  return value === undefined || (value === null && mandatory);
}

/** Gives a line its tag, its constants, what it shares with enclosing records, and the counts of its repeats. */
export function fillLine(section: Section & Partial<RecordType>, given: Values, enclosing: Enclosing): Values {
  const { fromTag, fields } = section;
  const { isPlain, repeats, constants, shared } = factsOf(section);
  if (isPlain && !fromTag) return given;
  const values = { ...given };
  for (const name in fromTag) values[name] ??= fromTag[name];
  for (const field of constants)
    values[field.name] = mapScalars(field, values[field.name], (scalar, { value }) => scalar ?? value);
  for (const { field, name, of, other } of shared)
    if (isLeftOut(values[name], field)) values[name] = enclosing.recordOf(of)?.[other];
  for (const { name, repeat } of repeats) {
    const { by, counts } = repeat ?? {};
    const counter = by && !by.of && !counts && fields.find((field) => field.name === by.field);
    const items = values[name];
    if (counter && Array.isArray(items) && isLeftOut(values[counter.name], counter))
      values[counter.name] = items.length;
  }
  return values;
}
