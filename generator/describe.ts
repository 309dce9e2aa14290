// A spec's parts in words: for doc comments, reference pages, SQL comments and the diff.

import { layoutsOf, outerTypesOf } from "../runtime/internal.js";
import type { Identity } from "../runtime/spec/spec.js";
import type { Total } from "../runtime/tables/layout.js";
import type { Repeat } from "../runtime/tables/repeat.js";
import { type FieldModel, groupsOf, type LooseField, type RuleModel, type SectionModel } from "./model.js";
import { upperFirst } from "./names.js";

/** The field's type, length and format as its guide writes them. */
export function guideNotation({ type, length, format, numeric }: LooseField): string {
  return [type, length, format, numeric?.overpunch && "overpunch", numeric?.trailingSign && "sign last"]
    .filter(Boolean)
    .join(" ");
}

/** How the field's values are read, where the guide's notation does not show it. */
export function readingRemark({ kind, codes, dated }: FieldModel): string | undefined {
  const firstYear = firstYearOf({ dated });
  if (firstYear !== undefined) return `Years ${firstYear} to ${firstYear + 99}.`;
  if (kind === "exact") return "Its exact value, as text.";
  const spellings = Object.entries(codes?.spellings ?? {}).map(
    ([code, texts]) => `${code} may be written ${texts.join(" or ")}.`,
  );
  const flag = kind === "flag" && codes?.trueCode !== undefined ? [`True for ${codes.trueCode}.`] : [];
  return [...flag, ...spellings].join(" ") || undefined;
}

/** For a date that may have a year of two digits. */
export function firstYearOf({ dated }: Pick<FieldModel, "dated">): number | undefined {
  return dated && layoutsOf(dated).find((layout) => layout.firstYear)?.firstYear;
}

/** What a row says beyond its type, by the key of the spec that says it. */
export function layoutTraits(field: FieldModel): Record<string, string | undefined> {
  const { filler, repeat, value, pinned, missing, min, max, sign, impliedDecimals, sameAs, numbered } = field;
  const { align, column, dated, numeric } = field;
  return {
    align: align && `aligned ${align}`,
    column: column && `in the column ${column.join(" or ")}`,
    endOfDay: dated && layoutsOf(dated).some((layout) => layout.endOfDay) ? "24:00 ends the day" : undefined,
    symbol: numeric?.marks?.symbol && `may be written with ${numeric.marks.symbol}`,
    exponent: numeric?.marks?.exponent && "may have an exponent",
    filler: filler ? "a filler, never read" : undefined,
    repeat: repeat && describeRepeat(repeat),
    value: value === undefined || pinned ? undefined : `always ${value}`,
    missing: missing && `null if ${missing.map((text) => text || "empty").join(" or ")}`,
    min: min === undefined ? undefined : `at least ${min}`,
    max: max === undefined ? undefined : `at most ${max}`,
    sign: sign && `negative if ${sign.field} is ${sign.negative.join(" or ")}`,
    impliedDecimals: impliedDecimals && `has as many decimals as ${impliedDecimals} says`,
    sameAs: sameAs && `equals ${sameAs.of}.${sameAs.field}`,
    numbered: numbered && `counts from ${numbered.from} in ${numbered.within ? `each ${numbered.within}` : "the body"}`,
  };
}

export function layoutRemarks(field: FieldModel): string[] {
  return Object.values(layoutTraits(field)).flatMap((trait) => (trait ? `${upperFirst(trait)}.` : []));
}

function describeRepeat(repeat: Repeat): string {
  const { times, counts, min = 0, max } = repeat;
  const by = repeat.by && [repeat.by.of ?? [], repeat.by.field].flat().join(".");
  if (!by) return `repeated ${times ?? `${min} to ${max}`} times`;
  if (!counts) return `repeated as many times as ${by} says`;
  return `repeated by ${by}: ${Object.entries(counts)
    .map(([value, count]) => `${count} times for ${value || "empty"}`)
    .join(", ")}`;
}

/** The conditions that choose a record type. */
export function describeWhen({ type }: SectionModel): string | undefined {
  return type?.when
    ?.map(({ of, field, is }) => `${of ? `${of}.` : ""}${field} is ${is.map((text) => text || "empty").join(" or ")}`)
    .join(" and ");
}

export function describeOccurs({ type }: SectionModel): string | undefined {
  const { min, max } = type?.occurs ?? {};
  if (min === undefined) return max === undefined ? undefined : `at most ${max}`;
  return max === undefined ? `at least ${min}` : min === max ? `exactly ${min}` : `${min} to ${max}`;
}

export function describePlace(section: SectionModel): string {
  const { type } = section;
  const outer = outerTypesOf(type).join(" or ");
  const [when, occurs] = [describeWhen(section), describeOccurs(section)];
  const sentences = [
    type?.tag && `Tag ${type.tag}.`,
    when && `Chosen if ${when}.`,
    !type?.tag && !when && "Any line that no other type fits.",
    outer && `${type?.closes ? "Closes" : "In"} the group of ${outer}.`,
    occurs && `${upperFirst(occurs)} in ${outer ? "each group" : "a file"}.`,
    type?.widths && `A line has ${type.widths.join(" or ")} of its fields.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Without its number, which a later version may move while it inherits the comment. */
export function describeField(field: FieldModel): string {
  const remarks = [
    field.unit && `In ${field.unit}.`,
    readingRemark(field),
    ...layoutRemarks(field),
    field.unused && "Not used by the distributor.",
    field.personal && "Personal data.",
    field.comment,
    field.note,
  ];
  return [`${field.label}.`, !field.fields && `\`${guideNotation(field)}\``, ...remarks].filter(Boolean).join(" ");
}

function describeSum(terms: readonly string[]): string {
  return terms.join(" + ").replaceAll("+ -", "− ");
}

export function describeTotal({ field, sum, count, when = {}, lastDigits }: Total): string {
  const subject = sum ? `the sum of ${describeSum(sum)}` : `the number of ${count?.join(" + ")} lines`;
  const conditions = Object.entries(when).map(([name, values]) => `${name} is ${values.join(" or ")}`);
  const where = conditions.length > 0 ? ` where ${conditions.join(" and ")}` : "";
  return `${field} is ${lastDigits ? `the last ${lastDigits} digits of ` : ""}${subject}${where}`;
}

export function describeIdentity({
  recordType,
  key,
  variant,
  span,
  action,
  corrections,
  deletions,
}: Identity): string[] {
  return [
    `${recordType ? `a ${recordType}` : "a record"} is identified by ${key.join(", ")}`,
    variant && `several under one key are told apart by ${variant.join(", ")}`,
    span && `a line covers ${span.from} to ${span.to}${span.of ? `, of its ${span.of}` : ""}`,
    corrections && `a line whose ${action} is ${corrections.join(" or ")} corrects it`,
    deletions && `a line whose ${action} is ${deletions.join(" or ")} deletes it`,
  ].flatMap((part) => part || []);
}

export function describeRule(rule: RuleModel): string {
  const conditions = Object.entries(rule.when ?? {}).map(
    ([name, value]) => `${name} is ${[value].flat().join(" or ")}`,
  );
  return `${rule.field} ${demand(rule)}${conditions.length > 0 ? `, when ${conditions.join(" and ")}` : ""}${rule.severity ? " (an error)" : ""}`;
}

function demand(rule: RuleModel): string {
  switch (rule.kind) {
    case "required":
      return "is filled";
    case "empty":
      return "is empty";
    case "together":
      return `is filled exactly when ${rule.other} is`;
    case "notBefore":
      return `is not before ${rule.other}`;
    case "notBelow":
      return `is not below ${rule.other}`;
    case "unique":
      return `is unique in the file${rule.with.length > 0 ? `, with ${rule.with.join(" and ")}` : ""}`;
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
    case "product": {
      const { of, tolerance, uncertainty } = rule;
      const times = rule.times === undefined ? "" : ` × ${rule.times}`;
      const margins = of
        .toReversed()
        .map((other, index) => (uncertainty[index] ? ` + ${uncertainty[index]} × ${other}${times}` : ""));
      return `= ${of.join(" × ")}${times}, within ${tolerance}${margins.join("")}`;
    }
    case "sum":
      return `= ${describeSum(rule.of)}, within ${rule.tolerance}`;
  }
}
