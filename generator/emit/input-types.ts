// The type of a line as one writes it: what the encoder fills in may be left out.

import type { SectionModel } from "../model.js";
import type { Module } from "./module.js";
import { quote } from "./syntax.js";

/** The fields that the encoder fills in from the spec, from other fields, or from other lines. */
export function filledFields({ type, totals = [], fields }: SectionModel): string[] {
  const linked = fields.filter((field) => {
    const isCount = fields.some(({ repeat }) => repeat?.by?.field === field.name && !repeat.by.of && !repeat.counts);
    return !field.repeat && (field.value !== undefined || field.sameAs || field.numbered || isCount);
  });
  return [
    ...new Set([
      ...Object.keys(type?.fromTag ?? {}),
      ...linked.map(({ name }) => name),
      ...totals.map(({ field }) => field),
    ]),
  ];
}

/** The constants in its repeats of objects, each as `repeat.field`. */
export function filledMembers({ fields }: SectionModel): string[] {
  return fields.flatMap(({ name, fields: members = [] }) =>
    members.flatMap((member) => (member.value === undefined ? [] : `${name}.${member.name}`)),
  );
}

export function inputTypeOf(
  module: Module,
  section: SectionModel,
  type: string,
  filled = filledFields(section),
): string {
  const unions = [filled, filledMembers(section)].map((names) => names.map(quote).join(" | ") || "never");
  return module.fluxType("Input", type, ...unions.slice(0, unions.findLastIndex((union) => union !== "never") + 1));
}
