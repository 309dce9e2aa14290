// An Excel workbook, with each cell as the sheet shows it.

import { format } from "numfmt";
import type { Block, Cell, Row } from "./blocks.js";
import { raised, struck } from "./clean-text.js";
import { attributeOf, childAt, childrenOf, type Element, textIn } from "./markup.js";
import { isOn, type OfficePackage } from "./office-package.js";

interface Workbook {
  strings: Element[];
  styles: { pattern: string; isStruck: boolean }[];
}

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

export async function readExcel(office: OfficePackage, path: string, root: Element): Promise<Block[]> {
  const relations = await office.relationsOf(path);
  const partOf = async (wanted: string): Promise<Element | undefined> => {
    const relation = relations.find(({ type }) => type === wanted);
    return relation && office.read(relation.path);
  };
  const workbook = {
    strings: childrenOf(await partOf("sharedStrings"), "si"),
    styles: stylesOf(await partOf("styles")),
  };
  const blocks: Block[][] = [];
  for (const sheet of childrenOf(childAt(root, "sheets"), "sheet")) {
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

function stylesOf(styles: Element | undefined): Workbook["styles"] {
  const patterns = childrenOf(childAt(styles, "numFmts"));
  const fonts = childrenOf(childAt(styles, "fonts"));
  return childrenOf(childAt(styles, "cellXfs")).map(({ attribs: { numFmtId = "0", fontId = "0" } }) => ({
    pattern:
      patterns.find(({ attribs }) => attribs.numFmtId === numFmtId)?.attribs.formatCode ??
      BUILT_IN_PATTERNS[numFmtId] ??
      "General",
    isStruck: isOn(childAt(fonts[Number(fontId)], "strike")),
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

/** A blank row ends a table. Empty cells are not given: the others' extents say where they stand. */
function tablesOf(sheet: Element, place: string, workbook: Workbook): Block[] {
  const mergedEnds = new Map(
    childrenOf(childAt(sheet, "mergeCells")).map(({ attribs: { ref = "" } }) => {
      const [first = "", last = first] = ref.split(":");
      return [Object.values(addressOf(first)).join(), addressOf(last)];
    }),
  );
  const tables: Row[][] = [];
  let spanning: { cell: Cell; lastRow: number }[] = [];
  let row = -1;
  let lastFilled = Number.NEGATIVE_INFINITY;
  for (const element of childrenOf(childAt(sheet, "sheetData"), "row")) {
    row = element.attribs.r ? Number(element.attribs.r) - 1 : row + 1;
    spanning = spanning.filter(({ lastRow }) => lastRow >= row);
    const cells: Cell[] = spanning.map(({ cell }) => ({ ...cell, isFromAbove: true }));
    let column = -1;
    for (const source of childrenOf(element, "c")) {
      column = source.attribs.r ? addressOf(source.attribs.r).column : column + 1;
      const text = shownText(source, workbook);
      if (!text.trim() || cells.some(({ from, to }) => from <= column && column < to)) continue;
      const end = mergedEnds.get(`${column},${row}`) ?? { column, row };
      const cell = { text, from: column, to: end.column + 1 };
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

function shownText(cell: Element, { strings, styles }: Workbook): string {
  const { t: type = "n", s: style = "0" } = cell.attribs;
  const { pattern = "General", isStruck = false } = styles[Number(style)] ?? {};
  const value = textIn(childAt(cell, "v"));
  if (type === "inlineStr") return richText(childAt(cell, "is"), isStruck);
  if (value === "") return "";
  if (type === "s") return richText(strings[Number(value)], isStruck);
  const text = type === "n" ? shownNumber(Number(value), pattern) : type === "b" ? String(value === "1") : value;
  return isStruck ? struck(text) : text;
}

/** General would show a mask of twelve nines as 1E+12. */
function shownNumber(value: number, pattern: string): string {
  if (/^(general|@)$/i.test(pattern)) return String(Number(value.toPrecision(15)));
  return format(pattern, value, { throws: false });
}

function richText(item: Element | undefined, isCellStruck: boolean): string {
  const runs = item ? [item, ...childrenOf(item, "r")] : [];
  return runs
    .map((run) => {
      const text = textIn(childAt(run, "t")).replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      );
      const properties = childAt(run, "rPr");
      if (properties ? isOn(childAt(properties, "strike")) : isCellStruck) return struck(text);
      return attributeOf(childAt(properties, "vertAlign"), "val") === "superscript" ? raised(text) : text;
    })
    .join("");
}
