// A row under its heading: what it holds, and how the pieces of one are put together.

import { type Cells, cellsBy } from "../guide.js";
import { flagOf } from "../mandatory.js";
import { notationOf } from "../notation.js";
import { plain } from "../plain.js";
import { rangeOf } from "../ranges.js";
import type { Cell } from "../read/blocks.js";
import { alignCells, byColumn, type Columns, joinedText } from "./align-cells.js";
import { FIELD_NUMBER } from "./columns.js";
import type { Entry } from "./entries.js";
import type { Heading } from "./heading.js";

const CONTINUED = /^(\d*)\s?\(?(continue\s?d|cont['’]?d|suite)\)?$/i;

export interface ReadRow {
  all: Cells;
  /** Without what it shares with the row above. */
  own: Cells;
  /** How many it has of a type, a length, a position and a flag. */
  signs: number;
  isTotal: boolean;
  startsInFirstColumn: boolean;
}

export function readRow(heading: Heading, entry: Entry, columns: Columns = heading.columns): ReadRow {
  const aligned = alignCells(heading.cells, withoutContinued(entry.cells), entry.block === heading.entry.block);
  const all = tidied(byColumn(columns, aligned.map(joinedText)));
  const own = tidied(
    byColumn(
      columns,
      aligned.map((cells) => joinedText(cells.filter(({ isFromAbove }) => !isFromAbove))),
    ),
  );
  const { type, letter, size } = notationOf(own).all;
  const signs = [type ?? letter, size, rangeOf(own), flagOf(own.mandatory)].filter(Boolean).length;
  const isTotal =
    /^(total|longueur (totale|de l enregistrement)|(total|record) length)\b/.test(plain(own.label)) &&
    !own.number &&
    signs < 2;
  const [first] = aligned[0] ?? [];
  const startsInFirstColumn = Boolean(first && !first.isFromAbove && first.text);
  return { all, own, signs, isTotal, startsInFirstColumn };
}

/** The rest of a row may say so after its number, or in several cells. One "Suite" alone is a field's name. */
function withoutContinued(cells: readonly Cell[]): readonly Cell[] {
  const marks = cells.filter(({ text }) => CONTINUED.test(text));
  if (marks.length < 2 && !/^\d/.test(marks[0]?.text ?? "")) return cells;
  return cells.map((cell) => ({ ...cell, text: cell.text.replace(CONTINUED, "$1") }));
}

/** A narrow column breaks `10` too, and a cell that is merged with the number's holds the label. */
function tidied(cells: Cells): Cells {
  const number = cells.number.replace(/\s/g, /^[\d\s]+$/.test(cells.number) ? "" : " ").replace(/^[-–]+$/, "");
  const isLabel = !cells.label && !FIELD_NUMBER.test(number);
  const label = ((isLabel && number) || cells.label || cells.name).replaceAll("\n", " ");
  return { ...cells, number: isLabel ? "" : number, label };
}

export function joined(upper: Cells, lower: Cells, isNewParagraph: boolean): Cells {
  return cellsBy((column) => {
    const isApart = (column === "value" || column === "comment") && (isNewParagraph || !/^\p{Ll}/u.test(lower[column]));
    return [upper[column], lower[column]].filter(Boolean).join(column === "number" ? "" : isApart ? "\n" : " ");
  });
}
