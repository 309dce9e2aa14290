// The encoder works the totals out. The records are made so that each total has something to add up, and fits its field.

import type { Field, NumberFormat, Spec } from "gazflux/runtime";
import { parseTerm, type SampleHint, type Section } from "../../runtime/internal.js";
import { greatestFigure, sampleFormatOf } from "./figures.js";
import { USUAL_ITEMS } from "./line-maker.js";
import { type GroupOutline, isCount } from "./outline.js";

/** A narrower format for each `type.field` that is summed. */
export function formatsOfTerms(
  spec: Spec,
  branches: readonly GroupOutline[],
  records: number,
): Map<string, NumberFormat> {
  const types = spec.recordTypes ?? [];
  const tables = [...(spec.recordTypes ?? [spec.body]), ...(spec.footer ? [spec.footer] : [])];
  const nameOf = (table: Section): string => table.recordType ?? (table === spec.footer ? "footer" : "body");
  const formats = new Map<string, NumberFormat>();
  /** How many values each record has of it. */
  const items = new Map<string, number>();
  for (const table of tables)
    for (const row of table.fields)
      for (const field of row.fields ?? [row]) {
        const term = [nameOf(table), row.name, ...(field === row ? [] : [field.name])].join(".");
        const format = sampleFormatOf(field);
        if (format) formats.set(term, format);
        items.set(term, mostItemsOf(row));
      }
  const narrow = (holder: Section, size: number): void => {
    // A total that adds up other totals of its line comes last in the list, and has to be handled first.
    for (const { field, sum = [], lastDigits } of holder.totals?.toReversed() ?? []) {
      const own = formats.get(`${nameOf(holder)}.${field}`) as NumberFormat;
      const greatest = lastDigits ? Number.POSITIVE_INFINITY : greatestFigure(own) / (Math.max(size, 1) * sum.length);
      for (const term of sum.map((text) => text.replace(/^-/, "")))
        if (!isCount(term, types))
          formats.set(term, within(formats.get(term) as NumberFormat, own, greatest / (items.get(term) as number)));
    }
  };
  const visit = ({ closers, most, children }: GroupOutline): void => {
    for (const closer of closers) narrow(closer, most);
    children.forEach(visit);
  };
  if (spec.footer) narrow(spec.footer, records);
  branches.forEach(visit);
  return formats;
}

/** For each field of this type that a total's `when` tests, the values that make a record count. */
export function hintsFromConditions(
  { recordTypes = [], footer }: Spec,
  { recordType = "body" }: Section,
): Record<string, SampleHint> {
  const values = new Map<string, string[]>();
  for (const { sum, count, when = {} } of [...recordTypes, footer].flatMap((holder) => holder?.totals ?? [])) {
    if (!(sum ?? count)?.some((term) => parseTerm(term).recordType === recordType)) continue;
    for (const [name, kept] of Object.entries(when))
      values.set(name, [...(values.get(name) ?? []), ...kept.map(String)]);
  }
  return Object.fromEntries([...values].map(([name, oneOf]) => [name, { oneOf }]));
}

function mostItemsOf({ repeat }: Field): number {
  return repeat
    ? (repeat.times ?? Math.max(repeat.min ?? USUAL_ITEMS, USUAL_ITEMS, ...Object.values(repeat.counts ?? {})))
    : 1;
}

function within(term: NumberFormat, total: NumberFormat, greatest: number): NumberFormat {
  const ownDigits = Math.ceil(Math.log10(greatestFigure(term) + 1e-9));
  return {
    digits: Math.max(0, Math.min(ownDigits, Math.floor(Math.log10(greatest)))),
    decimals: greatest < 1 ? 0 : Math.min(term.decimals ?? 0, total.decimals ?? 0),
    signed: term.signed && total.signed,
  };
}
