import { type CodeBlockWriter, StructureKind } from "ts-morph";
import type { RuleModel, SectionModel } from "../model.js";
import { upperFirst } from "../names.js";
import { usePattern } from "./emit-constants.js";
import type { Module } from "./module.js";
import { Expression, literal, properties, writeCall, writeLines } from "./syntax.js";

/** The fields whose values the checker's method takes, in order. */
function operands(rule: RuleModel): string[] {
  const rollover = rule.kind === "difference" ? [rule.rollover?.wheels, rule.rollover?.flag] : [];
  return [
    rule.field,
    ...("other" in rule ? [rule.other] : []),
    ...("of" in rule ? rule.of : []),
    ...rollover.flatMap((name) => name ?? []),
  ];
}

/** Declares each rule as data, and the function that checks them all. */
export function emitRules(
  module: Module,
  section: SectionModel,
  typeName: string,
  subject: string,
): { rules?: Expression[]; check?: Expression } {
  if (section.rules.length === 0) return {};
  const constants = section.rules.map((rule) => declareRule(module, section, rule));
  const name = `check${upperFirst(subject)}`;
  module.add({
    kind: StructureKind.Function,
    name,
    parameters: [
      { name: subject, type: typeName },
      { name: "rules", type: module.type("RuleChecker") },
    ],
    returnType: "void",
    statements(writer) {
      for (const [index, rule] of section.rules.entries())
        writeCheck(writer, section, rule, constants[index] as Expression, subject);
    },
  });
  return { rules: constants, check: new Expression(name) };
}

function declareRule(module: Module, section: SectionModel, { name, ...rule }: RuleModel): Expression {
  const { owners, ...data } = {
    owners: undefined,
    ...rule,
    ...(rule.kind === "pattern" && { pattern: usePattern(module, rule.pattern) }),
  };
  return module.constant(`${section.name === "body" ? name : section.name + upperFirst(name)}Rule`, {
    type: module.type(`${upperFirst(rule.kind)}Rule`),
    initializer(writer) {
      writer.inlineBlock(() => {
        for (const line of properties(data)) writer.writeLine(`${line},`);
        if (owners) writeLines(writer, "owners: {", properties(owners), "},");
      });
    },
  });
}

function writeCheck(
  writer: CodeBlockWriter,
  section: SectionModel,
  rule: RuleModel,
  constant: Expression,
  subject: string,
): void {
  const call = (indent: number): void =>
    writeCall(
      writer,
      `rules.${rule.kind}`,
      [constant.text, ...operands(rule).map((name) => `${subject}.${name}`)],
      indent,
    );
  const conditions = Object.entries(rule.when ?? {}).map(([name, value]) => {
    const isBigint = section.fields.some((field) => field.name === name && field.kind === "bigint");
    return `${subject}.${name} === ${literal(isBigint ? BigInt(value) : value)}`;
  });
  if (conditions.length === 0) call(2);
  else writer.write(`if (${conditions.join(" && ")})`).block(() => call(4));
}
