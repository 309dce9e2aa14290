// A Word document, as it reads once its tracked changes are accepted.

import type { Block } from "./blocks.js";
import { hidden, raised, struck } from "./clean-text.js";
import {
  attributeOf,
  childAt,
  childrenOf,
  type Element,
  findAll,
  nameOf,
  type RichRow,
  tableBlocks,
  textIn,
} from "./markup.js";
import { isOn } from "./office-package.js";
import { inFont } from "./symbols.js";
import { type PropertyOf, readStyles, type Styles } from "./word-styles.js";

/** `Fallback` repeats a text box for older programs. */
const UNSEEN = ["del", "moveFrom", "Fallback"];
const CHARACTERS: Readonly<Record<string, string>> = { tab: " ", br: "\n", cr: "\n", noBreakHyphen: "-" };

/** In half points. */
const MIN_RAISE = 4;

interface Reading {
  styles: Styles;
  /** The table's row is hidden. */
  isHidden?: boolean;
  /** Word has no pages until it lays them out, so places are counted. */
  paragraphs: number;
  tables: number;
}

export function readWord(document: Element, styles: Element | undefined): Block[] {
  return blocksIn(document, { styles: readStyles(styles), paragraphs: 0, tables: 0 });
}

function seen(parent: Element, ...names: string[]): Element[] {
  return findAll(parent, ...names, ...UNSEEN).filter((element) => names.includes(nameOf(element)));
}

function blocksIn(parent: Element, reading: Reading): Block[] {
  return seen(parent, "p", "tbl").flatMap((element): Block[] => {
    if (nameOf(element) === "tbl") return tableBlocks(rowsOf(element, reading));
    const place = `paragraph ${++reading.paragraphs}`;
    const text = seen(element, "r")
      .map((run) => textOfRun(run, reading.styles(run, element), reading.isHidden))
      .join("");
    const boxes = seen(element, "txbxContent").flatMap((box) => blocksIn(box, reading));
    return [{ kind: "paragraph", text, place }, ...boxes];
  });
}

function textOfPiece(piece: Element, font: string | undefined): string {
  if (nameOf(piece) === "t") return inFont(textIn(piece), font);
  if (nameOf(piece) === "sym")
    return inFont(
      String.fromCharCode(Number.parseInt(attributeOf(piece, "char") ?? "", 16)),
      attributeOf(piece, "font"),
    );
  const box = childAt(piece, "ffData", "checkBox");
  if (box) return isOn(childAt(box, "checked") ?? childAt(box, "default")) ? "☑" : "☐";
  return CHARACTERS[nameOf(piece)] ?? "";
}

function textOfRun(run: Element, property: PropertyOf, isHidden = false): string {
  const font = attributeOf(property("rFonts"), "ascii");
  const text = childrenOf(run)
    .map((piece) => textOfPiece(piece, font))
    .join("");
  if (!text) return "";
  if (isHidden || isOn(property("vanish"))) return hidden(text);
  if (isOn(property("strike")) || isOn(property("dstrike"))) return struck(text);
  const isRaised =
    attributeOf(property("vertAlign"), "val") === "superscript" ||
    Number(attributeOf(property("position"), "val")) >= MIN_RAISE ||
    childAt(run, "footnoteReference") !== undefined ||
    /(foot|end)note ?(ref|anchor)|appel(de)?note/i.test(attributeOf(property("rStyle"), "val") ?? "");
  return isRaised ? raised(text) : text;
}

function rowsOf(table: Element, reading: Reading): RichRow[] {
  const number = ++reading.tables;
  const figureAt = (element: Element, ...path: string[]): number =>
    Number(attributeOf(childAt(element, ...path), "val"));
  // Rows whose borders differ by a hair add columns to the grid, which only their widths tell from true ones.
  const edges = [0];
  for (const column of childrenOf(childAt(table, "tblGrid"), "gridCol"))
    edges.push((edges.at(-1) ?? 0) + (Number(attributeOf(column, "w")) || 1));
  const edgeAt = (index: number): number => edges[index] ?? (edges.at(-1) ?? 0) + index - edges.length + 1;
  let above: RichRow["cells"] = [];
  return seen(table, "tr").flatMap((row, index) => {
    if (childAt(row, "trPr", "del")) return [];
    let next = figureAt(row, "trPr", "gridBefore") || 0;
    const cells = seen(row, "tc").map((cell) => {
      const from = edgeAt(next);
      next += figureAt(cell, "tcPr", "gridSpan") || 1;
      const merge = childAt(cell, "tcPr", "vMerge");
      const upper = merge && attributeOf(merge, "val") !== "restart" && above.find((other) => other.from === from);
      if (upper) return { ...upper, isFromAbove: true };
      const inCell = { ...reading, isHidden: reading.isHidden || isOn(childAt(row, "trPr", "hidden")) };
      const blocks = blocksIn(cell, inCell);
      reading.tables = inCell.tables;
      return { from, to: edgeAt(next), blocks };
    });
    above = cells;
    return [{ cells, place: `table ${number}, row ${index + 1}` }];
  });
}
