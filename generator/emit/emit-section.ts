// One section's interface, reader, writer and field table, each with one line per field.

import { StructureKind } from "ts-morph";
import { fieldKinds } from "../field-kinds.js";
import { type FieldModel, guideNotation, isNullable, type SectionModel } from "../model.js";
import { upperFirst } from "../names.js";
import { useCodeList, useNumberFormat, usePattern } from "./emit-constants.js";
import { emitRules } from "./emit-rules.js";
import { docs, type Module } from "./module.js";
import type { Modules } from "./modules.js";
import { Expression, literal, objectLines, properties, writeLines } from "./syntax.js";

/** A field with its constants as the module names them. */
interface BoundField {
  field: FieldModel;
  constants: {
    size: number | undefined;
    numeric: Expression | undefined;
    codes: Expression | undefined;
    pattern: Expression | undefined;
  };
}

export function describeField(field: FieldModel): string {
  const remarks = [
    field.unit && `In ${field.unit}.`,
    field.unused && "Not used by the distributor.",
    field.comment,
    field.note,
  ];
  return [`${field.number}. ${field.label}. \`${guideNotation(field)}\``, ...remarks].filter(Boolean).join(" ");
}

export function homeOfType(modules: Modules, sectionHome: Module, { readsAs }: SectionModel): Module {
  return readsAs ? modules.home(readsAs.homes) : sectionHome;
}

/** Declares the section in `module`, as a constant of its own name. */
export function emitSection(modules: Modules, module: Module, section: SectionModel, typeName: string): void {
  if (!module.claim(section.name)) return;
  const subject = section.name === "body" ? "record" : section.name;
  const bound = section.fields.map((field) => bind(modules, module, field));

  const reader = `read${upperFirst(subject)}`;
  const typeHome = homeOfType(modules, module, section);
  if (section.readsAs) emitSection(modules, typeHome, section.readsAs, typeName);
  else emitTypeAndReader(modules, module, section, typeName, reader, bound);
  module.type(typeName, typeHome.id);
  const read = module.value(reader, typeHome.id);
  module.add({
    kind: StructureKind.Function,
    name: `write${upperFirst(subject)}`,
    parameters: [
      { name: "line", type: module.type("FieldWriter") },
      { name: subject, type: `${module.type("Input")}<${typeName}>` },
    ],
    returnType: "void",
    statements: bound.map(
      (item) => `line.${item.field.kind}(${[`${subject}.${item.field.name}`, ...argumentsOf(item)].join(", ")});`,
    ),
  });
  const checks = emitRules(module, section, typeName, subject);
  const fields = module.constant(`${section.name}Fields`, {
    isTable: true,
    type: `readonly ${module.type("Field")}[]`,
    initializer: (writer) => writeLines(writer, "[", bound.map(tableRow), "]"),
  });
  module.constant(section.name, {
    isExported: section.name !== "body",
    type: `${module.type("Section")}<${typeName}>`,
    initializer(writer) {
      const members = {
        fields,
        read,
        write: new Expression(`write${upperFirst(subject)}`),
        ...checks,
      };
      writer.inlineBlock(() => {
        for (const line of properties(members)) writer.writeLine(`${line},`);
        for (const [key, table] of Object.entries({ roles: section.roles, samples: section.samples })) {
          if (Object.keys(table).length === 0) continue;
          objectLines(table)(writer.write(`${key}: `));
          writer.write(",").newLine();
        }
      });
    },
  });
}

function emitTypeAndReader(
  modules: Modules,
  module: Module,
  section: SectionModel,
  typeName: string,
  reader: string,
  bound: readonly BoundField[],
): void {
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: typeName,
    properties: section.fields.map((field) => ({
      name: field.name,
      type: typeOf(modules, module, field),
      docs: docs(describeField(field)),
    })),
  });
  module.add({
    kind: StructureKind.Function,
    isExported: section.name !== "body",
    name: reader,
    parameters: [{ name: "line", type: module.type("FieldReader") }],
    returnType: typeName,
    statements: (writer) => writeLines(writer, "return {", bound.map(readField), "};"),
  });
}

function bind(modules: Modules, module: Module, field: FieldModel): BoundField {
  const { size, numeric, codes, pattern } = field;
  return {
    field,
    constants: {
      size,
      numeric: numeric && useNumberFormat(module, numeric),
      codes: codes && useCodeList(modules, module, codes),
      pattern: pattern && usePattern(module, pattern),
    },
  };
}

function typeOf(modules: Modules, module: Module, field: FieldModel): string {
  const name = fieldKinds[field.kind].typeScript(field);
  if (name === field.codes?.name) module.type(name, modules.home(field.codes.homes).id);
  else if (/^[A-Z]/.test(name)) module.type(name);
  return isNullable(field) ? `${name} | null` : name;
}

function argumentsOf({ field, constants }: BoundField): string[] {
  const values = fieldKinds[field.kind].parameters.map((parameter) => constants[parameter]);
  return values.slice(0, values.findLastIndex((value) => value !== undefined) + 1).map(literal);
}

function readField(item: BoundField): string {
  const { name, kind, mandatory, mayBeAbsent, mayEndLine } = item.field;
  const ifOptional = `line.skipEmpty()${mayEndLine ? " || line.skipEnd()" : ""} ? null : `;
  const guard = !mandatory ? ifOptional : mayBeAbsent ? "line.skipAbsent() ? null : " : "";
  return `${name}: ${guard}line.${kind}(${argumentsOf(item).join(", ")})`;
}

function tableRow({ field, constants }: BoundField): string {
  const { number, name, label, type, length, format, mandatory, unit, kind } = field;
  return literal({ number, name, label, type, length, format, mandatory, unit, kind, ...constants });
}
