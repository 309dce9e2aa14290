// Patterns, number formats, date layouts and counts: the constants that readers are given.

import type { DateFormat, NumberFormat } from "../../runtime/tables/formats.js";
import type { ConstantKey } from "../field-kinds.js";
import type { FieldModel, PatternModel } from "../model.js";
import { camelCase, lowerFirst, wordsOf } from "../names.js";
import { listKey } from "../place/place-modules.js";
import { anyDigitsOf } from "./any-digits.js";
import type { Module } from "./module.js";
import { Expression, layout, literal } from "./syntax.js";

/** One of a field's constants as the module names it, if the field has it. */
export function constantOf(module: Module, field: FieldModel, key: ConstantKey): unknown {
  const { size, numeric, dated, codes, pattern } = field;
  if (key === "dated") return dated && useDateFormat(module, field.format as string, dated);
  if (key === "numeric") return numeric && useNumberFormat(module, numeric);
  if (key === "codes") return codes && new Expression(module.refer(listKey("codes", codes)));
  return key === "size" ? size : pattern && usePattern(module, pattern);
}

/** A reader has each list in a constant of its own module, which V8 can build into the compiled code. */
export function useCodes(module: Module, { codes }: FieldModel): Expression | undefined {
  if (!codes) return undefined;
  const list = module.refer(listKey("codes", codes));
  return module.constantOnce(`constant of list ${codes.name}`, `${lowerFirst(codes.name)}Codes`, undefined, () => list);
}

export function usePattern(module: Module, { name, regex, expected, fr, hints }: PatternModel): Expression {
  const asLiteral = (source: string): Expression => new Expression(String(new RegExp(source, "u")));
  const causes = hints.length > 0 ? hints.map((hint) => ({ ...hint, regex: asLiteral(hint.regex) })) : undefined;
  return module.constantOnce(
    `constant of pattern ${name}`,
    `${lowerFirst(name)}Pattern`,
    module.fluxType("Pattern"),
    (lead) => layout({ regex: asLiteral(regex), expected, fr, anyDigits: anyDigitsOf(regex), hints: causes }, lead),
  );
}

function useNumberFormat(module: Module, format: NumberFormat): Expression {
  const { digits, decimals, characters, signed, padded, implied, overpunch, trailingSign, free } = format;
  const shape = characters
    ? `characters${characters}Decimals${decimals}`
    : `digits${digits}${decimals === undefined ? "" : `${implied ? "Implied" : "Decimals"}${decimals}`}`;
  const sign = overpunch ? "Overpunch" : trailingSign ? "SignLast" : signed ? "Signed" : "";
  const name = `${free ? "anyNumber" : shape}${sign}${padded && !implied && !overpunch ? "Padded" : ""}${format.marks?.symbol ? "WithSymbol" : ""}`;
  return module.constantOnce(`constant of format ${literal(format)}`, name, module.fluxType("NumberFormat"), (lead) =>
    layout(format, lead),
  );
}

function useDateFormat(module: Module, written: string, format: DateFormat): Expression {
  const name = `${camelCase(wordsOf(written))}Layout`;
  return module.constantOnce(`constant of layout ${literal(format)}`, name, module.fluxType("DateFormat"), (lead) =>
    layout(format, lead),
  );
}

export function useMissing(module: Module, texts: readonly string[]): Expression {
  const name = camelCase(["missing", ...wordsOf(texts.join(" ")).slice(0, 3)]);
  return module.constantOnce(`constant of missing ${literal(texts)}`, name, "readonly string[]", (lead) =>
    layout(texts, lead),
  );
}

export function useRepeat(module: Module, { name, repeat }: FieldModel): Expression {
  return module.constantOnce(
    `constant of repeat ${literal(repeat)}`,
    `${lowerFirst(name)}Repeat`,
    module.fluxType("Repeat"),
    (lead) => layout(repeat, lead),
  );
}
