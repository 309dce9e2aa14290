// A record type's `when`: the values that choose it.

import { outerTypesOf, takesRest, withItsZeros } from "../../runtime/internal.js";
import type { Scalar } from "../../runtime/tables/field.js";
import type { Condition } from "../../runtime/tables/layout.js";
import { type FieldModel, nameOf, pathOf, type SectionModel } from "../model.js";
import type { Context } from "./context.js";
import { enclosersOf, findEnclosing, type Surroundings } from "./find-enclosing.js";
import { fieldFinder } from "./find-field.js";
import { readAs } from "./read-text.js";
import { asWritten } from "./resolve-tags.js";
import type { Path } from "./yaml-file.js";

/** A field that it pins to one value gets that value. */
export function withSelectors(scope: Surroundings): SectionModel {
  const { context, section } = scope;
  const table = pathOf(section);
  const when: Condition[] = [];
  let { fields } = section;
  for (const [reference, given] of Object.entries(context.table(table).when ?? {})) {
    const path = [...table, "when", reference];
    const texts = [...new Set([given].flat())];
    if (reference.includes(".")) {
      when.push(...onEnclosing(scope, reference, texts, path));
      continue;
    }
    const found = fieldFinder(context, table, section.fields)(reference, path);
    const own = found && onOwnField(context, found, texts, path);
    if (!own) continue;
    when.push(own.condition);
    fields = fields.map((field) => (field.number === found.number ? own.field : field));
  }
  return when.length > 0 && section.type ? { ...section, fields, type: { ...section.type, when } } : section;
}

/** Of several possible parents, any may be named: while its group is open, it encloses the line. */
function onEnclosing(scope: Surroundings, reference: string, texts: readonly string[], path: Path): Condition[] {
  const { context, section, bodies } = scope;
  const parents = bodies.filter((type) => outerTypesOf(section.type).includes(nameOf(type)));
  const found = findEnclosing(scope, reference, path, undefined, [...new Set([...enclosersOf(scope), ...parents])]);
  if (!found) return [];
  const is = texts.map((text) => String(valueOrNull(context, found.field, text, path) ?? ""));
  return [{ of: found.of, field: found.field.name, is }];
}

function onOwnField(
  context: Context,
  found: FieldModel,
  texts: readonly string[],
  path: Path,
): { condition: Condition; field: FieldModel } | undefined {
  if (found.numeric && (found.numeric.decimals !== undefined || found.numeric.signed || found.sign))
    return context.report(
      `${found.name} has a sign or decimals, and so more than one spelling; name another field`,
      path,
    );
  if (takesRest(found))
    return context.report(
      `${found.name} takes the rest of the line, and cannot choose its type; name another field`,
      path,
    );
  const isFixed = found.room !== undefined;
  const field = isFixed ? found : texts.reduce(asWritten, found);
  const values = texts.map((text) => valueOrNull(context, field, text, path));
  if (!values.every((value) => value !== undefined)) return undefined;
  const [value] = values;
  if (field.value !== undefined && !values.includes(field.value))
    return context.report(
      `${field.name} is always ${field.value}, so no line would be of this type; change one of the two`,
      path,
    );
  // The type is also chosen by what its encoder writes: a number with its zeros, or a text that means null.
  const { numeric, missing = [] } = field;
  const written = values.flatMap((one) => (one === null ? missing : numeric ? withItsZeros(field, one) : []));
  return {
    condition: { field: field.name, is: [...new Set([...texts, ...written])] },
    field: new Set(values).size > 1 ? field : { ...field, value, pinned: true, mandatory: value !== null },
  };
}

function valueOrNull(context: Context, field: FieldModel, text: string, path: Path): Scalar | null | undefined {
  if (text !== "" && !field.missing?.includes(text)) return readAs(context, field, text, path);
  return field.mandatory
    ? context.report(`${field.name} is mandatory, and so never empty; change one of the two`, path)
    : null;
}
