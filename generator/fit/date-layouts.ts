// The layout that a column's dates are in, if they show it.

import { readCanonical } from "../../runtime/internal.js";
import { compileDateFormats, TIMESTAMP_FORMAT } from "../load/date-format.js";
import { countOf, isNearlyAll, isProof, type Seen } from "./mend.js";

const DAYS = ["YYYY-MM-DD", "DD-MM-YYYY", "MM-DD-YYYY", "DD-MM-YY", "MM-DD-YY", "DD-MMM-YYYY", "DD-MMM-YY"];
const unpadded = (layout: string): string => layout.replace("DD", "D").replace(/\bMM\b/, "M");

/** Of two that read the same dates, the first is taken. */
const DATE_LAYOUTS = [
  ...["-", "/", ".", " ", ""].flatMap((mark) => DAYS.map((layout) => layout.replaceAll("-", mark))),
  ...["-", "/", ".", " "].flatMap((mark) => DAYS.map((layout) => unpadded(layout).replaceAll("-", mark))),
  ...["YY-MM-DD", "YYMMDD", "MMM D, YYYY", "YYYY-MM", "YYYY/MM", "MM/YYYY", "MM-YYYY", "YYYYMM", "MMYYYY", "MMM YYYY"],
].map((layout) => {
  const source = layout.replace(/MMM|([YMD])\1*|\./g, (token) =>
    token === "MMM" ? "[a-z]{3}" : token === "." ? "\\." : `\\d{${token.length === 1 ? "1,2" : token.length}}`,
  );
  return { layout, shape: new RegExp(`^${source}$`, "i") };
});

const WITH_TIME = /^(?:(.+?)([ T_-]))?(\d\d?):\d\d(:\d\d(?:([.,])(\d{1,6}))?)?$/;
const WITH_COMPACT_TIME = /^(?:(\d{8})([ T_-]?))?\d{4}(\d\d)?$/;
const WITH_ZONE = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)$/;

/** Those that have its shape. */
function layoutsOf(text: string): string[] {
  if (WITH_ZONE.test(text)) return [TIMESTAMP_FORMAT];
  const ofDate = (date: string): string[] =>
    DATE_LAYOUTS.flatMap(({ layout, shape }) => (shape.test(date) ? layout : []));
  const after = (date: string | undefined, link = "", times: string[]): string[] =>
    date === undefined ? times : ofDate(date).flatMap((layout) => times.map((time) => layout + link + time));
  const [timed, date, link, hour, seconds, mark = "", fraction = ""] = WITH_TIME.exec(text) ?? [];
  const rest = `:mm${seconds ? ":ss" : ""}${mark}${"f".repeat(fraction.length)}`;
  if (timed) return after(date, link, hour?.length === 2 ? [`HH${rest}`, `H${rest}`] : [`H${rest}`]);
  const [compact, day, dayLink, second] = WITH_COMPACT_TIME.exec(text) ?? [];
  return [...ofDate(text), ...(compact ? after(day, dayLink, [second ? "HHmmss" : "HHmm"]) : [])];
}

export function mayBeDate(text: string): boolean {
  return text.length <= 35 && layoutsOf(text).length > 0;
}

export interface DateReading {
  /** The keys of a field that reads them. */
  keys: { type: "D" | "H"; format: string | string[]; endOfDay: true | undefined };
  /** The values that it does not read. */
  misses: Seen[];
}

/**
 * The ways to read nearly all these values, the best first. There are several if the values do not show the order of
 * their parts. `isAllowed` rules layouts out.
 */
export function dateReadingsOf(values: readonly Seen[], isAllowed: (layout: string) => boolean): DateReading[] {
  const total = countOf(values);
  const shaped = values.filter(({ text }) => mayBeDate(text));
  if (!isNearlyAll(countOf(shaped), total)) return [];
  const byOrder = new Map<string, string[]>();
  for (const layout of new Set(shaped.flatMap(({ text }) => layoutsOf(text)))) {
    const order = layout.replace(/[^YMD]/g, "").replace(/(.)\1+/g, "$1");
    if (isAllowed(layout)) byOrder.set(order, [...(byOrder.get(order) ?? []), layout]);
  }
  const endOfDay = isProof(countOf(values.filter(({ text }) => /(^|[ T])24:00/.test(text))), total) || undefined;
  const readings = [...byOrder.values()]
    .flatMap((layouts) => readingIn(layouts, values, endOfDay) ?? [])
    .sort((a, b) => countOf(a.misses) - countOf(b.misses));
  const least = countOf(readings[0]?.misses ?? values);
  return isNearlyAll(total - least, total)
    ? readings.filter(({ misses }) => !isProof(countOf(misses) - least, total))
    : [];
}

/** The layout that reads the most, and then others while they read more than damage would explain. */
function readingIn(
  layouts: readonly string[],
  values: readonly Seen[],
  endOfDay: true | undefined,
): DateReading | undefined {
  const total = countOf(values);
  const chosen: string[] = [];
  let misses = [...values];
  for (;;) {
    const trials = layouts.map((layout) => ({ layout, left: missesOf(layout, misses, endOfDay) }));
    const [best] = trials.sort((a, b) => countOf(a.left) - countOf(b.left));
    const gain = countOf(misses) - countOf(best?.left ?? misses);
    if (
      !best ||
      gain === 0 ||
      (chosen.length > 0 && (!isProof(gain, total) || isNearlyAll(total - countOf(misses), total)))
    )
      break;
    chosen.push(best.layout);
    misses = best.left;
  }
  // The first gives the value's precision.
  const [first] = chosen.sort((a, b) => b.length - a.length);
  if (first === undefined) return undefined;
  const type = first.startsWith("H") ? "H" : "D";
  return { keys: { type, format: chosen.length > 1 ? chosen : first, endOfDay }, misses };
}

function missesOf(layout: string, values: readonly Seen[], endOfDay: true | undefined): Seen[] {
  const field =
    layout === TIMESTAMP_FORMAT ? { kind: "timestamp" as const } : compileDateFormats([layout], { endOfDay });
  if (typeof field === "string") return [...values];
  // Without this, 20120112 could be the 20th of December of the year 112.
  const isPlausible = (iso: unknown): boolean =>
    typeof iso === "string" && /^(1[89]\d\d|2[01]\d\d|9999|0001|\d\d:)/.test(iso);
  return values.filter(({ text }) => !isPlausible(readCanonical(field, text, ".")));
}
