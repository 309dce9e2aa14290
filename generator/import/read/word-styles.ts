// How a run of Word text looks: as it says itself, or else as its own style or its paragraph's says.

import { attributeOf, childAt, childrenOf, type Element } from "./markup.js";

export type PropertyOf = (name: string) => Element | undefined;
export type Styles = (run: Element, paragraph: Element) => PropertyOf;

/** Styles may be based on each other in a circle. */
const MAX_DEPTH = 20;

export function readStyles(part: Element | undefined): Styles {
  const byId = new Map(childrenOf(part, "style").map((style) => [attributeOf(style, "styleId"), style]));
  const withBases = (reference: Element | undefined, depth = 0): Element[] => {
    const style = reference && depth < MAX_DEPTH && byId.get(attributeOf(reference, "val"));
    return style ? [style, ...withBases(childAt(style, "basedOn"), depth + 1)] : [];
  };
  return (run, paragraph) => {
    const properties = [
      run,
      ...withBases(childAt(run, "rPr", "rStyle")),
      ...withBases(childAt(paragraph, "pPr", "pStyle")),
    ].flatMap((holder) => childAt(holder, "rPr") ?? []);
    return (name) => properties.map((list) => childAt(list, name)).find(Boolean);
  };
}
