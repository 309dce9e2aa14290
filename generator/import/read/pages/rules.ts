// Producers draw one border as several strokes, as a double line or as dots. Here each becomes one rule.

import { type Rule, runsOf, type Span, spanOf } from "./page.js";

/** In points: what is nearer than this touches. */
export const NEAR = 3;

export function joinRules(rules: readonly Rule[]): Rule[] {
  const sorted = rules.toSorted((a, b) => a.at - b.at);
  return runsOf(sorted, ({ at }, run) => at - (run[0] as Rule).at > NEAR).flatMap((collinear) => {
    const at = ((collinear[0] as Rule).at + (collinear.at(-1) as Rule).at) / 2;
    const joined: Rule[] = [];
    for (const { from, to } of collinear.sort((a, b) => a.from - b.from)) {
      const last = joined.at(-1);
      if (last && from <= last.to + NEAR) last.to = Math.max(last.to, to);
      else joined.push({ at, from, to });
    }
    return joined;
  });
}

export function covers(rule: Rule, from: number, to = from): boolean {
  return rule.from <= from + NEAR && rule.to >= to - NEAR;
}

export interface Grid {
  horizontals: Rule[];
  verticals: Rule[];
}

/** The sets of rules that touch each other. */
export function gridsOf(horizontals: readonly Rule[], verticals: readonly Rule[]): Grid[] {
  let grids: Grid[] = [];
  const gridOf = new Map<Rule, Grid>();
  for (const vertical of verticals) {
    const crossed = horizontals.filter((rule) => covers(rule, vertical.at) && covers(vertical, rule.at));
    if (crossed.length === 0) continue;
    const touched = [...new Set(crossed.flatMap((rule) => gridOf.get(rule) ?? []))];
    const grid = {
      horizontals: [...new Set([...crossed, ...touched.flatMap((other) => other.horizontals)])],
      verticals: [vertical, ...touched.flatMap((other) => other.verticals)],
    };
    for (const rule of grid.horizontals) gridOf.set(rule, grid);
    grids = [...grids.filter((other) => !touched.includes(other)), grid];
  }
  const gridded = new Set(grids.flatMap((grid) => grid.verticals));
  // Between two titles, a column's border may touch nothing.
  for (const rule of verticals.filter((vertical) => !gridded.has(vertical))) {
    const isBeside = (other: Rule): boolean => covers(other, rule.from, rule.to);
    grids
      .find((grid) => grid.verticals.some(isBeside) && grid.verticals.some(({ at }) => at === rule.at))
      ?.verticals.push(rule);
  }
  return grids;
}

export interface GridBox extends Span {
  top: number;
  bottom: number;
}

export function boxOf({ verticals }: Grid): GridBox {
  const { left: top, right: bottom } = spanOf(verticals.map(({ from, to }) => ({ left: from, right: to })));
  return { ...spanOf(verticals.map(({ at }) => ({ left: at, right: at }))), top, bottom };
}

/** In points. */
const MAX_SIDE_GAP = 20;

/** Headings that run down the side may have a grid of their own, one column wide, just left of their table. */
export function withSideHeadings(grids: readonly Grid[]): Grid[] {
  const joined = new Set(grids);
  const heightsOf = ({ horizontals }: Grid): string => String(horizontals.map(({ at }) => at).sort());
  for (const side of grids.filter(({ verticals, horizontals }) => verticals.length === 2 && horizontals.length > 3)) {
    const { right } = boxOf(side);
    const isNext = ({ left }: Span): boolean => left > right && left < right + MAX_SIDE_GAP;
    const table = [...joined].find((grid) => isNext(boxOf(grid)) && heightsOf(grid) === heightsOf(side));
    if (!table) continue;
    table.horizontals.push(...side.horizontals);
    table.verticals.push(...side.verticals);
    joined.delete(side);
  }
  return [...joined];
}
