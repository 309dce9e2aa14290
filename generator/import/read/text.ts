// Tables pasted as text with tabs, or saved as CSV.

import { parse } from "csv-parse/sync";
import { isHeading } from "../headings.js";
import { type Block, cellsOf, type Row } from "./blocks.js";
import { cleanText } from "./clean-text.js";
import { withoutMarkup } from "./html.js";
import { rejoinCells, type TextLine } from "./pasted-cells.js";

/** The delimiter, and whether quotes mean anything, are whichever gives the most rows under a heading. */
export function readDelimitedText(text: string): Block[] | undefined {
  const quotes = text.includes('"') ? (['"', false] as const) : ([false] as const);
  const readings = ["\t", ";", ",", "|"]
    .filter((delimiter) => delimiter === "\t" || text.includes(delimiter))
    .flatMap((delimiter) =>
      quotes.map((quote) => {
        const lines = parseLines(text, delimiter, quote);
        return { delimiter, lines, score: scoreOf(lines, delimiter) };
      }),
    );
  const { delimiter, lines, score } = readings.reduce((best, reading) => (reading.score > best.score ? reading : best));
  if (score === 0) return undefined;
  return toBlocks(delimiter === "\t" ? rejoinCells(lines) : lines);
}

/** Tabs make tables with or without a heading, whereas any sentence has commas. */
function scoreOf(lines: readonly TextLine[], delimiter: string): number {
  const wide = lines.filter(({ texts }) => texts.length >= (delimiter === "\t" ? 2 : 3));
  let width = 0;
  // The lines of a quoted cell that is read as unquoted are no rows.
  const rows = wide.filter(({ texts }) => {
    if (isHeading(texts.map(cleanText))) width = texts.length;
    return width > 0 && (texts.length === width || /^\d+$/.test(texts[0] ?? ""));
  });
  if (rows.length > 0) return rows.length;
  // With no known heading, it takes a few rows, and they count for less than any one under a heading.
  const full = wide.filter(
    ({ texts }, index) =>
      texts.filter(Boolean).length > 2 &&
      (delimiter === "\t" ||
        (texts.length === wide[index - 1]?.texts.length && texts.some((text) => /^\d+$/.test(text)))),
  );
  return full.length > 1 && (delimiter === "\t" || full.length > lines.length / 4) ? 1 - 1 / full.length : 0;
}

function parseLines(text: string, delimiter: string, quote: '"' | false): TextLine[] {
  const lines: TextLine[] = [];
  let number = 1;
  try {
    parse(text, {
      delimiter,
      quote,
      relax_quotes: true,
      relax_column_count: true,
      on_record(texts: string[], read) {
        lines.push({ number, texts: texts.map(withoutMarkup) });
        number = read.lines + 1;
        return null;
      },
    });
  } catch {
    // A quote that is never closed: the reading without quotes will do.
    return [];
  }
  return lines;
}

function toBlocks(lines: readonly TextLine[]): Block[] {
  const blocks: Block[] = [];
  let rows: Row[] | undefined;
  for (const { number, texts, guess } of lines) {
    const place = `line ${number}`;
    if (texts.length < 2 || !texts.some((text) => text.trim())) {
      blocks.push({ kind: "paragraph", text: texts.join(""), place });
      rows = undefined;
      continue;
    }
    if (!rows) {
      rows = [];
      blocks.push({ kind: "table", rows });
    }
    rows.push({ cells: cellsOf(texts), place, guess });
  }
  return blocks;
}
