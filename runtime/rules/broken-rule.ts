import type { Finding } from "../diagnostics/finding.js";
import { type Cause, type CitedField, MASK } from "../diagnostics/messages.js";
import type { Values } from "../spec/document.js";
import type { Field } from "../spec/field.js";
import { patternParams } from "../values/text.js";
import type { Figure } from "./arithmetic.js";
import { groupsOf } from "./comparisons.js";
import type { BrokenRule } from "./rule-log.js";

type FieldNamed = (name: string) => Field;

/** The finding for a rule that these values break. */
export function findingOf(rule: BrokenRule, fields: readonly Field[], values: Values): Finding {
  const fieldNamed: FieldNamed = (name) => fields.find((field) => field.name === name) as Field;
  const field = fieldNamed(rule.field);
  // The message of a rule that compares fields shows their values, which may be personal.
  const others = ("of" in rule ? rule.of : "other" in rule ? [rule.other] : []).map(fieldNamed);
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
  if (rule.kind === "required") {
    const when = Object.entries(rule.when ?? {}).map(([name, is]) => {
      const field = fieldNamed(name);
      return { ...cite(field), value: field.personal ? MASK : String(is) };
    });
    return { id: "rule/required", params: { when } };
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
  const [left, right] = rule.of.map((name) => values[name]) as [number | bigint, number | bigint];
  const params = {
    value: String(values[rule.field]),
    expected: rounded(rule.expected),
    tolerance: rounded(rule.tolerance),
    left: String(left),
    right: String(right),
    of: rule.of.map((name) => cite(fieldNamed(name))),
  };
  if (rule.kind === "product") return { id: "rule/product", params };
  const flag = rule.flag && !rule.rollover && left < right ? cite(fieldNamed(rule.flag)) : undefined;
  return { id: "rule/difference", params: { ...params, rollover: rule.rollover?.toString(), flag } };
}

export function cite({ number, label }: Field): CitedField {
  return { number, label };
}

function rounded(figure: Figure): string {
  return String(typeof figure === "number" ? Number(figure.toFixed(4)) : figure);
}
