import type { Total } from "../../runtime/layout.js";
import { fieldKinds } from "../field-kinds.js";
import {
  codeListsOf,
  describePlace,
  distributorsOf,
  type FieldModel,
  guideNotation,
  isNullable,
  lineLengthOf,
  type RuleModel,
  readingRemark,
  type SpecModel,
  sectionTitles,
} from "../model.js";
import { upperFirst } from "../names.js";
import { listKey } from "../place/place-modules.js";
import type { Symbols } from "../place/symbols.js";
import { render } from "./template.js";

export function emitReferencePage(spec: SpecModel, symbols: Symbols): string {
  return render("reference.md", {
    ...spec,
    distributors: distributorsOf(spec).join(" or "),
    versions: spec.match?.versions.join(", "),
    separator: spec.dialect.separator === "\t" ? "tab" : spec.dialect.separator,
    widths: spec.widths.join(" or "),
    types: spec.sections.flatMap(({ type }) => type?.recordType ?? []).join(", "),
    fileName: spec.fileName?.parts.map(({ role }) => role.toUpperCase()).join(spec.fileName.separator),
    sections: spec.sections.map((section) => ({
      title: section.type ? `Record ${section.type.recordType}` : upperFirst(sectionTitles[section.name]),
      summary: [
        section.type && describePlace(section),
        spec.dialect.fixedWidth && `${lineLengthOf(section)} characters.`,
      ]
        .filter(Boolean)
        .join(" "),
      totals: section.totals?.map(describeTotal),
      fields: section.fields.map((field) => fieldRow(field, symbols)),
      rules: section.rules.map(describeRule),
    })),
    lifecycle: spec.lifecycle && {
      ...spec.lifecycle,
      key: spec.lifecycle.key.join(", "),
      steps: Object.entries(spec.lifecycle.next).map(([from, next]) => `${from} → ${next.join(" or ")}`),
    },
    lists: codeListsOf(spec),
  });
}

function fieldRow(field: FieldModel, symbols: Symbols): object {
  const type = fieldKinds[field.kind].typeScript ?? (field.codes && symbols.nameOf(listKey("type", field.codes)));
  const remarks = [
    field.unit && `In ${field.unit}.`,
    readingRemark(field),
    field.unused && "Not used.",
    field.pattern && `Expects ${field.pattern.expected}.`,
    field.comment,
    field.note && `Ruling: ${field.note}`,
  ];
  return {
    ...field,
    notation: guideNotation(field),
    typeScript: `${type}${isNullable(field) ? " \\| null" : ""}`,
    remarks: remarks.filter(Boolean).join(" "),
  };
}

export function describeTotal({ field, sum, count, when = {}, lastDigits }: Total): string {
  const subject = sum ? `the sum of ${sum.join(" + ")}` : `the number of ${count?.join(" + ")} lines`;
  const conditions = Object.entries(when).map(([name, values]) => `${name} is ${values.join(" or ")}`);
  const where = conditions.length > 0 ? ` where ${conditions.join(" and ")}` : "";
  return `${field} is ${lastDigits ? `the last ${lastDigits} digits of ` : ""}${subject}${where}`;
}

export function describeRule(rule: RuleModel): string {
  const conditions = Object.entries(rule.when ?? {}).map(([name, value]) => `${name} is ${value}`);
  return `${rule.field} ${demand(rule)}${conditions.length > 0 ? `, when ${conditions.join(" and ")}` : ""}`;
}

function demand(rule: RuleModel): string {
  switch (rule.kind) {
    case "required":
      return "is filled";
    case "together":
      return `is filled exactly when ${rule.other} is`;
    case "notBefore":
      return `is not before ${rule.other}`;
    case "belongs": {
      const owners = [...new Set(Object.values(rule.owners).flat())];
      const groups = owners.map(
        (owner) =>
          `${owner}: ${Object.keys(rule.owners)
            .filter((code) => rule.owners[code]?.includes(owner))
            .join(", ")}`,
      );
      return `goes with ${rule.other} (${groups.join("; ")})`;
    }
    case "pattern":
      return `is ${rule.pattern.expected}`;
    case "difference": {
      const { wheels, flag } = rule.rollover ?? {};
      const turn = wheels
        ? `, plus 10 to the power of ${wheels} if the index passed zero${flag ? ` (${flag})` : ""}`
        : "";
      return `= ${rule.of.join(" − ")}${turn}, within ${rule.tolerance}`;
    }
    case "product":
      return `= ${rule.of.join(" × ")}, within ${rule.tolerance} + ${rule.uncertainty[0]} × ${rule.of[1]} + ${rule.uncertainty[1]} × ${rule.of[0]}`;
  }
}
