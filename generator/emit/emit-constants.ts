// Patterns and number formats: the constants that readers and writers are given.

import type { NumberFormat } from "../../runtime/field.js";
import type { FieldModel, PatternModel } from "../model.js";
import { lowerFirst } from "../names.js";
import { listKey } from "../place/place-modules.js";
import type { Module } from "./module.js";
import { Expression, layout, literal } from "./syntax.js";

export const CONSTANT_KEYS = ["size", "numeric", "codes", "pattern"] as const;

/** One of a field's constants as the module names it, if the field has it. */
export function constantOf(module: Module, field: FieldModel, key: (typeof CONSTANT_KEYS)[number]): unknown {
  const { size, numeric, codes, pattern } = field;
  if (key === "numeric") return numeric && useNumberFormat(module, numeric);
  if (key === "codes") return codes && new Expression(module.refer(listKey("codes", codes)));
  return key === "size" ? size : pattern && usePattern(module, pattern);
}

export function usePattern(module: Module, { name, regex, expected, hints }: PatternModel): Expression {
  const asLiteral = (source: string): Expression => new Expression(String(new RegExp(source, "u")));
  const causes = hints.length > 0 ? hints.map(({ regex, cause }) => ({ regex: asLiteral(regex), cause })) : undefined;
  return module.constantOnce(
    `constant of pattern ${name}`,
    `${lowerFirst(name)}Pattern`,
    module.fluxType("Pattern"),
    (lead) => layout({ regex: asLiteral(regex), expected, hints: causes }, lead),
  );
}

function useNumberFormat(module: Module, format: NumberFormat): Expression {
  const { digits, decimals, characters, signed, padded } = format;
  const shape = characters
    ? `characters${characters}Decimals${decimals}`
    : `digits${digits}${decimals ? `Decimals${decimals}` : ""}`;
  const name = `${shape}${signed ? "Signed" : ""}${padded ? "Padded" : ""}`;
  return module.constantOnce(`constant of format ${name}`, name, module.fluxType("NumberFormat"), () =>
    literal(format),
  );
}
