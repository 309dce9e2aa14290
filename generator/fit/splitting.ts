// The separator and the quote that some lines are written with.

import type { DelimitedLine, SplitSettings } from "../../runtime/delimited/split-cells.js";
import { splitCells } from "../../runtime/internal.js";
import type { Dialect } from "../../runtime/tables/layout.js";
import { commonestOf, isCommon, type Seen } from "./mend.js";
import { numeralOf } from "./numerals.js";

/** Of two that split the lines as well, the first is taken: `1,5;2,5` has a decimal comma. */
export const SEPARATORS = [";", "\t", "|", "^", ",", "~"];
const QUOTES = ["'", "~", "`", "^", "|"];

export interface Splitting {
  separator: string;
  quote: string;
  /** The commonest number of cells. */
  size: number;
  /** The share of the lines that have it. Zero if that is one cell. */
  evenShare: number;
  /** The share of the lines that have a number of cells that the spec allows, with or without a last separator. */
  legalShare: number;
}

interface Expected {
  separator?: string | undefined;
  quote?: string | undefined;
  isLegal?(size: number): boolean;
}

/** A value may go on over so many lines, before its quote is taken to be a stray one. */
const MAX_JOINED = 20;

export interface SplitRow {
  cells: string[];
  quoted?: boolean[] | undefined;
  /** Of its first line. */
  index: number;
  /** A quoted value of it has a line break. */
  isJoined: boolean;
}

export function splitRows(lines: readonly string[], settings: SplitSettings): SplitRow[] {
  const rows: SplitRow[] = [];
  for (let index = 0; index < lines.length; ) {
    const splitOf = (count: number): DelimitedLine =>
      splitCells(lines.slice(index, index + count).join("\n"), settings);
    let [count, row] = [1, splitOf(1)];
    while (row.openCell !== undefined && count < MAX_JOINED) row = splitOf(++count);
    if (count > 1 && (row.openCell ?? row.strayCell) !== undefined) [count, row] = [1, splitOf(1)];
    rows.push({ ...row, index, isJoined: count > 1 });
    index += count;
  }
  return rows;
}

/** The same lines, with those of one row made into one. */
export function withRowsJoined(lines: readonly Seen[], dialect: Dialect): readonly Seen[] {
  if (dialect.fixedWidth) return lines;
  const texts = lines.map(({ text }) => text);
  return splitRows(texts, dialect).map(({ index }, rank, rows) => ({
    ...(lines[index] as Seen),
    text: texts.slice(index, rows[rank + 1]?.index).join("\n"),
  }));
}

/** Each way to split these lines, the best first. What is expected wins a tie. */
export function splittingsOf(lines: readonly string[], expected: Expected = {}): Splitting[] {
  const isOneNumber = lines.slice(1).every(numeralOf) && !lines[0]?.includes(",");
  const separators = new Set([expected.separator || [], SEPARATORS].flat());
  const scoreOf = ({ legalShare, evenShare }: Splitting): number => (legalShare > 0.5 ? 1 + legalShare : evenShare);
  return [...separators]
    .filter((separator) => separator !== "," || !isOneNumber || separator === expected.separator)
    .map((separator) => withBestQuote(lines, separator, expected))
    .sort((a, b) => scoreOf(b) - scoreOf(a));
}

/** Another quote has to be on most lines, or to mend many: an apostrophe around a few values may be part of them. */
function withBestQuote(
  lines: readonly string[],
  separator: string,
  { quote: own = '"', isLegal }: Expected,
): Splitting {
  const trials = [...new Set([own, '"', ...QUOTES])].flatMap((quote) => {
    if (quote === separator || (quote !== own && !lines.some((line) => line.includes(quote)))) return [];
    const split = splitRows(lines, { separator, quote });
    const [size = 1, evenCount] = commonestOf(split.map(({ cells }) => cells.length));
    const legal = split.filter(
      ({ cells }) => isLegal?.(cells.length) || (!cells.at(-1) && isLegal?.(cells.length - 1)),
    );
    const shares = { evenShare: size > 1 ? evenCount / split.length : 0, legalShare: legal.length / split.length };
    const quoted = split.filter((line) => line.quoted?.includes(true)).length;
    return {
      separator,
      quote,
      size,
      ...shares,
      quoted,
      whole: (Math.max(evenCount, legal.length) * lines.length) / split.length,
    };
  });
  const [first] = trials as [(typeof trials)[number]];
  const isBetter = ({ quoted, whole }: typeof first): boolean =>
    quoted > first.quoted &&
    whole >= first.whole &&
    (2 * quoted > lines.length || isCommon(whole - first.whole, lines.length));
  return trials.find(isBetter) ?? first;
}
