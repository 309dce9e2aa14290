// Words to lines, and lines to phrases: what no gap wider than a space cuts.

import { cleanText } from "../clean-text.js";
import { median, runsOf, type Span, spanOf, type Word } from "./page.js";

export interface Phrase extends Span {
  words: Word[];
  text: string;
}

export interface Line extends Span {
  words: Word[];
  phrases: Phrase[];
  baseline: number;
  size: number;
  isBold: boolean;
}

// In ems.
const SAME_LINE = 0.35;
const WORD_GAP = 0.14;
const GAP_BEYOND_A_SPACE = 0.25;
/** Some producers write no spaces, and only move on. */
const WIDEST_UNWRITTEN_SPACE = 0.55;

export function linesOf(words: readonly Word[]): Line[] {
  const sorted = words.toSorted((a, b) => a.baseline - b.baseline);
  return runsOf(sorted, (word, run) => {
    const first = run[0] as Word;
    return word.baseline - first.baseline > SAME_LINE * Math.max(word.size, first.size);
  }).map(toLine);
}

function toLine(unsorted: readonly Word[]): Line {
  const words = unsorted.toSorted((a, b) => a.left - b.left);

  const phrases = runsOf(words, (word, run) => {
    const { right, space, size, writesSpaces } = run.at(-1) as Word;
    return (
      word.left - right >
      (space > 0 || writesSpaces ? space + GAP_BEYOND_A_SPACE * size : WIDEST_UNWRITTEN_SPACE * size)
    );
  });
  const { left, right } = spanOf(words);
  return {
    left,
    right,
    words,
    phrases: phrases.map(toPhrase),
    baseline: median(words.map(({ baseline }) => baseline)) ?? 0,
    size: median(words.map(({ size }) => size)) ?? 0,
    isBold: words.every(({ isBold }) => isBold),
  };
}

function toPhrase(words: Word[]): Phrase {
  const { left, right } = spanOf(words);
  return { left, right, words, text: cleanText(textOf(words)) };
}

/** The parts of each word, of a line's words in order. */
export function wholeWords(words: readonly Word[]): Word[][] {
  return runsOf(words, (word, run) => {
    const { right, space, size } = run.at(-1) as Word;
    return space > 0 || word.left - right > WORD_GAP * size || word.left - right < -size;
  });
}

export function textOf(words: readonly Word[]): string {
  return wholeWords(words)
    .map((parts) => parts.map(({ text }) => text).join(""))
    .join(" ");
}

export function isSameFont(a: Line, b: Line): boolean {
  return a.isBold === b.isBold && Math.abs(a.size - b.size) < 0.1 * a.size;
}
