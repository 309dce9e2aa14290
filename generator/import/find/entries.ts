// A guide's blocks as one list of rows, in which a paragraph is a row of one cell.

import type { Guess, Place } from "../guide.js";
import { type Block, cellsOf, ownTextsOf, type Row } from "../read/blocks.js";
import { type BlockRow, withTablesApart } from "./side-by-side.js";
import { endsSideways, upright, withOneHeadingRow, withoutSheetLabels } from "./table-shapes.js";

export interface Entry extends Omit<BlockRow, "place"> {
  place: Place;
  /** Its own texts, without the empty ones. */
  filled: string[];
}

/** The reader's own notices are added to `notices`. */
export function entriesOf(blocks: readonly Block[], notices: Guess[]): Entry[] {
  const rows: BlockRow[] = [];
  const rowsAt = (rank: number): readonly Row[] => (blocks[rank]?.kind === "table" ? blocks[rank].rows : []);
  const isRest = (rank: number): boolean => endsSideways(rowsAt(rank - 1), rowsAt(rank));
  for (const [rank, block] of blocks.entries()) {
    if (block.kind === "paragraph") rows.push({ cells: cellsOf([block.text]), place: block.place, rank });
    if (block.kind !== "table" || isRest(rank)) continue;
    const whole = isRest(rank + 1) ? [...block.rows, ...rowsAt(rank + 1)] : block.rows;
    for (const row of upright(withoutSheetLabels(whole))) rows.push({ ...row, rank, block: String(rank) });
  }
  const entries = withOneHeadingRow(withTablesApart(rows))
    .filter((row) => ownTextsOf(row).length > 0)
    .map((row, order) => ({ ...row, place: { name: row.place, order }, filled: ownTextsOf(row) }));
  let order = 0;
  for (const [rank, block] of blocks.entries()) {
    while ((entries[order]?.rank ?? rank) < rank) order++;
    if (block.kind === "notice") notices.push({ place: { name: block.place, order }, message: block.message });
  }
  return entries;
}

export function textOf({ filled }: Entry): string {
  return filled.join(" ").replaceAll("\n", " ");
}
