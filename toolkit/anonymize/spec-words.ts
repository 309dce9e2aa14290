import type { Field, Spec } from "gazflux/runtime";
import { isPlaceholder, recordTypesOf, trimSpaces } from "../../runtime/internal.js";

const known = new WeakMap<Spec, Map<string, Set<string>>>();

/** A constant, a text that means null, or one that the spec tests this field for. It says nothing of anyone. */
export function isSpecsOwn(spec: Spec, field: Field, cell: string): boolean {
  const text = trimSpaces(cell);
  if (!known.has(spec)) known.set(spec, testedValuesOf(spec));
  const isTested = known.get(spec)?.get(field.name)?.has(text) === true;
  return isTested || isPlaceholder(field, text) || (field.value !== undefined && text === String(field.value));
}

/** By the field's name: the values that choose a line's type, a count or a sign, or that a total or a rule looks for. */
function testedValuesOf(spec: Spec): Map<string, Set<string>> {
  const values = new Map<string, Set<string>>();
  const add = (name: string | undefined, texts: readonly unknown[] = []): void => {
    if (name) values.set(name, new Set([...(values.get(name) ?? []), ...texts.map(String)]));
  };
  for (const { fromTag = {}, when = [] } of spec.recordTypes ?? []) {
    for (const [name, value] of Object.entries(fromTag)) add(name, [value]);
    for (const { field, is } of when) add(field, is);
  }
  for (const { fields, totals = [], rules = [] } of [...recordTypesOf(spec), ...(spec.footer ? [spec.footer] : [])]) {
    for (const { sign, repeat } of fields.flatMap((field) => field.fields ?? []).concat(fields)) {
      add(sign?.field, sign?.negative);
      add(repeat?.by?.field, Object.keys(repeat?.counts ?? {}));
    }
    for (const { when = {} } of [...totals, ...rules])
      for (const [name, value] of Object.entries(when)) add(name, [value].flat());
  }
  const { action, corrections = [], deletions = [] } = spec.identity ?? {};
  add(action, [...corrections, ...deletions]);
  return values;
}
