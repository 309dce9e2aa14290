// An Excel workbook, with each cell as the sheet shows it.

import { format, isDateFormat } from "numfmt";
import type { Block, Cell, OnProgress, Row } from "./blocks.js";
import { hidden, raised, struck } from "./clean-text.js";
import { attributeOf, childAt, childrenOf, type Element, textIn } from "./markup.js";
import { isOn, type OfficePackage } from "./office-package.js";
import { inFont } from "./symbols.js";

interface Workbook {
  strings: Element[];
  styles: { pattern: string; font: Element | undefined }[];
  /** What to add to its dates to count them from 1900. */
  dateShift: number;
}

const DAYS_FROM_1900_TO_1904 = 1462;

/** The formats that a workbook may use without spelling them out, and that show something else than General. */
const BUILT_IN_PATTERNS: Readonly<Record<string, string>> = {
  1: "0",
  2: "0.00",
  9: "0%",
  14: "dd/mm/yyyy",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  20: "h:mm",
  21: "h:mm:ss",
  22: "dd/mm/yyyy h:mm",
};

export async function readExcel(
  office: OfficePackage,
  path: string,
  root: Element,
  onProgress: OnProgress,
): Promise<Block[]> {
  const relations = await office.relationsOf(path);
  const workbook = {
    strings: childrenOf(await office.readRelated(relations, "sharedStrings"), "si"),
    styles: stylesOf(await office.readRelated(relations, "styles")),
    dateShift: isTrue(attributeOf(childAt(root, "workbookPr"), "date1904")) ? DAYS_FROM_1900_TO_1904 : 0,
  };
  const blocks: Block[][] = [];
  const sheets = childrenOf(childAt(root, "sheets"), "sheet");
  for (const [index, sheet] of sheets.entries()) {
    onProgress((index + 1) / sheets.length);
    const name = attributeOf(sheet, "name") ?? "";
    const place = `sheet "${name}"`;
    const relation = relations.find(({ id }) => id === attributeOf(sheet, "id"));
    if (relation?.type !== "worksheet") continue;
    if (/hidden/i.test(attributeOf(sheet, "state") ?? ""))
      blocks.push([{ kind: "notice", place, message: "this sheet is hidden, and was left out" }]);
    else
      blocks.push(
        [{ kind: "paragraph", text: name, place }],
        tablesOf(await office.read(relation.path), place, workbook),
      );
  }
  return blocks.flat();
}

function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** A row or a range of columns. */
function isHidden({ attribs }: Element): boolean {
  return isTrue(attribs.hidden) || Number(attribs.ht ?? attribs.width) === 0;
}

function stylesOf(styles: Element | undefined): Workbook["styles"] {
  const patterns = childrenOf(childAt(styles, "numFmts"));
  const fonts = childrenOf(childAt(styles, "fonts"));
  return childrenOf(childAt(styles, "cellXfs")).map(({ attribs: { numFmtId = "0", fontId = "0" } }) => ({
    pattern:
      patterns.find(({ attribs }) => attribs.numFmtId === numFmtId)?.attribs.formatCode ??
      BUILT_IN_PATTERNS[numFmtId] ??
      "General",
    font: fonts[Number(fontId)],
  }));
}

/** From 0, as in `B7`. */
function addressOf(reference: string): { column: number; row: number } {
  const [, letters = "", digits] = /^([A-Z]*)(\d*)/.exec(reference) ?? [];
  return {
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    row: Number(digits) - 1,
  };
}

/** A block for each run of filled rows. Empty cells are not given: the others' extents say where they stand. */
function tablesOf(sheet: Element, place: string, workbook: Workbook): Block[] {
  const mergedEnds = new Map(
    childrenOf(childAt(sheet, "mergeCells")).map(({ attribs: { ref = "" } }) => {
      const [first = "", last = first] = ref.split(":");
      return [Object.values(addressOf(first)).join(), addressOf(last)];
    }),
  );
  const hiddenColumns = childrenOf(childAt(sheet, "cols")).filter(isHidden);
  const tables: Row[][] = [];
  let spanning: { cell: Cell; lastRow: number }[] = [];
  let row = -1;
  let lastFilled = Number.NEGATIVE_INFINITY;
  for (const element of childrenOf(childAt(sheet, "sheetData"), "row")) {
    row = element.attribs.r ? Number(element.attribs.r) - 1 : row + 1;
    spanning = spanning.filter(({ lastRow }) => lastRow >= row);
    const above = spanning.map(({ cell }) => ({ ...cell, isFromAbove: true }));
    const cells: Cell[] = [...above];
    let column = -1;
    for (const source of childrenOf(element, "c")) {
      column = source.attribs.r ? addressOf(source.attribs.r).column : column + 1;
      const text = shownText(source, workbook);
      if (!text.trim() || [...above, ...cells.slice(-1)].some(({ from, to }) => from <= column && column < to))
        continue;
      const end = mergedEnds.get(`${column},${row}`) ?? { column, row };
      const isUnseen =
        (isHidden(element) && end.row === row) ||
        hiddenColumns.some(({ attribs: { min, max } }) => Number(min) <= column + 1 && end.column < Number(max));
      const cell = { text: isUnseen ? hidden(text) : text, from: column, to: end.column + 1 };
      cells.push(cell);
      spanning.push({ cell, lastRow: end.row });
    }
    if (cells.length === 0) continue;
    if (row > lastFilled + 1) tables.push([]);
    lastFilled = row;
    tables.at(-1)?.push({ cells: cells.sort((a, b) => a.from - b.from), place: `${place}, row ${row + 1}` });
  }
  return tables.map((rows) => ({ kind: "table", rows }));
}

function shownText(cell: Element, { strings, styles, dateShift }: Workbook): string {
  const { t: type = "n", s: style = "0" } = cell.attribs;
  const { pattern = "General", font } = styles[Number(style)] ?? {};
  const value = textIn(childAt(cell, "v"));
  if (type === "inlineStr") return richText(childAt(cell, "is"), font);
  if (value === "") return "";
  if (type === "s") return richText(strings[Number(value)], font);
  const text =
    type === "n" ? shownNumber(Number(value), pattern, dateShift) : type === "b" ? String(value === "1") : value;
  return inLook(text, font);
}

/** General would show a mask of twelve nines as 1E+12. */
function shownNumber(value: number, pattern: string, dateShift: number): string {
  if (/^(general|@)$/i.test(pattern)) return String(Number(value.toPrecision(15)));
  return format(pattern, isDateFormat(pattern) ? value + dateShift : value, { throws: false });
}

function richText(item: Element | undefined, cellFont: Element | undefined): string {
  const runs = item ? [item, ...childrenOf(item, "r")] : [];
  return runs
    .map((run) => {
      const text = textIn(childAt(run, "t")).replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      );
      return text && inLook(text, childAt(run, "rPr") ?? cellFont);
    })
    .join("");
}

/** `font` is a cell's, or that of a piece of its text. */
function inLook(written: string, font: Element | undefined): string {
  const text = inFont(written, attributeOf(childAt(font, "name") ?? childAt(font, "rFont"), "val"));
  if (isOn(childAt(font, "strike"))) return struck(text);
  return attributeOf(childAt(font, "vertAlign"), "val") === "superscript" ? raised(text) : text;
}
