// A guide's text as rows of clean cells.

import { parse } from "csv-parse/sync";
import { wordsOf } from "../names.js";

export interface Row {
  line: number;
  cells: string[];
}

const TAG = /<\/?(b|i|u|em|strong|sup|sub|span|font|a|ul|ol|td|tr|small|mark)(\s[^<>]*)?>/gi;
const BREAK = /<\/?(p|br|li|div)(\s[^<>]*)?\/?>/gi;
const ENTITIES: Record<string, string> = {
  nbsp: " ",
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  laquo: "«",
  raquo: "»",
  eacute: "é",
  egrave: "è",
  agrave: "à",
};

/** The delimiter, and whether quotes mean anything, are whichever gives the most rows that look like fields. */
export function readRows(text: string): Row[] {
  const readings = ["\t", ";", ","].flatMap((delimiter) => [
    parseRows(text, delimiter, '"'),
    parseRows(text, delimiter, false),
  ]);
  const score = (rows: readonly Row[]): number =>
    rows.filter(({ cells }) => /^\d+$/.test(cells[0] ?? "") && cells.length >= 3).length;
  return readings.reduce((best, rows) => (score(rows) > score(best) ? rows : best));
}

function parseRows(text: string, delimiter: string, quote: '"' | false): Row[] {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text.replace(/\r\n?/g, "\n"), {
      delimiter,
      quote,
      bom: true,
      relax_quotes: true,
      relax_column_count: true,
      on_record(cells: string[], { lines }) {
        rows.push({ line, cells: cells.map(cleanCell) });
        line = lines + 1;
        return null;
      },
    });
  } catch {
    // A quote that is never closed: the reading without quotes will do.
    return [];
  }
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** Without HTML or Markdown. Paragraphs are kept apart by a line break. */
function cleanCell(cell: string): string {
  return cell
    .replace(/\s*<sup>/gi, "")
    .replace(BREAK, "\n")
    .replace(TAG, "")
    .replace(/&(\w+);/g, (entity, name: string) => (Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? "") : entity))
    .replace(/^#+ |\*\*|\\(?=_)/g, "")
    .replace(/\s*\n\s*/g, "\n")
    .replace(/(?:(?!\n)[\s\p{Cc}\p{Cf}])+/gu, " ")
    .trim();
}

/** Lower case, with no accent or punctuation. */
export function plain(text: string): string {
  return wordsOf(text).join(" ").toLowerCase();
}
