// A section's rules as one function, with a check for each.

import { type CodeBlockWriter, StructureKind } from "ts-morph";
import { groupsOf, keyOf, type RuleModel, type SectionModel } from "../model.js";
import { upperFirst } from "../names.js";
import { usePattern } from "./emit-constants.js";
import type { Module } from "./module.js";
import { Expression, layout, literal } from "./syntax.js";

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

/** What the names of a section's functions end with. */
export function nounOf(section: SectionModel): string {
  return upperFirst(section.type?.recordType ?? subjectOf(section));
}

/** Returns the function's name, if the section has rules that one line is enough to check. */
export function emitRules(module: Module, section: SectionModel, type: string): Expression | undefined {
  const checks = section.rules.flatMap((rule) =>
    rule.kind === "unique" ? [] : { rule, check: checkOf(module, section, rule) },
  );
  if (checks.length === 0) return undefined;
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
    statements(writer) {
      for (const { rule, check } of checks) writeCheck(writer, rule, conditionsOf(section, rule), check);
    },
  });
  return new Expression(name);
}

/** The members of a table that tell the runtime what `check` cannot. */
export function ruleMembers({ rules }: SectionModel): object {
  const unique = rules.flatMap(({ name: _, ...rule }) => (rule.kind === "unique" ? rule : []));
  return {
    ...(rules.some(({ severity }) => severity) && { hasErrorRules: true }),
    ...(unique.length > 0 && { unique }),
  };
}

function writeCheck(writer: CodeBlockWriter, rule: RuleModel, conditions: readonly string[], check: Check): void {
  const { figures, isBroken, details } = check;
  const writeReport = (...tests: string[]): void => {
    writer.write(`if (${tests.join(" && ")})`).block(() => {
      writer.writeLine(
        `rules.broken(${layout({ kind: rule.kind, field: rule.field, ...details, severity: rule.severity }, "")});`,
      );
    });
  };
  writer.writeLine(`// ${rule.name}`);
  if (!figures) {
    writeReport(...conditions, isBroken);
    return;
  }
  if (conditions.length > 0) writer.write(`if (${conditions.join(" && ")})`);
  writer.block(() => {
    for (const [name, value] of Object.entries(figures)) writer.writeLine(`const ${name} = ${value};`);
    writeReport(isBroken);
  });
}

function conditionsOf(section: SectionModel, { when = {} }: RuleModel): string[] {
  return Object.entries(when).map(([name, value]) => {
    const isBigint = section.fields.some((field) => field.name === name && field.kind === "bigint");
    return `${subjectOf(section)}.${name} === ${literal(isBigint ? BigInt(value) : value)}`;
  });
}

function checkOf(module: Module, section: SectionModel, rule: Exclude<RuleModel, { kind: "unique" }>): Check {
  const read = (field: string): string => `${subjectOf(section)}.${field}`;
  const call = (name: string, ...args: (string | number)[]): string => `${module.flux(name)}(${args.join(", ")})`;
  const value = read(rule.field);
  const expected = new Expression("expected");
  switch (rule.kind) {
    case "required":
      return { isBroken: `${value} === null`, details: { when: rule.when } };
    case "together":
      return { isBroken: `(${value} === null) !== (${read(rule.other)} === null)`, details: { other: rule.other } };
    case "notBefore": {
      const hasOffsets = section.fields.some(({ name, kind }) => name === rule.field && kind === "timestamp");
      const isBroken = call(hasOffsets ? "isEarlier" : "isBefore", value, read(rule.other));
      return { isBroken, details: { other: rule.other } };
    }
    case "notBelow":
      return { isBroken: call("isBelow", value, read(rule.other)), details: { other: rule.other } };
    case "belongs": {
      const groups = module.constantOnce(
        `groups ${rule.name} of ${keyOf(section)}`,
        `${rule.name}Groups`,
        module.fluxType("CodeGroups"),
        (lead) => layout(groupsOf(rule), lead),
      );
      const isBroken = call("isInOtherGroup", value, read(rule.other), groups.text);
      return { isBroken, details: { other: rule.other, groups } };
    }
    case "pattern": {
      const pattern = usePattern(module, rule.pattern);
      return { isBroken: `${value} !== null && !${pattern.text}.regex.test(${value})`, details: { pattern } };
    }
    case "difference": {
      const { of, tolerance, rollover: { wheels, flag } = {} } = rule;
      const operands = of.map(read);
      const isBroken = call("isOff", value, "expected", tolerance);
      if (!wheels)
        return {
          figures: { expected: call("difference", ...operands) },
          isBroken,
          details: { of, expected, tolerance },
        };
      const figures = {
        rollover: call("rollover", ...operands, read(wheels), ...(flag ? [read(flag)] : [])),
        expected: call("difference", ...operands, "rollover"),
      };
      return { figures, isBroken, details: { of, expected, tolerance, rollover: new Expression("rollover"), flag } };
    }
    case "product": {
      const { of, tolerance, uncertainty } = rule;
      // Each factor's uncertainty is multiplied by the other factor.
      const margins = of
        .toReversed()
        .flatMap((other, index) => (uncertainty[index] ? `${uncertainty[index]} * ${call("abs", read(other))}` : []));
      return {
        figures: { expected: call("product", ...of.map(read)), tolerance: [tolerance, ...margins].join(" + ") },
        isBroken: call("isOff", value, "expected", "tolerance"),
        details: { of, expected, tolerance: new Expression("tolerance") },
      };
    }
  }
}
