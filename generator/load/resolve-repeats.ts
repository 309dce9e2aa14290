// How many items a row has, and whether a reader could tell.

import type { Repeat } from "../../runtime/tables/repeat.js";
import { type FieldModel, hasVariableCount, pathOf, type SectionModel } from "../model.js";
import type { Context } from "./context.js";
import { tableOf } from "./merge.js";
import type { RawField } from "./schema.js";
import type { Path } from "./yaml-file.js";

type RawRepeat = NonNullable<RawField["repeat"]>;

/** A line of 64 KiB holds no more. */
const MOST_ITEMS = 32_768;

export function formOfRepeat(raw: RawRepeat | undefined): "times" | "by" | "max" | undefined {
  if (raw === undefined) return undefined;
  if (typeof raw === "string") return /^-?\d+$/.test(raw) ? "times" : "by";
  return raw.by === undefined ? "max" : "by";
}

/** `by` is left as the spec writes it, until the other tables are known. */
export function resolveRepeat(context: Context, row: Path, raw: RawRepeat): Repeat | undefined {
  const at = [...row, "repeat"];
  if (row.length > tableOf(row).length + 2)
    return context.report("a repeat cannot be inside another; list its rows one by one", at);
  const { by, counts, min, max } = typeof raw === "string" ? { by: raw } : raw;
  const form = formOfRepeat(raw);
  const tooMany = [form === "times" ? by : max, ...Object.values(counts ?? {})].find(
    (count) => Number(count) > MOST_ITEMS,
  );
  if (tooMany) return context.report(`no line can hold ${tooMany} items; check the count`, at);
  if (form === "times")
    return Number(by) > 0
      ? { times: Number(by) }
      : context.report("a count starts at 1; raise it, or remove the row", at);
  if (row[0] !== "body")
    return context.report("in a header or the footer, a repeat has a fixed count; write a number", at);
  if (by !== undefined) {
    if (min !== undefined || max !== undefined)
      return context.report("a repeat has by, or min and max, not both; to bound a count, put them on its field", at);
    if (counts && Object.keys(counts).length === 0)
      return context.reportMissing("counts is empty; give the count for each value, as in { 15: 96, 30: 48 }", [
        ...at,
        "counts",
      ]);
    const entries = Object.entries(counts ?? {}).map(([value, count]) => [value, Number(count)]);
    return { by: { field: by }, ...(counts && { counts: Object.fromEntries(entries) }) };
  }
  if (counts || max === undefined)
    return context.reportMissing("a repeat needs by, with the field that gives its count, or max; add one", at);
  if (context.spec.dialect?.fixedWidth)
    return context.report(
      "in fixed width, padding would hide how many there are; give a count, or the field that has it",
      at,
    );
  if (Number(min) > Number(max)) return context.report("min is above max; swap them", at);
  return { ...(min !== undefined && { min: Number(min) }), max: Number(max) };
}

/** Refuses the repeats whose cells a reader could not tell from those of other rows. */
export function checkRepeats(context: Context, section: SectionModel): void {
  const table = pathOf(section);
  const at = ({ number }: FieldModel): Path => [...table, "fields", number, "repeat"];
  for (const row of section.fields.filter(({ repeat }) => repeat?.times)) {
    const namesake = section.fields.find(({ name }) => new RegExp(`^${row.name}_\\d+(_|$)`).test(name));
    if (namesake)
      context.report(
        `${namesake.name} could be the name of a column of ${row.name}; rename one`,
        [...table, "fields", namesake.number, "name"],
        at(row),
      );
  }
  const variable = section.fields.filter(hasVariableCount);
  const open = variable.find(({ repeat }) => repeat?.max !== undefined);
  const hasWidths = (context.table(table).widths?.length ?? 0) > 0;
  for (const row of variable) {
    if (open && row.number > open.number)
      context.report(
        `${open.name} takes what the line has left, so ${row.name} after it needs a fixed count; write a number`,
        at(row),
        at(open),
      );
    else if (context.spec.dialect?.columnNames)
      context.report(
        `the count of ${row.name} varies, so its columns have no names; write a number, or set columnNames to false`,
        at(row),
        ["dialect", "columnNames"],
      );
    else if (hasWidths && (row === open || row.mayBeAbsent || !section.type))
      context.report(
        `a narrow line could not be told from one with fewer ${row.name}; remove widths, or write a number`,
        at(row),
        [...table, "widths"],
      );
  }
}
