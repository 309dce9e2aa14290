// The heading of a table that has no grid. It may take several lines.

import { isHeading, meaningsOf, startsWithFigure } from "../../headings.js";
import { isSameFont, type Line, type Phrase } from "./lines.js";
import { type LaidCell, overlap, spanOf } from "./page.js";

export interface OpenHeading {
  cells: LaidCell[];
  lineCount: number;
}

const MAX_LINES = 5;
/** In ems, between the lines of one cell. */
const MAX_LEADING = 1.45;

export function headingAt(lines: readonly Line[], start: number): OpenHeading | undefined {
  const first = lines[start] as Line;
  if (!first.phrases.some(({ text }) => meaningsOf(text).length > 0)) return undefined;
  let heading: OpenHeading | undefined;
  for (let end = start + 1; end <= Math.min(start + MAX_LINES, lines.length); end++) {
    if (end > start + 1 && !goesOn(lines[end - 2] as Line, lines[end - 1] as Line, heading !== undefined)) break;
    const columns = columnsOf(lines.slice(start, end).flatMap(({ phrases }) => phrases));
    if (!isHeading(columns.map((phrases) => phrases.map(({ text }) => text).join(" ")))) continue;
    const cells = columns.map((phrases) => ({
      ...spanOf(phrases.filter((phrase) => columns.filter((other) => other.includes(phrase)).length === 1)),
      words: phrases.flatMap(({ words }) => words),
    }));
    heading = { cells, lineCount: end - start };
  }
  return heading;
}

/** Once the heading is whole enough, a line must show that it is not the first row. */
function goesOn(above: Line, line: Line, isWhole: boolean): boolean {
  const texts = line.phrases.map(({ text }) => text);
  if (line.baseline - above.baseline > MAX_LEADING * line.size || !isSameFont(above, line)) return false;
  if (texts.some(startsWithFigure)) return false;
  const isRest = (text: string): boolean =>
    meaningsOf(text).length > 0 || /^([(/\p{Ll}]|ou |or |[A-Z](\/[A-Z])*$)/u.test(text);
  return !isWhole || texts.every(isRest) || (line.isBold && texts.length > 1);
}

/** A phrase above several others, as "Position" above "From" and "To", is part of each. */
function columnsOf(phrases: readonly Phrase[]): Phrase[][] {
  const touching = (phrase: Phrase): Phrase[] =>
    phrases.filter((other) => other !== phrase && overlap(phrase, other) > 0);
  const spansSeveral = (phrase: Phrase): boolean =>
    touching(phrase).some((a, _, all) => all.some((b) => overlap(a, b) <= 0));
  const columns: Phrase[][] = [];
  for (const phrase of phrases.filter((one) => !spansSeveral(one)).sort((a, b) => a.left - b.left)) {
    const last = columns.at(-1);
    if (last && overlap(spanOf(last), phrase) > 0) last.push(phrase);
    else columns.push([phrase]);
  }
  return columns.map((own) =>
    phrases.filter((phrase) => own.includes(phrase) || (spansSeveral(phrase) && overlap(spanOf(own), phrase) > 0)),
  );
}

/** A line of words that are not known as headings, but that stand over columns of figures. */
export function unknownHeadingAt(lines: readonly Line[], start: number): OpenHeading | undefined {
  const { phrases } = lines[start] as Line;
  if (phrases.length < 3 || phrases.some(({ text }) => startsWithFigure(text))) return undefined;
  const columnOf = (phrase: Phrase): number => phrases.findIndex((heading) => overlap(heading, phrase) > 0);
  const isRow = (line: Line): boolean =>
    line.phrases.length <= phrases.length &&
    new Set(line.phrases.map(columnOf).filter((column) => column >= 0)).size >= Math.max(3, phrases.length - 2) &&
    line.phrases.some(({ text }) => startsWithFigure(text));
  const rows = lines.slice(start + 1, start + 2 + 2 * MAX_LINES).map(isRow);
  return (rows[0] || rows[1]) && rows.filter(Boolean).length > 1 ? { cells: [...phrases], lineCount: 1 } : undefined;
}
