// The borders between columns that are not drawn: each is the emptiest strip between two headings.

import type { Line } from "./lines.js";
import { middleOf, overlap, runsOf, type Span, spanOf } from "./page.js";

/** A strip is far likelier to pass between two words of a phrase than through a word. */
const WORD_COST = 4;

interface Strip extends Span {
  cost: number;
}

/** One fewer than the headings. `cost` counts the text that they cut. */
export function bordersOf(headings: readonly Span[], lines: readonly Line[]): { borders: number[]; cost: number } {
  const phrases = lines.flatMap((line) => line.phrases);
  const words = lines.flatMap((line) => line.words);
  const borders: number[] = [];
  let cost = 0;
  for (const [index, right] of headings.slice(1).entries()) {
    const left = headings[index] as Span;
    const gap = { left: left.right, right: Math.max(right.left, left.right + 0.1) };
    const within = (spans: readonly Span[]): Span[] => spans.filter((span) => overlap(span, gap) > 0);
    const strips = emptiestStrips(gap, within(phrases), within(words));
    const start = borders.at(-1) ?? Number.NEGATIVE_INFINITY;
    const hasText = (span: Span): boolean => phrases.some((phrase) => overlap(phrase, span) > 0);
    const isFlush = phrases.filter((phrase) => Math.abs(phrase.left - right.left) < 0.5).length > 1;
    const strip = isFlush
      ? (strips.at(-1) as Strip)
      : choose(strips, gap, hasText({ left: start, right: left.right }), hasText(right));
    borders.push(middleOf(strip));
    cost += strip.cost;
  }
  return { borders, cost };
}

function emptiestStrips(gap: Span, phrases: readonly Span[], words: readonly Span[]): Strip[] {
  const edges = [...new Set([gap, ...words].flatMap(({ left, right }) => [left, right]))]
    .filter((x) => x >= gap.left && x <= gap.right)
    .sort((a, b) => a - b);
  const slices = edges.slice(1).map((right, index): Strip => {
    const slice = { left: edges[index] as number, right };
    const cut = (spans: readonly Span[]): number => spans.filter((span) => overlap(span, slice) > 0).length;
    return { ...slice, cost: cut(phrases) + WORD_COST * cut(words) };
  });
  const least = slices.reduce((cost, slice) => Math.min(cost, slice.cost), Number.POSITIVE_INFINITY);
  return runsOf(
    slices.filter(({ cost }) => cost === least),
    ({ left }, run) => left > (run.at(-1) as Strip).right,
  ).map((run) => ({ ...spanOf(run), cost: least }));
}

/**
 * Chooses the border when text lies between two empty strips, as short values under a centred heading do. That text
 * goes to the column that has none.
 */
function choose(strips: readonly Strip[], gap: Span, leftHasText: boolean, rightHasText: boolean): Strip {
  const [first, last] = [strips[0] as Strip, strips.at(-1) as Strip];
  if (leftHasText !== rightHasText) return leftHasText ? first : last;
  if (!leftHasText && strips.length === 2) return first.right - gap.left < gap.right - last.left ? last : first;
  return strips.reduce((best, strip) => (strip.right - strip.left > best.right - best.left ? strip : best));
}
