// The encoder works the totals out. The records are made so that each total has something to add up, and fits its field.

import type { NumberFormat, Section, Spec } from "gazflux/runtime";
import type { SampleHint } from "gazflux/tools";
import { greatestFigure } from "./figures.js";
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
  const formats = new Map(
    tables.flatMap((table) =>
      table.fields.flatMap(({ name, numeric }): [string, NumberFormat][] =>
        numeric ? [[`${nameOf(table)}.${name}`, numeric]] : [],
      ),
    ),
  );
  const narrow = (holder: Section, size: number): void => {
    // A total that adds up other totals of its line comes last in the list, and has to be handled first.
    for (const { field, sum = [], lastDigits } of holder.totals?.toReversed() ?? []) {
      const own = formats.get(`${nameOf(holder)}.${field}`) as NumberFormat;
      const greatest = lastDigits ? Number.POSITIVE_INFINITY : greatestFigure(own) / (Math.max(size, 1) * sum.length);
      for (const term of sum)
        if (!isCount(term, types)) formats.set(term, within(formats.get(term) as NumberFormat, own, greatest));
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
    if (!(sum ?? count)?.some((term) => term.split(".")[0] === recordType)) continue;
    for (const [name, kept] of Object.entries(when))
      values.set(name, [...(values.get(name) ?? []), ...kept.map(String)]);
  }
  return Object.fromEntries([...values].map(([name, oneOf]) => [name, { oneOf }]));
}

function within(term: NumberFormat, total: NumberFormat, greatest: number): NumberFormat {
  const ownDigits = Math.ceil(Math.log10(greatestFigure(term) + 1e-9));
  return {
    digits: Math.max(0, Math.min(ownDigits, Math.floor(Math.log10(greatest)))),
    decimals: greatest < 1 ? 0 : Math.min(term.decimals ?? 0, total.decimals ?? 0),
    signed: term.signed && total.signed,
  };
}
