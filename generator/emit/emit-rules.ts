// A section's rules as code: a function for each, and one that calls them all.

import { fieldsOfRule, groupsOf, keyOf, type LineRule, lineRulesOf, nounOf, type SectionModel } from "../model.js";
import { ruleKey } from "../place/place-modules.js";
import type { SectionPlan } from "../place/place-section.js";
import { type Check, calculationOf } from "./emit-calculations.js";
import { usePattern } from "./emit-constants.js";
import type { Module } from "./module.js";
import { block, call, Expression, fitsOnLine, layout, literal, quote } from "./syntax.js";

/** What a function calls the values of a line. */
export function subjectOf({ name }: SectionModel): string {
  return name === "body" ? "record" : name;
}

/** Returns the function that checks a line, if the section has rules that one line is enough for. */
export function emitRules(module: Module, { section, ownRules }: SectionPlan, type: string): Expression | undefined {
  const subject = subjectOf(section);
  const log = `rules: ${module.fluxType("RuleLog")}`;
  for (const rule of ownRules) {
    const statements = statementsOf(rule, conditionsOf(module, section, rule), checkOf(module, section, rule));
    module.addPendingConstants();
    // It asks only for its own fields, so that it also serves a version that changes others.
    const fields = [type, fieldsOfRule(rule).map(quote).join(" | ")];
    const oneLine = `${subject}: ${module.fluxType("Only", ...fields)}`;
    const parameter = fitsOnLine(oneLine, 3)
      ? oneLine
      : `${subject}: ${module.fluxType("Only")}<\n  ${fields.join(",\n  ")}\n>`;
    const head = call(`export function ${module.refer(ruleKey(section, rule))}`, [parameter, log], ": void ".length);
    module.add(block(`${head}: void`, statements));
  }
  const checks = lineRulesOf(section).map((rule) => module.refer(ruleKey(section, rule)));
  if (checks.length <= 1) return checks[0] === undefined ? undefined : new Expression(checks[0]);
  const name = module.symbols.declare(`checker of ${keyOf(section)}`, `check${nounOf(section)}`);
  const calls = checks.map((check) => `${check}(${subject}, rules);`);
  module.add(block(`function ${name}(${subject}: ${type}, ${log}): void`, calls));
  return new Expression(name);
}

function statementsOf(rule: LineRule, conditions: readonly string[], { figures, isBroken, details }: Check): string[] {
  const report = `rules.broken(${layout({ kind: rule.kind, field: rule.field, ...details, severity: rule.severity }, "")});`;
  const onlyIf = (tests: readonly string[], statements: string[]): string[] =>
    tests.length > 0 ? [block(`if (${tests.join(" && ")})`, statements)] : statements;
  if (!figures) return onlyIf([...conditions, isBroken], [report]);
  const constants = Object.entries(figures).map(([name, value]) => `const ${name} = ${value};`);
  return onlyIf(conditions, [...constants, ...onlyIf([isBroken], [report])]);
}

function conditionsOf(module: Module, section: SectionModel, { when = {} }: LineRule): string[] {
  return Object.entries(when).map(([name, wanted]) => {
    const [subject, values] = [`${subjectOf(section)}.${name}`, [wanted].flat()];
    const kind = section.fields.find((field) => field.name === name)?.kind;
    if (kind === "exact") return module.fluxCall("isAmong", subject, literal(values));
    const tests = [...new Set(values)].map(
      (value) => `${subject} === ${literal(kind === "bigint" ? BigInt(value) : value)}`,
    );
    return tests.length > 1 ? `(${tests.join(" || ")})` : tests.join("");
  });
}

function checkOf(module: Module, section: SectionModel, rule: LineRule): Check {
  const read = (field: string): string => `${subjectOf(section)}.${field}`;
  const value = read(rule.field);
  switch (rule.kind) {
    case "required":
      return { isBroken: `${value} === null`, details: { when: rule.when } };
    case "empty":
      return { isBroken: `${value} !== null`, details: { when: rule.when } };
    case "together":
      return { isBroken: `(${value} === null) !== (${read(rule.other)} === null)`, details: { other: rule.other } };
    case "notBefore": {
      const hasOffsets = section.fields.some(({ name, kind }) => name === rule.field && kind === "timestamp");
      const isBroken = module.fluxCall(hasOffsets ? "isInstantBefore" : "isBefore", value, read(rule.other));
      return { isBroken, details: { other: rule.other } };
    }
    case "notBelow":
      return { isBroken: module.fluxCall("isBelow", value, read(rule.other)), details: { other: rule.other } };
    case "belongs": {
      const groups = module.constantOnce(
        `groups ${rule.name} of ${keyOf(section)}`,
        `${rule.name}Groups`,
        module.fluxType("CodeGroups"),
        (lead) => layout(groupsOf(rule), lead),
      );
      const isBroken = module.fluxCall("isInOtherGroup", value, read(rule.other), groups.text);
      return { isBroken, details: { other: rule.other, groups } };
    }
    case "pattern": {
      const pattern = usePattern(module, rule.pattern);
      return { isBroken: `${value} !== null && !${pattern.text}.regex.test(${value})`, details: { pattern } };
    }
    case "difference":
    case "product":
    case "sum":
      return calculationOf(module, section, rule, read);
  }
}
