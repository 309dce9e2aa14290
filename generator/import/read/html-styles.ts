// What a page's own style sheets and attributes do to its text: strike it out, hide it, raise it or make it a symbol.

import { selectAll } from "css-select";
import { hidden, raised, struck } from "./clean-text.js";
import { type Element, findAll, type Node, nameOf, textIn } from "./markup.js";
import { inFont, isSymbolFont } from "./symbols.js";

const STRUCK = /line-through/;
const HIDDEN = /display: ?none|visibility: ?(hidden|collapse)/;
const RAISED = /vertical-align: ?super/;
const COMMENT_OR_AT_RULE = /\/\*.*?\*\/|<!--|-->|@[^{;]*(;|\{(?:[^{}]|\{[^{}]*\})*\})/gs;

/** Adds to each element's `style` attribute the rules that matter here. */
export function applyStyleSheets(page: Node): void {
  const css = findAll(page, "style").map(textIn).join("\n").replace(COMMENT_OR_AT_RULE, "");
  for (const [selectors = "", declarations = ""] of css.split("}").map((rule) => rule.split("{"))) {
    if (![STRUCK, HIDDEN, RAISED].some((look) => look.test(declarations)) && !isSymbolFont(declarations)) continue;
    for (const { attribs } of selectors.split(",").flatMap((selector) => selectedBy(selector, page)))
      attribs.style = `${declarations};${attribs.style ?? ""}`;
  }
}

function selectedBy(selector: string, page: Node): Element[] {
  try {
    return selectAll<Node, Element>(selector, page);
  } catch {
    // It selects no element, as `::before` does not.
    return [];
  }
}

/** The text, marked by the elements that hold it. Only what a table holds can be hidden: a tab may hide a whole one. */
export function inLook(written: string, node: Node): string {
  let [text, isRaised] = [written, false];
  for (let element = node.parent; element && "attribs" in element; element = element.parent) {
    const { style = "", face, class: classes = "" } = element.attribs;
    const isHidden = HIDDEN.test(style) || "hidden" in element.attribs;
    if (isHidden && isInTable(element)) return hidden(text);
    if (/^(del|s|strike)$/.test(element.name) || STRUCK.test(style)) return struck(text);
    text = inFont(text, face ?? style);
    isRaised ||= element.name === "sup" || RAISED.test(style) || /footnote-?ref/i.test(classes);
  }
  return isRaised ? raised(text) : text;
}

function isInTable({ parent }: Node): boolean {
  return parent !== null && (nameOf(parent) === "table" || isInTable(parent));
}
