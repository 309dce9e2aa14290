// A spec's parts in words: for doc comments, reference pages, SQL comments and the diff.

import type { Total } from "../runtime/spec/layout.js";
import type { Identity } from "../runtime/spec/spec.js";
import { type FieldModel, groupsOf, type RuleModel, type SectionModel } from "./model.js";

/** The field's type, length and format as its guide writes them. */
export function guideNotation({ type, length, format, numeric }: FieldModel): string {
  return [type, length, format, numeric?.overpunch && "overpunch"].filter(Boolean).join(" ");
}

/** How the field's values are read, where the guide's notation does not show it. */
export function readingRemark({ kind, codes, dated }: FieldModel): string | undefined {
  if (dated?.firstYear !== undefined) return `Years ${dated.firstYear} to ${dated.firstYear + 99}.`;
  return kind === "flag" && codes?.trueCode !== undefined ? `True for ${codes.trueCode}.` : undefined;
}

export function describePlace({ type }: SectionModel): string {
  const place = type?.closes
    ? `Closes the group of ${type.closes}.`
    : type?.parent && `In the group of ${type.parent}.`;
  return [`Tag ${type?.tag}.`, place].filter(Boolean).join(" ");
}

export function describeField(field: FieldModel): string {
  const remarks = [
    field.unit && `In ${field.unit}.`,
    readingRemark(field),
    field.unused && "Not used by the distributor.",
    field.personal && "Personal data.",
    field.comment,
    field.note,
  ];
  return [`${field.number}. ${field.label}. \`${guideNotation(field)}\``, ...remarks].filter(Boolean).join(" ");
}

export function describeTotal({ field, sum, count, when = {}, lastDigits }: Total): string {
  const subject = sum ? `the sum of ${sum.join(" + ")}` : `the number of ${count?.join(" + ")} lines`;
  const conditions = Object.entries(when).map(([name, values]) => `${name} is ${values.join(" or ")}`);
  const where = conditions.length > 0 ? ` where ${conditions.join(" and ")}` : "";
  return `${field} is ${lastDigits ? `the last ${lastDigits} digits of ` : ""}${subject}${where}`;
}

export function describeIdentity({ recordType, key, variant, action, corrections, deletions }: Identity): string[] {
  return [
    `${recordType ? `a ${recordType}` : "a record"} is identified by ${key.join(", ")}`,
    variant && `several under one key are told apart by ${variant}`,
    corrections && `a line whose ${action} is ${corrections.join(" or ")} corrects it`,
    deletions && `a line whose ${action} is ${deletions.join(" or ")} deletes it`,
  ].flatMap((part) => part || []);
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
      const groups = Object.entries(groupsOf(rule)).map(([owner, codes]) => `${owner}: ${codes.join(", ")}`);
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
