// Pasting a table turns a line break inside a cell into a line end. This puts such rows together again.

import { isSureTitle } from "../find/titles.js";
import { isHeading } from "../headings.js";
import { cleanText } from "./clean-text.js";

export interface TextLine {
  number: number;
  texts: string[];
  guess?: string;
}

const MAX_HEADING_LINES = 8;
/** What goes on from the line above, as opposed to a title or a sentence after the table. */
const GOES_ON = /^\s*([-–•*«"'“(]|\p{Ll}|[A-Z\d_]{1,20}\s*($|[=:–-]|pour |for ))/u;

export function rejoinCells(lines: readonly TextLine[]): TextLine[] {
  const joined: TextLine[] = [];
  let width = 0;
  let lastNumber = 0;
  for (let start = 0; start < lines.length; ) {
    const line = lines[start] as TextLine;
    const headingEnd = line.texts.length > 1 ? endOfHeading(lines, start) : undefined;
    const number = leadingNumber(line);
    // The short rows of some other table must not be taken for the pieces of one row.
    const isOfTable = joined.at(-1)?.texts.length === width || number === 1 || number === lastNumber + 1;
    const isRow = !headingEnd && width > 0 && hasSeveralCells(line.texts);
    const end = headingEnd ?? (isRow ? endOfRow(lines, start, isOfTable ? width : 0) : start + 1);
    const whole = join(lines.slice(start, end));
    if (headingEnd) width = whole.texts.length;
    lastNumber = number ?? lastNumber;
    joined.push(whole);
    start = end;
  }
  return joined;
}

function join(lines: readonly TextLine[]): TextLine {
  const [first] = lines as [TextLine];
  if (lines.length === 1) return first;
  const texts = [...first.texts];
  for (const line of lines.slice(1)) texts.push(`${texts.pop()}\n${line.texts[0]}`, ...line.texts.slice(1));
  return { ...first, texts, guess: `its cells were taken to go on to line ${lines.at(-1)?.number}` };
}

function hasSeveralCells(texts: readonly string[]): boolean {
  return texts.filter((text) => text.trim()).length > 1;
}

function leadingNumber(line: TextLine | undefined): number | undefined {
  const digits = line && line.texts.length > 1 ? /^\s*(\d+)(\s*(-|à)\s*\d+)?\s*$/.exec(line.texts[0] ?? "")?.[1] : "";
  return digits ? Number(digits) : undefined;
}

/** A heading's cells may be broken too: it is whole once it is as wide as the line after it. */
function endOfHeading(lines: readonly TextLine[], start: number): number | undefined {
  const heads = (end: number): boolean => isHeading(join(lines.slice(start, end)).texts.map(cleanText));
  if (leadingNumber(lines[start]) !== undefined) return undefined;
  const [first, second] = [lines[start]?.texts, lines[start + 1]?.texts];
  if (first?.length === second?.length && /^\p{Lu}/u.test(second?.[0] ?? "") && heads(start + 1)) return start + 1;
  for (let end = start + 2; end <= start + MAX_HEADING_LINES && end < lines.length; end++) {
    if (leadingNumber(lines[end - 1]) !== undefined) break;
    const fits = join(lines.slice(start, end)).texts.length === lines[end]?.texts.length;
    const isWhole = lines[start]?.texts.length === lines[end]?.texts.length;
    if (fits && (!isWhole || /^\p{Ll}/u.test(lines[end - 1]?.texts[0] ?? "")) && heads(end)) return end;
  }
  return heads(start + 1) ? start + 1 : undefined;
}

function endOfRow(lines: readonly TextLine[], start: number, width: number): number {
  const own = leadingNumber(lines[start]);
  let end = start + 1;
  let count = lines[start]?.texts.length ?? 0;
  // A break in any cell but the last leaves the row short, and the next lines make up exactly what it lacks.
  for (let next = end; count < width && next < lines.length; next++) {
    const { texts } = lines[next] as TextLine;
    const isAlike = texts.length === lines[start]?.texts.length && texts.length === lines[next + 1]?.texts.length;
    const startsRow = isAlike || (own !== undefined && leadingNumber(lines[next]) === own + 1);
    if (startsRow || isHeading(texts.map(cleanText))) break;
    count += texts.length - 1;
    if (count === width) end = next + 1;
  }
  // An empty cell or a figure does not go on.
  return /[^\s\d]/.test(lines[end - 1]?.texts.at(-1) ?? "") ? endOfLastCell(lines, end, own) : end;
}

/** Lines with no tab are the last cell's if the table goes on after them; else only while they read as its rest. */
function endOfLastCell(lines: readonly TextLine[], start: number, own: number | undefined): number {
  const textAt = (index: number): string => cleanText(lines[index]?.texts.at(-1) ?? "");
  let next = start;
  while (lines[next]?.texts.length === 1) next++;
  const { texts = [] } = lines[next] ?? {};
  const step = (leadingNumber(lines[next]) ?? Number.NaN) - (own ?? Number.NaN);
  const goesOn =
    step === 1 ||
    (texts.length > 2 && (own === undefined ? !isHeading(texts) && !isSureTitle(textAt(next - 1)) : step > 0));
  // A blank line just before the next row is where a page ended, and what stands above it may be that page's footer.
  if (goesOn && textAt(start) && textAt(next - 1)) return next;
  let end = start;
  while (end < next && textAt(end) && (GOES_ON.test(textAt(end)) || /[:,]$/.test(textAt(end - 1)))) end++;
  return end;
}
