// What a change of a date's layouts does to the files that the old ones read.

import { isDeepStrictEqual } from "node:util";
import { dateFormatOf, isDateKind, isoEndOf, layoutsOf, lengthsOf } from "../../runtime/internal.js";
import type { DateFormat } from "../../runtime/tables/formats.js";
import type { FieldModel } from "../model.js";

/** Whether an old date could still be read, and give another value. */
export function readsDatesOtherwise(old: FieldModel, field: FieldModel): boolean {
  if (!isDateKind(old.kind) || !isDateKind(field.kind)) return false;
  const [before, after] = [dateFormatOf(old), dateFormatOf(field)];
  const lost = lostLayouts(old, field).map((layout) => lengthsOf({ ...layout, others: undefined }));
  const now = layoutsOf(after).filter((layout) => !layoutsOf(before).some((other) => isSameLayout(layout, other)));
  const mayFit = now
    .map((layout) => lengthsOf({ ...layout, others: undefined }))
    .some((is) => lost.some((was) => was.least <= is.most && is.least <= was.most));
  return mayFit || (lost.length < layoutsOf(before).length && isoEndOf(before) !== isoEndOf(after));
}

function isSameLayout(a: DateFormat, b: DateFormat): boolean {
  const partsOf = ({ firstYear, endOfDay, strict, others, unpadded, ...parts }: DateFormat): object => parts;
  return isDeepStrictEqual(partsOf(a), partsOf(b));
}

/** The old field's layouts that the new one does not read. */
export function lostLayouts(old: FieldModel, field: FieldModel): DateFormat[] {
  if (!isDateKind(old.kind) || !isDateKind(field.kind)) return [];
  // A day or a month that lacks its zero is still read, with a warning.
  const reads = (layout: DateFormat, before: DateFormat): boolean =>
    isSameLayout(layout, before) &&
    (before.unpadded ?? []).every((at) => at === before.day || at === before.month || layout.unpadded?.includes(at));
  return layoutsOf(dateFormatOf(old)).filter(
    (before) => !layoutsOf(dateFormatOf(field)).some((layout) => reads(layout, before)),
  );
}
