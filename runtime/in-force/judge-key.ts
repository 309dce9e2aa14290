// The rules of docs/in-force.md, for the lines of one key. The database has the same rules, in its function judge_key.

import type { Identity } from "../spec/spec.js";
import { compare } from "../text/compare.js";
import { toJson } from "../text/to-json.js";
import { addTo, groupBy } from "./group-by.js";
import { actionOf, boundOf, earlierLineFirst, type KeptLine, type ReadFlux, textIn, variantOf } from "./kept-line.js";
import { NearestReading } from "./nearest-reading.js";

interface Reading {
  variant: readonly string[];
  /** Where its first original came. */
  firstFlux: ReadFlux | undefined;
  /** Its lines, in order, file by file. */
  byFlux: Map<ReadFlux, KeptLine[]>;
}

/** Returns the lines that are in force, and sets the `doubt` of any line that has one. */
export function judgeKey(lines: KeptLine[], identity: Identity): KeptLine[] {
  const isOriginal = ({ record }: KeptLine): boolean => actionOf(record, identity) === "original";
  lines.sort(earlierLineFirst);
  const standing = readingsOf(lines, identity).flatMap(({ firstFlux, byFlux }) => {
    const line = lastStanding(byFlux.values(), identity);
    return line ? { line, firstFlux } : [];
  });
  const current = standing.map(({ line }) => line);
  if (!lines.some(isOriginal)) for (const line of lines) line.doubt = "no-original";
  if (current.length < 2) return current;
  // With no span, nothing shows that two readings are of one meter.
  const meters = groupBy(current, (line) => (identity.span ? textIn(line, identity.span.of) : line));
  const cameTogether = standing.every(({ firstFlux }) => firstFlux === standing[0]?.firstFlux);
  if ((meters.size === 1 || cameTogether) && ![...meters.values()].some((own) => overlap(own, identity)))
    return current;
  for (const line of current) line.doubt = "several";
  const latest = current.sort(earlierLineFirst).at(-1)?.flux;
  return current.filter(({ flux }) => flux === latest);
}

/** Gives each line to its reading. */
function readingsOf(lines: readonly KeptLine[], identity: Identity): Reading[] {
  const byVariant = new Map<string, Reading>();
  for (const line of lines.filter(({ record }) => actionOf(record, identity) === "original")) {
    const variant = variantOf(line, identity);
    const key = variant.join("\0");
    if (!byVariant.has(key)) byVariant.set(key, { variant, firstFlux: line.flux, byFlux: new Map() });
  }
  if (byVariant.size === 0) byVariant.set("", { variant: [], firstFlux: undefined, byFlux: new Map() });
  const readings = [...byVariant.values()];
  const nearest = new NearestReading(readings);
  for (const line of lines) {
    const variant = variantOf(line, identity);
    const reading = byVariant.get(variant.join("\0")) ?? nearest.find(variant);
    if (reading) addTo(reading.byFlux, line.flux, line);
    else line.doubt = "ambiguous";
  }
  return readings;
}

/** The line of one reading that is left at the end, if it was not deleted. */
function lastStanding(files: Iterable<KeptLine[]>, identity: Identity): KeptLine | undefined {
  const { of, from, to } = identity.span ?? {};
  let last: KeptLine | undefined;
  let isDeleted = false;
  const repeatsSpan = (line: KeptLine): boolean =>
    [of, from, to].every((name) => last && textIn(line, name) === textIn(last, name));
  for (const lines of files) {
    // Distributors cancel and replace in either order.
    const early: KeptLine | undefined = isDeleted
      ? undefined
      : lines.find((line) => actionOf(line.record, identity) === "deletion" && repeatsSpan(line));
    if (early) isDeleted = true;
    let original: KeptLine | undefined;
    for (const line of lines) {
      const action = actionOf(line.record, identity);
      if (action !== "deletion") {
        if (action === "original" && original && valuesOf(original) !== valuesOf(line)) line.doubt = "two-figures";
        if (action === "original") original = line;
        [last, isDeleted] = [line, false];
      } else if (line !== early) {
        if (repeatsSpan(line)) [original, isDeleted] = [undefined, true];
        else line.doubt = "other-span";
      }
    }
  }
  return isDeleted ? undefined : last;
}

function valuesOf(line: KeptLine): string {
  return toJson(line.flux.section.fields.map(({ name, repeat }) => (repeat ? line.record[name] : textIn(line, name))));
}

/** An end that is not known could be anywhere. A span that ends before its start has passed zero. */
function overlap(lines: readonly KeptLine[], { span }: Identity): boolean {
  type Bound = ReturnType<typeof boundOf>;
  const stretches = lines.flatMap((line): [from: Bound, to: Bound][] => {
    const [from, to] = [boundOf(line, span?.from), boundOf(line, span?.to)];
    return from !== null && to !== null && to < from
      ? [
          [from, null],
          [null, to],
        ]
      : [[from, to]];
  });
  // Null is the least start, and the greatest end.
  const compareStarts = (a: Bound, b: Bound): number =>
    a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b);
  const compareEnds = (a: Bound, b: Bound): number => (a === null || b === null ? -compareStarts(a, b) : compare(a, b));
  stretches.sort((a, b) => compareStarts(a[0], b[0]) || compareEnds(a[1], b[1]));
  return stretches.some(([from], index) => {
    const end = stretches[index - 1]?.[1];
    return end !== undefined && (end === null || from === null || from < end);
  });
}
