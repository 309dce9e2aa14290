import { rowsOf, takesRest } from "../../runtime/internal.js";
import {
  describeIdentity,
  describePlace,
  describeRule,
  describeTotal,
  guideNotation,
  layoutRemarks,
  readingRemark,
} from "../describe.js";
import { typeScriptOf } from "../field-kinds.js";
import {
  codeListsOf,
  type FieldModel,
  hasVariableCount,
  lineLengthOf,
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
    distributors: spec.match?.distributors.join(" or "),
    versions: spec.match?.versions.join(", "),
    separator: spec.dialect.separator === "\t" ? "tab" : spec.dialect.separator,
    isIntolerant: spec.dialect.tolerant === false,
    thousands: spec.dialect.thousands === " " ? "space" : spec.dialect.thousands,
    widths: spec.widths.join(" or "),
    types: spec.sections.flatMap(({ type }) => type?.recordType ?? []).join(", "),
    fileName: spec.fileName?.parts.map(({ role }) => role.toUpperCase()).join(spec.fileName.separator),
    sections: spec.sections.map((section) => ({
      title: section.type ? `Record ${section.type.recordType}` : upperFirst(sectionTitles[section.name]),
      summary: [
        section.type && describePlace(section),
        spec.dialect.fixedWidth &&
          `${lineLengthOf(section)} characters${section.fields.some(hasVariableCount) ? ", and those of the repeats whose count varies" : ""}${rowsOf(section).some(takesRest) ? ", and then the rest of the line" : ""}.`,
      ]
        .filter(Boolean)
        .join(" "),
      totals: section.totals?.map(describeTotal),
      fields: rowsOf(section).flatMap((row) => [
        fieldRow(row, symbols),
        ...rowsOf(row).map((member) => ({
          ...fieldRow(member, symbols),
          number: `${row.number}.${member.number}`,
          position: member.position && `+${member.position - 1}`,
          name: member.filler ? "" : `${row.name}[].${member.name}`,
        })),
      ]),
      rules: section.rules.filter(({ severity }) => !severity).map(describeRule),
      errorRules: section.rules.filter(({ severity }) => severity).map(describeRule),
    })),
    lifecycle: spec.lifecycle && {
      ...spec.lifecycle,
      key: spec.lifecycle.key.join(", "),
      steps: Object.entries(spec.lifecycle.next).map(([from, next]) => `${from} → ${next.join(" or ")}`),
    },
    identity: spec.identity && describeIdentity(spec.identity),
    lists: codeListsOf(spec),
  });
}

function fieldRow(field: FieldModel, symbols: Symbols): object {
  const type = typeScriptOf(field, {
    runtime: (name) => name,
    list: (list) => symbols.nameOf(listKey("type", list)),
    item: () => "object",
  });
  const remarks = [
    field.unit && `In ${field.unit}.`,
    readingRemark(field),
    ...layoutRemarks(field),
    field.unused && "Not used.",
    field.personal && "Personal data.",
    field.identifier && "An identifier.",
    field.pattern && `Expects ${field.pattern.expected}.`,
    field.comment,
    field.note && `Ruling: ${field.note}`,
  ];
  return {
    ...field,
    notation: guideNotation(field),
    typeScript: field.filler ? "" : type.replaceAll("|", "\\|").replaceAll("`", "'"),
    remarks: remarks.filter(Boolean).join(" "),
  };
}
