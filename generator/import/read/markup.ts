// The trees that HTML and Office files parse to, and what their readers share.

import type { parseDocument } from "htmlparser2";
import { isHeading } from "../headings.js";
import { type Block, type Cell, type Row, textsOf } from "./blocks.js";
import { cleanText } from "./clean-text.js";

export type Node = ReturnType<typeof parseDocument>["children"][number];
export type Element = Extract<Node, { attribs: unknown }>;

/** Without its namespace prefix, which is the producer's choice. */
export function nameOf(node: Node): string {
  return "attribs" in node ? node.name.slice(node.name.indexOf(":") + 1) : "";
}

export function childrenOf(node: Node | undefined, name?: string): Element[] {
  const children = node && "children" in node ? node.children : [];
  return children.filter((child): child is Element => "attribs" in child && (!name || nameOf(child) === name));
}

/** The first element down this path of names. */
export function childAt(node: Node | undefined, ...path: string[]): Element | undefined {
  return path.reduce((parent, name) => childrenOf(parent, name)[0], node) as Element | undefined;
}

/** The outermost elements of these names, at any depth. */
export function findAll(node: Node | undefined, ...names: string[]): Element[] {
  return childrenOf(node).flatMap((child) => (names.includes(nameOf(child)) ? [child] : findAll(child, ...names)));
}

export function attributeOf(element: Element | undefined, name: string): string | undefined {
  const { attribs = {} } = element ?? {};
  return attribs[name] ?? Object.entries(attribs).find(([key]) => key.endsWith(`:${name}`))?.[1];
}

export function textIn(node: Node | undefined): string {
  if (node?.type === "text") return node.data;
  return node && "children" in node ? node.children.map(textIn).join("") : "";
}

/** A row whose cells may hold anything, tables included. */
export interface RichRow {
  cells: (Omit<Cell, "text"> & { blocks: Block[] })[];
  place: string;
}

/** A table that only lays out the page gives what it holds. In any other, a nested table is lines of its cell. */
export function tableBlocks(rows: readonly RichRow[]): Block[] {
  const inner = rows.flatMap(({ cells }) => cells.flatMap(({ blocks, isFromAbove }) => (isFromAbove ? [] : blocks)));
  const headsFields = (row: Row): boolean => row.cells.length > 2 && isHeading(textsOf(row).map(cleanText));
  if (inner.some((block) => block.kind === "table" && block.rows.some(headsFields))) return inner;
  const flat = rows.map(({ cells, place }) => ({
    place,
    cells: cells.map(({ blocks, ...cell }) => ({ ...cell, text: blocks.flatMap(linesOf).join("\n") })),
  }));
  return [{ kind: "table", rows: flat }];
}

function linesOf(block: Block): string[] {
  if (block.kind === "table") return block.rows.map((row) => textsOf(row).filter(cleanText).join(" : "));
  return block.kind === "paragraph" ? [block.text] : [];
}
