import type { Finding } from "../diagnostics.js";
import type { Values } from "../document.js";
import type { Field } from "../field.js";
import { patternFault } from "../values/text.js";
import type { Figure } from "./arithmetic.js";
import { groupsOf } from "./comparisons.js";
import type { BrokenRule } from "./rule-log.js";

/** What there is to say of a rule that these values break. */
export function findingOf(rule: BrokenRule, fields: readonly Field[], values: Values): Finding {
  const fieldNamed = (name: string): Field => fields.find((field) => field.name === name) as Field;
  const finding: Finding = {
    code: "rule",
    cause: causeOf(rule, fieldNamed, values),
    field: fieldNamed(rule.field),
    value: String(values[rule.field] ?? ""),
  };
  const others = ("of" in rule ? rule.of : "other" in rule ? [rule.other] : []).map(fieldNamed);
  if (others.length > 0 && [finding.field, ...others].some((field) => field?.personal))
    finding.maskedCause = `does not agree with ${others.map(cite).join(" and ")}`;
  return finding;
}

function causeOf(rule: BrokenRule, fieldNamed: (name: string) => Field, values: Values): string {
  const value = values[rule.field];
  switch (rule.kind) {
    case "required": {
      const conditions = Object.entries(rule.when ?? {}).map(([name, is]) => `${cite(fieldNamed(name))} is ${is}`);
      return `empty, but a value is expected${conditions.length > 0 ? ` when ${conditions.join(" and ")}` : ""}`;
    }
    case "together":
      return value === null
        ? `empty, but a value is expected since ${cite(fieldNamed(rule.other))} is ${values[rule.other]}`
        : `filled, but expected empty since ${cite(fieldNamed(rule.other))} is`;
    case "notBefore":
      return `${value} is before ${cite(fieldNamed(rule.other))}; expected ${values[rule.other]} or later`;
    case "belongs":
      return `${value} goes with ${groupsOf(value as string, rule.groups).join(" or ")}, but ${cite(fieldNamed(rule.other))} is ${values[rule.other]}`;
    case "pattern":
      return patternFault(rule.pattern, value as string) as string;
    case "difference":
    case "product": {
      const [left, right] = rule.of.map((name) => values[name] as number) as [number, number];
      const turn = rule.rollover ? ` + ${rule.rollover} for passing zero` : "";
      const working = `${left} ${rule.kind === "product" ? "×" : "−"} ${right}${turn}, fields ${rule.of.map((name) => fieldNamed(name).number).join(" and ")}`;
      const hint =
        rule.flag && !turn && left < right
          ? `; the index fell, but ${cite(fieldNamed(rule.flag))} does not say that it passed zero`
          : "";
      return `${value}, but ${rounded(rule.expected)} ± ${rounded(rule.tolerance)} is expected (${working})${hint}`;
    }
  }
}

function cite({ number, label }: Field): string {
  return `field ${number} (${label})`;
}

function rounded(figure: Figure): string {
  return String(typeof figure === "number" ? Number(figure.toFixed(4)) : figure);
}
