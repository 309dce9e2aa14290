import type { Finding } from "../diagnostics/finding.js";
import { type Cause, type CitedField, MASK } from "../diagnostics/messages.js";
import { spellExact } from "../kinds/exact-numbers.js";
import { patternParams } from "../kinds/text-checks.js";
import type { Field } from "../tables/field.js";
import type { Numeric, Operand } from "../tables/formats.js";
import { operandsOf } from "../tables/rule.js";
import type { BrokenRule } from "../tables/rule-log.js";
import type { Values } from "../tables/values.js";
import { groupsOf, isBelow } from "./comparisons.js";

type FieldNamed = (name: string) => Field;

/** The finding for a rule that these values break. */
export function findingOf(rule: BrokenRule, fields: readonly Field[], values: Values): Finding {
  const fieldNamed: FieldNamed = (name) => fields.find((field) => field.name === name) as Field;
  const field = fieldNamed(rule.field);
  // The message of a rule that compares fields shows their values, which may be personal.
  const others = ("of" in rule ? operandsOf(rule) : "other" in rule ? [rule.other] : []).map(fieldNamed);
  const textOf = ({ name }: Field): string => String(values[name] ?? "");
  return {
    ...causeOf(rule, fieldNamed, values),
    field,
    value: textOf(field),
    error: rule.severity === "error",
    maskedCause: others.length > 0 ? { id: "rule/masked", params: { others: others.map(cite) } } : undefined,
    cited: [field, ...others].map((one) => ({ field: one, value: textOf(one) })),
  };
}

function causeOf(rule: BrokenRule, fieldNamed: FieldNamed, values: Values): Cause {
  const value = String(values[rule.field]);
  if (rule.kind === "pattern") return { id: "rule/pattern", params: patternParams(rule.pattern, value) };
  if (!("of" in rule || "other" in rule)) {
    const when = Object.keys(rule.when ?? {}).map((name) => {
      const field = fieldNamed(name);
      return { ...cite(field), value: field.personal ? MASK : String(values[name]) };
    });
    return { id: rule.kind === "required" ? "rule/required" : "rule/not-empty", params: { when } };
  }
  if ("of" in rule) return arithmeticCause(rule, fieldNamed, values);
  const other = cite(fieldNamed(rule.other));
  const otherValue = String(values[rule.other]);
  switch (rule.kind) {
    case "together":
      return values[rule.field] === null
        ? { id: "rule/empty-alone", params: { other, otherValue } }
        : { id: "rule/filled-alone", params: { other } };
    case "notBefore":
      return { id: "rule/before", params: { value, other, otherValue } };
    case "notBelow":
      return { id: "rule/below", params: { value, other, otherValue } };
    case "belongs":
      return { id: "rule/other-group", params: { value, groups: groupsOf(value, rule.groups), other, otherValue } };
  }
}

function arithmeticCause(rule: Extract<BrokenRule, { of: unknown }>, fieldNamed: FieldNamed, values: Values): Cause {
  const operands = operandsOf(rule);
  const figures = operands.map((name) => String(values[name]));
  const { numeric } = fieldNamed(rule.field);
  const params = {
    value: String(values[rule.field]),
    expected: spell(rule.expected, numeric?.free ? 0 : numeric?.decimals),
    tolerance: spell(rule.tolerance),
    of: operands.map((name) => cite(fieldNamed(name))),
  };
  if (rule.kind === "sum") {
    const terms = figures.map((value, index) => ({ value, isSubtracted: rule.of[index] !== operands[index] }));
    return { id: "rule/sum", params: { ...params, terms } };
  }
  const [left = "", right = ""] = figures;
  if (rule.kind === "product") return { id: "rule/product", params: { ...params, left, right, times: rule.times } };
  const [end = null, start = null] = operands.map((name) => values[name] as Numeric);
  const flag = rule.flag && !rule.rollover && isBelow(end, start) ? cite(fieldNamed(rule.flag)) : undefined;
  return { id: "rule/difference", params: { ...params, left, right, rollover: rule.rollover?.toString(), flag } };
}

export function cite({ number, label }: Field): CitedField {
  return { number, label };
}

/** An exact figure has at least this many decimals. Any other is rounded. */
function spell(figure: Operand, places = 0): string {
  if (typeof figure === "number") return String(Number(figure.toFixed(4)));
  return typeof figure === "object" && figure !== null ? spellExact(figure, places) : String(figure);
}
