// A section's rules as code: a function for each, and one that calls them all.

import { fieldsOfRule, groupsOf, keyOf, type LineRule, lineRulesOf, nounOf, type SectionModel } from "../model.js";
import { ruleKey } from "../place/place-modules.js";
import type { SectionPlan } from "../place/place-section.js";
import { usePattern } from "./emit-constants.js";
import type { Module } from "./module.js";
import { block, call, Expression, fitsOnLine, layout, literal, quote } from "./syntax.js";

interface Check {
  /** The constants that it works out first, by their names. */
  figures?: Record<string, string>;
  /** True if the rule is broken. */
  isBroken: string;
  /** What the message needs, beyond the rule's kind and field. */
  details: object;
}

/** What a function calls the values of a line. */
export function subjectOf({ name }: SectionModel): string {
  return name === "body" ? "record" : name;
}

/** Returns the function that checks a line, if the section has rules that one line is enough for. */
export function emitRules(module: Module, { section, ownRules }: SectionPlan, type: string): Expression | undefined {
  const subject = subjectOf(section);
  const log = `rules: ${module.fluxType("RuleLog")}`;
  for (const rule of ownRules) {
    const statements = statementsOf(rule, conditionsOf(section, rule), checkOf(module, section, rule));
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

function conditionsOf(section: SectionModel, { when = {} }: LineRule): string[] {
  return Object.entries(when).map(([name, value]) => {
    const isBigint = section.fields.some((field) => field.name === name && field.kind === "bigint");
    return `${subjectOf(section)}.${name} === ${literal(isBigint ? BigInt(value) : value)}`;
  });
}

function checkOf(module: Module, section: SectionModel, rule: LineRule): Check {
  const read = (field: string): string => `${subjectOf(section)}.${field}`;
  const runtime = (name: string, ...args: (string | number)[]): string => `${module.flux(name)}(${args.join(", ")})`;
  const value = read(rule.field);
  const expected = new Expression("expected");
  switch (rule.kind) {
    case "required":
      return { isBroken: `${value} === null`, details: { when: rule.when } };
    case "together":
      return { isBroken: `(${value} === null) !== (${read(rule.other)} === null)`, details: { other: rule.other } };
    case "notBefore": {
      const hasOffsets = section.fields.some(({ name, kind }) => name === rule.field && kind === "timestamp");
      const isBroken = runtime(hasOffsets ? "isEarlier" : "isBefore", value, read(rule.other));
      return { isBroken, details: { other: rule.other } };
    }
    case "notBelow":
      return { isBroken: runtime("isBelow", value, read(rule.other)), details: { other: rule.other } };
    case "belongs": {
      const groups = module.constantOnce(
        `groups ${rule.name} of ${keyOf(section)}`,
        `${rule.name}Groups`,
        module.fluxType("CodeGroups"),
        (lead) => layout(groupsOf(rule), lead),
      );
      const isBroken = runtime("isInOtherGroup", value, read(rule.other), groups.text);
      return { isBroken, details: { other: rule.other, groups } };
    }
    case "pattern": {
      const pattern = usePattern(module, rule.pattern);
      return { isBroken: `${value} !== null && !${pattern.text}.regex.test(${value})`, details: { pattern } };
    }
    case "difference": {
      const { of, tolerance, rollover: { wheels, flag } = {} } = rule;
      const operands = of.map(read);
      const isBroken = runtime("isOff", value, "expected", tolerance);
      if (!wheels)
        return {
          figures: { expected: runtime("difference", ...operands) },
          isBroken,
          details: { of, expected, tolerance },
        };
      const figures = {
        rollover: runtime("rollover", ...operands, read(wheels), ...(flag ? [read(flag)] : [])),
        expected: runtime("difference", ...operands, "rollover"),
      };
      return { figures, isBroken, details: { of, expected, tolerance, rollover: new Expression("rollover"), flag } };
    }
    case "product": {
      const { of, tolerance, uncertainty } = rule;
      // Each factor's uncertainty is multiplied by the other factor.
      const margins = of
        .toReversed()
        .flatMap((other, index) =>
          uncertainty[index] ? `${uncertainty[index]} * ${runtime("abs", read(other))}` : [],
        );
      return {
        figures: { expected: runtime("product", ...of.map(read)), tolerance: [tolerance, ...margins].join(" + ") },
        isBroken: runtime("isOff", value, "expected", "tolerance"),
        details: { of, expected, tolerance: new Expression("tolerance") },
      };
    }
  }
}
