import { StructureKind } from "ts-morph";
import { keyOf, type RuleModel, type SectionModel } from "../model.js";
import { upperFirst } from "../names.js";
import { usePattern } from "./emit-constants.js";
import type { Module } from "./module.js";
import { call, Expression, layout, literal } from "./syntax.js";

/** What a function calls the values of a line. */
export function subjectOf({ name }: SectionModel): string {
  return name === "body" ? "record" : name;
}

/** What the names of a section's functions end with. */
export function nounOf(section: SectionModel): string {
  return upperFirst(section.type?.recordType ?? subjectOf(section));
}

/** Declares each rule as data, and the function that checks them all. */
export function emitRules(
  module: Module,
  section: SectionModel,
  type: string,
): { rules?: Expression[]; check?: Expression } {
  if (section.rules.length === 0) return {};
  const rules = section.rules.map((rule) => declareRule(module, section, rule));
  const name = module.symbols.declare(`checker of ${keyOf(section)}`, `check${nounOf(section)}`);
  module.addPendingConstants();
  module.add({
    kind: StructureKind.Function,
    name,
    parameters: [
      { name: subjectOf(section), type },
      { name: "rules", type: module.fluxType("RuleLog") },
    ],
    returnType: "void",
    statements: section.rules.map((rule, index) => checkStatement(module, section, rule, rules[index] as Expression)),
  });
  return { rules, check: new Expression(name) };
}

function declareRule(module: Module, section: SectionModel, { name, ...rule }: RuleModel): Expression {
  const data = { ...rule, ...(rule.kind === "pattern" && { pattern: usePattern(module, rule.pattern) }) };
  return module.constantOnce(
    `rule ${name} of ${keyOf(section)}`,
    `${keyOf(section) === "body" ? name : (section.type?.recordType ?? section.name) + upperFirst(name)}Rule`,
    module.fluxType(`${upperFirst(rule.kind)}Rule`),
    (lead) => layout(data, lead),
  );
}

function checkStatement(module: Module, section: SectionModel, rule: RuleModel, constant: Expression): string {
  const subject = subjectOf(section);
  const args = ["rules", constant.text, ...operands(rule).map((name) => `${subject}.${name}`)];
  const hasOffsets =
    rule.kind === "notBefore" && section.fields.some(({ name, kind }) => name === rule.field && kind === "timestamp");
  const check = (indent: number): string =>
    `${call(module.flux(hasOffsets ? "checkNotEarlier" : `check${upperFirst(rule.kind)}`), args, indent)};`;
  const conditions = Object.entries(rule.when ?? {}).map(([name, value]) => {
    const isBigint = section.fields.some((field) => field.name === name && field.kind === "bigint");
    return `${subject}.${name} === ${literal(isBigint ? BigInt(value) : value)}`;
  });
  return conditions.length === 0
    ? check(2)
    : `if (${conditions.join(" && ")}) {\n  ${check(4).replaceAll("\n", "\n  ")}\n}`;
}

/** The fields whose values the rule's function takes, in order. */
function operands(rule: RuleModel): string[] {
  const rollover = rule.kind === "difference" ? [rule.rollover?.wheels, rule.rollover?.flag] : [];
  return [
    rule.field,
    ...("other" in rule ? [rule.other] : []),
    ...("of" in rule ? rule.of : []),
    ...rollover.flatMap((name) => name ?? []),
  ];
}
