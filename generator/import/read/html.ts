import { parse } from "parse5";
import { adapter } from "parse5-htmlparser2-tree-adapter";
import type { Block } from "./blocks.js";
import { applyStyleSheets, inLook } from "./html-styles.js";
import { childrenOf, type Element, findAll, type Node, nameOf, type RichRow, tableBlocks } from "./markup.js";

const UNSEEN = /^(head|title|script|style|template|noscript|svg)$/;
const PARAGRAPH = /^(p|div|h[1-6]|li|ul|ol|dl|dt|dd|pre|hr|blockquote|section|article|header|footer|nav|caption|tr)$/;
const TAG = /<\/?(b|i|u|s|em|strong|del|sup|sub|span|font|a|ul|ol|li|p|br|div|td|tr|small|mark)(\s[^<>]*)?\/?>/;
const MAX_SPAN = 1000;

/** Parsed as a browser does, since guides leave tags open as freely as any page. */
export function readHtml(html: string): Block[] {
  const page = parse(html, { treeAdapter: adapter, sourceCodeLocationInfo: true }) as Node;
  applyStyleSheets(page);
  return blocksIn(childrenOf(page));
}

/** What the parser implied has no place of its own. */
function placeOf(node: Node): string {
  const line = node.sourceCodeLocation?.startLine;
  return line === undefined && node.parent ? placeOf(node.parent) : `line ${line ?? 1}`;
}

/** For a cell of plain text, in which a converter may have left some HTML or Markdown. */
export function withoutMarkup(text: string): string {
  const bare = text.replace(/^#+ |\*\*|\\(?=_)/g, "");
  if (!/[<&]/.test(bare)) return bare;
  const html = bare.replace(
    new RegExp(`${TAG.source}|[<\\n]`, "gi"),
    (found) => ({ "<": "&lt;", "\n": "<br>" })[found] ?? found,
  );
  return readHtml(html)
    .map((block) => (block.kind === "paragraph" ? block.text : ""))
    .join("\n");
}

function blocksIn(nodes: readonly Node[]): Block[] {
  const blocks: Block[][] = [];
  let paragraph: Extract<Block, { kind: "paragraph" }> | undefined;
  const write = (text: string, node: Node): void => {
    if (!paragraph && !text.trim()) return;
    if (!paragraph) {
      paragraph = { kind: "paragraph", text: "", place: placeOf(node) };
      blocks.push([paragraph]);
    }
    paragraph.text += text;
  };
  const visit = (node: Node): void => {
    if (node.type === "text") write(inLook(node.data.replace(/[ \t\n]+/g, " "), node), node);
    const name = nameOf(node);
    if (!("attribs" in node) || UNSEEN.test(name)) return;
    if (name === "br") write("\n", node);
    if (node.attribs.type === "checkbox") write(inLook("checked" in node.attribs ? "☑" : "☐", node), node);
    const isApart = name === "table" || PARAGRAPH.test(name);
    if (isApart) paragraph = undefined;
    if (name === "table") blocks.push(blocksIn(childrenOf(node, "caption")), tableBlocks(rowsOf(node)));
    else for (const child of node.children) visit(child);
    if (isApart) paragraph = undefined;
  };
  for (const node of nodes) visit(node);
  return blocks.flat();
}

function rowsOf(table: Element): RichRow[] {
  const spanOf = (text: string | undefined): number =>
    Math.min(Math.max(Number.parseInt(text ?? "", 10) || 1, 1), MAX_SPAN);
  let spanning: { cell: RichRow["cells"][number]; lastRow: number }[] = [];
  // A footer may be written before the body.
  const rows = findAll(table, "tr").toSorted((a, b) => Number(isInFooter(a)) - Number(isInFooter(b)));
  return rows.map((row, index) => {
    const place = placeOf(row);
    spanning = spanning.filter(({ lastRow }) => lastRow >= index);
    const above = spanning.map(({ cell }) => ({ ...cell, isFromAbove: true })).sort((a, b) => a.from - b.from);
    let next = 0;
    const own = findAll(row, "td", "th").map(({ attribs, children }) => {
      for (const { from, to } of above) if (from <= next && next < to) next = to;
      const cell = { from: next, to: next + spanOf(attribs.colspan), blocks: blocksIn(children) };
      spanning.push({ cell, lastRow: index + spanOf(attribs.rowspan) - 1 });
      next = cell.to;
      return cell;
    });
    return { place, cells: [...above, ...own].sort((a, b) => a.from - b.from) };
  });
}

function isInFooter({ parent }: Element): boolean {
  return parent !== null && nameOf(parent) === "tfoot";
}
