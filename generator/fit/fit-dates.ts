// A text that holds dates, and a date that is not in its layout.

import { namesADate, namesAnIdentifier } from "../data-words.js";
import { type DateReading, dateReadingsOf } from "./date-layouts.js";
import type { Mend, Seen } from "./mend.js";
import { isNoDate, placeholderKeysOf } from "./placeholders.js";
import { mendOf, type SurveyedField } from "./surveyed-fields.js";

export function typeAsDate(site: SurveyedField): Mend | undefined {
  const { field } = site;
  const values = site.values.filter(({ text }) => !isNoDate(text));
  const isAllowed = (layout: string): boolean => {
    if (namesADate(field)) return !/^HHmm(ss)?$/.test(layout);
    if (namesAnIdentifier(field)) return false;
    // Digits alone, or 1.2.10, may be a date by chance.
    const isBare = /^[YMDHms]+$/.test(layout);
    return isBare
      ? layout.includes("YYYY") && layout.includes("DD") && values.length > 2
      : !/^[DM]\W[DM]\WYY$/.test(layout) || layout.includes("/");
  };
  return mendOfReadings(site, "it holds dates", values, dateReadingsOf(values, isAllowed));
}

export function fitDate(site: SurveyedField): Mend | undefined {
  const isTime = site.field.kind === "time";
  const values = site.values.filter(({ text }) => !isNoDate(text));
  const readings = dateReadingsOf(values, (layout) => layout.startsWith("H") === isTime);
  return mendOfReadings(site, "its dates are in another layout", site.refused, readings);
}

function mendOfReadings(
  site: SurveyedField,
  cause: string,
  values: readonly Seen[],
  readings: readonly DateReading[],
): Mend | undefined {
  const [best, rival] = readings;
  if (!best) return undefined;
  const { type, format, endOfDay } = best.keys;
  const [first = ""] = [format].flat();
  const { room } = site.field;
  const isTime = type === "H";
  const keys = {
    type: site.isUntyped ? type : undefined,
    length: room ? undefined : null,
    format,
    endOfDay,
    firstYear: /YYYY|ISO/.test(first) ? null : undefined,
    align: room && room > first.length && !site.field.align && !first.startsWith("ISO") ? "left" : undefined,
    ...(site.isUntyped &&
      placeholderKeysOf(
        site,
        site.values.filter(({ text }) => isNoDate(text)),
      )),
  };
  const mend = mendOf(site, isTime ? cause.replace("dates", "times") : cause, values, keys);
  if (!rival) return mend;
  const layouts = readings.map((reading) => [reading.keys.format].flat()[0]);
  const parts = layouts.some((layout) => layout?.startsWith("Y"))
    ? "the order of their parts"
    : "the day from the month";
  return { ...mend, doubt: `the sample does not tell ${parts}: ${layouts.join(" or ")}` };
}
