import type { SectionName } from "../../runtime/field.js";
import type { Role, SampleHint } from "../../runtime/layout.js";
import type { FieldModel, SectionModel } from "../model.js";
import type { Context } from "./context.js";
import { type FieldFinder, fieldFinder, type KindDemand, resolveFields, TEXT } from "./resolve-fields.js";
import type { Lists } from "./resolve-lists.js";
import { resolveRules } from "./resolve-rules.js";
import type { RawSection } from "./schema.js";

const WHOLE: KindDemand = { kinds: ["integer"], noun: "a whole number of at most 15 digits" };
const roleDemands: Partial<Record<Role, KindDemand>> = {
  sequence: WHOLE,
  count: { kinds: ["integer", "bigint"], noun: "a whole number" },
  created: { kinds: ["dateTime"], noun: "a date with a time" },
  endMark: { kinds: ["code"], noun: "a field whose list has the mark as its one code" },
};

export function resolveSection(context: Context, name: SectionName, lists: Lists, narrowest?: number): SectionModel {
  const raw: RawSection = context.spec[name] ?? {};
  const fields = resolveFields(context, name, lists, narrowest);
  const find = fieldFinder(context, name, fields);
  const roles = Object.entries(raw.roles ?? {}).flatMap(([role, reference]) => {
    const field = find(reference, [name, "roles", role], roleDemands[role as Role] ?? TEXT);
    return field ? [[role, field.name]] : [];
  });
  return {
    name,
    fields,
    rules: resolveRules(context, name, find, lists),
    roles: Object.fromEntries(roles),
    samples: resolveSamples(context, name, fields, find),
  };
}

function resolveSamples(
  context: Context,
  section: SectionName,
  fields: readonly FieldModel[],
  find: FieldFinder,
): Record<string, SampleHint> {
  const hints = new Map<string, SampleHint>(
    fields.filter((field) => field.unused && !field.mandatory).map((field) => [field.name, { filled: 0 }]),
  );
  for (const [reference, { min, max, days, filled, ...rest }] of Object.entries(context.spec[section]?.samples ?? {})) {
    const path = [section, "samples", reference];
    // An inherited hint for a field that is gone does no harm.
    const field = context.isInherited(path) ? fields.find(({ name }) => name === reference) : find(reference, path);
    if (Number(min) > Number(max)) context.report("min is above max; swap them", path);
    const figures = Object.entries({ min, max, days, filled }).flatMap(([key, text]) =>
      text === undefined ? [] : [[key, Number(text)]],
    );
    if (field) hints.set(field.name, { ...rest, ...Object.fromEntries(figures) });
  }
  return Object.fromEntries(
    fields.flatMap(({ name }) => (hints.has(name) ? [[name, hints.get(name) as SampleHint]] : [])),
  );
}
