// From a page's glyphs and boxes to words and rules, the right way up.

import { raised, struck } from "../clean-text.js";
import { middleOf, type Page, type Rule, runsOf, type Word } from "../pages/page.js";
import { joinRules, NEAR } from "../pages/rules.js";
import type { Drawing, Glyph } from "./drawing.js";
import { type Box, boxAround, type Point } from "./geometry.js";

/** As TeX draws them, apart from their letter. */
const ACCENTS: Readonly<Record<string, string>> = {
  "´": "\u0301",
  "`": "\u0300",
  ˆ: "\u0302",
  "¨": "\u0308",
  "¸": "\u0327",
};

/** So that what ran `turn` quarters round now runs to the right. */
function turnedBack([x, y]: Point, turn: number): Point {
  return (
    [
      [x, y],
      [y, -x],
      [-x, -y],
      [-y, x],
    ] as const
  )[(turn + 4) % 4] as Point;
}

export function toPage({ glyphs, boxes }: Drawing, size: Point, number: number): Page {
  const counts = [0, 1, 2, 3].map((turn) => glyphs.filter((glyph) => glyph.turn === turn).length);
  const turn = counts.indexOf(Math.max(...counts));
  const sheet = boxAround([[0, 0], turnedBack(size, turn)]);
  const upright = (point: Point): Point => {
    const [x, y] = turnedBack(point, turn);
    return [x - sheet.left, y - sheet.top];
  };
  const marks = boxes.map(({ left, top, right, bottom }) =>
    boxAround([upright([left, top]), upright([right, bottom])]),
  );
  const { strokes, ...rules } = rulesOf(marks);
  const words = runsOf(glyphs, (glyph, [first]) => glyph.turn !== first?.turn).flatMap((run) => {
    const placed =
      turn === 0 ? run : run.map((glyph) => ({ ...glyph, start: upright(glyph.start), end: upright(glyph.end) }));
    return run[0]?.turn === turn ? wordsOf(placed) : turnedWords(placed);
  });
  const kept = withoutOverprint(words);
  const writesSpaces = areSpacesWritten(kept);
  for (const [order, word] of kept.entries()) Object.assign(word, { order, writesSpaces });
  return {
    ...rules,
    words: withMarks(kept, strokes),
    height: sheet.bottom - sheet.top,
    place: { page: number },
  };
}

/** `strokes` are all the horizontal ones, even those that are only as long as a letter. */
function rulesOf(boxes: readonly Box[]): Pick<Page, "horizontals" | "verticals" | "shades"> & { strokes: Rule[] } {
  const isFlat = ({ top, bottom }: Box): boolean => bottom - top <= NEAR;
  const isSlim = ({ left, right }: Box): boolean => right - left <= NEAR;
  const long = (rules: Rule[]): Rule[] => joinRules(rules).filter(({ from, to }) => to - from > 2 * NEAR);
  // Word shades a cell, then each of its lines again.
  const areas = runsOf(
    boxes.filter((box) => !isFlat(box) && !isSlim(box)),
    (box, [outer = box]) =>
      box.top < outer.top - 1 ||
      box.bottom > outer.bottom + 1 ||
      box.left < outer.left - 1 ||
      box.right > outer.right + 1 ||
      outer.bottom - outer.top > 300,
  ).map(([outer]) => outer as Box);
  const strokes = joinRules(
    boxes.filter(isFlat).map(({ left, top, right, bottom }) => ({ at: (top + bottom) / 2, from: left, to: right })),
  );
  return {
    strokes,
    horizontals: long(strokes),
    verticals: long(
      boxes.filter(isSlim).map(({ left, top, right, bottom }) => ({ at: (left + right) / 2, from: top, to: bottom })),
    ),
    shades: long(
      areas.flatMap(({ left, top, right, bottom }) => [top, bottom].map((at) => ({ at, from: left, to: right }))),
    ),
  };
}

/** The least gap ends a word here, since it may be a cell's border. The parts of a word are joined once in their cell. */
function wordsOf(glyphs: readonly Glyph[]): Word[] {
  const words: Word[] = [];
  let accent = "";
  for (const [index, { text, start, end, size, isBold, cutAt }] of glyphs.entries()) {
    const [left, baseline] = start;
    const last = words.at(-1);
    const next = glyphs[index + 1];
    if (ACCENTS[text] && next && Math.abs(next.start[0] - left) < (end[0] - left) / 2) {
      accent = ACCENTS[text];
      continue;
    }
    const gap = last && Math.abs(baseline - last.baseline) < 0.1 * size ? (left - last.right) / size : Number.NaN;
    const letter = accent ? text.replace("ı", "i") + accent : text;
    accent = "";
    if (!text.trim()) {
      if (last && !last.space && Math.abs(gap) < 0.5) last.space = Math.max(end[0] - left, 0.01);
    } else if (
      last &&
      !last.space &&
      last.cutAt === cutAt &&
      gap > -0.3 &&
      gap < 0.08 &&
      Math.abs(size - last.size) < 0.1 * size
    ) {
      last.text += letter;
      last.right = end[0];
    } else
      words.push({
        text: letter,
        left,
        right: end[0],
        baseline,
        size,
        space: 0,
        order: 0,
        writesSpaces: false,
        isBold,
        cutAt,
      });
  }
  return words;
}

/** Each line of a text that runs up or down, as one word at its middle. */
function turnedWords(glyphs: readonly Glyph[]): Word[] {
  const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const gapBefore = (glyph: Glyph, last: Glyph | undefined): number =>
    last ? distance(glyph.start, last.end) / glyph.size : 0;
  return runsOf(glyphs, (glyph, run) => gapBefore(glyph, run.at(-1)) > 0.6).map((run) => {
    const [{ start, end, size, isBold }] = run as [Glyph];
    const { left, top, bottom } = boxAround(run.flatMap((glyph) => [glyph.start, glyph.end]));
    const x = left + (end[1] < start[1] ? -size : size) / 3;
    const text = run.map((glyph, index) => (gapBefore(glyph, run[index - 1]) > 0.15 ? " " : "") + glyph.text).join("");
    return {
      text,
      left: x - 1,
      right: x + 1,
      baseline: (top + bottom) / 2,
      size,
      space: 1,
      order: 0,
      writesSpaces: false,
      isBold,
      isTurned: true,
    };
  });
}

/** Bold is sometimes the same text drawn again, a hair aside. */
function withoutOverprint(words: readonly Word[]): Word[] {
  const drawn = new Map<string, Word[]>();
  return words.filter((word) => {
    const same = drawn.get(word.text) ?? [];
    const isAgain = same
      .slice(-50)
      .some(({ left, baseline }) => Math.hypot(left - word.left, baseline - word.baseline) < 0.1 * word.size);
    if (same.push(word) === 1) drawn.set(word.text, same);
    return !isAgain;
  });
}

function areSpacesWritten(words: readonly Word[]): boolean {
  const spaced = words.filter(({ right, size, baseline }, index) => {
    const gap = words[index + 1]?.baseline === baseline ? ((words[index + 1] as Word).left - right) / size : 0;
    return gap > 0.15 && gap < 0.35;
  });
  return spaced.filter(({ space }) => space > 0).length > 0.9 * spaced.length;
}

function withMarks(words: readonly Word[], strokes: readonly Rule[]): Word[] {
  const downwards = words.toSorted((a, b) => a.baseline - b.baseline);
  return downwards.map((word, index) => {
    const { baseline, size } = word;
    const base = baseOf(word, downwards, index);
    if (base) return { ...word, text: raised(word.text), baseline: base.baseline, size: base.size };
    const isStruck = strokes.some(
      ({ at, from, to }) =>
        at > baseline - 0.45 * size &&
        at < baseline - 0.15 * size &&
        from < middleOf(word) - size / 8 &&
        middleOf(word) + size / 8 < to,
    );
    return isStruck && !word.isTurned ? { ...word, text: struck(word.text) } : word;
  });
}

/** The word that this one is a superscript of, if any. */
function baseOf({ left, right, baseline, size }: Word, downwards: readonly Word[], index: number): Word | undefined {
  for (let next = index + 1; (downwards[next]?.baseline ?? Number.NaN) < baseline + size; next++) {
    const other = downwards[next] as Word;
    const gap = Math.max(left - other.right - other.space, other.left - right) / other.size;
    const lift = (other.baseline - baseline) / other.size;
    if (size < 0.86 * other.size && gap > -0.4 && gap < 0.3 && lift > 0.2 && lift < 0.7) return other;
  }
  return undefined;
}
