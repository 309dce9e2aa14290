// What is refused before it is read through. Each limit is many times what the largest real guides need.

import { type Block, UnreadableGuide } from "./blocks.js";

export const MAX_GUIDE_BYTES = 100e6;
/** Text has no pictures or fonts to account for its size. */
export const MAX_TEXT_BYTES = 20e6;
export const MAX_PAGES = 1000;
/** Paragraphs and rows; for a text, its lines. */
export const MAX_LINES = 200_000;
export const MAX_TABLES = 2000;
/** Of all its tables together. */
const MAX_ROWS = 50_000;
const MAX_COLUMNS = 500;
const MAX_CHARACTERS = 20_000_000;

// Of a Word or Excel file.
export const MAX_UNPACKED_MB = 64;
/** A cell of a workbook takes about three, and one of a document four. */
export const MAX_ELEMENTS = 1_000_000;
export const MAX_DEPTH = 200;

export function refuseOver(limit: number, count: number, things: string): void {
  if (count > limit)
    throw new UnreadableGuide(
      `this has more than ${limit.toLocaleString("en")} ${things}; keep only the pages or sheets that hold its tables`,
    );
}

export function refuseLarge(blocks: readonly Block[]): void {
  const rows = blocks.flatMap((block) => (block.kind === "table" ? block.rows : []));
  const texts = [...blocks.filter((block) => block.kind === "paragraph"), ...rows.flatMap(({ cells }) => cells)];
  refuseOver(MAX_ROWS, rows.length, "rows of tables");
  refuseOver(MAX_LINES, blocks.length + rows.length, "lines");
  refuseOver(MAX_COLUMNS, Math.max(...rows.map(({ cells }) => cells.length)), "columns in one table");
  refuseOver(
    MAX_CHARACTERS,
    texts.reduce((sum, { text }) => sum + text.length, 0),
    "characters",
  );
}
