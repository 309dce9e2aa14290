// A cell's lines as text. A line may end because a paragraph does, because the next word did not fit, or within a word.

import { squashed } from "../../plain.js";
import { cleanText } from "../clean-text.js";
import { type Line, linesOf, textOf, wholeWords } from "./lines.js";
import { type LaidCell, median, spanOf, type Word } from "./page.js";

const SMALL_WORDS = "a au de des du en et la le les ou par si sur un and by for in is of on or the to".split(" ");
/** Without a sign from the producer, only so short an end is taken for the rest of a word. */
const MAX_UNSIGNED_REST = 4;

/** What the whole document shows of its words and of its producer. */
export class Wrapping {
  private readonly known = new Set(SMALL_WORDS);
  /** It writes the space at which a line wraps, so that a line without one ends within a word. */
  private readonly writesLastSpaces: boolean;
  private readonly hyphenates: boolean;

  constructor(texts: readonly (readonly Line[])[]) {
    const ends: { last: string; next: string; hasSpace: boolean }[] = [];
    for (const lines of texts) {
      const tokens = lines.map(({ words }) => textOf(words).split(" "));
      const mayBeCut = (index: number): boolean =>
        index >= 0 &&
        index < lines.length - 1 &&
        (tokens[index]?.length === 1 || tokens[index]?.at(-1)?.endsWith("-") === true);
      for (const [index, own] of tokens.entries()) {
        const whole = own.slice(mayBeCut(index - 1) ? 1 : 0, mayBeCut(index) ? -1 : undefined);
        for (const token of whole) if (token.length > 1) this.known.add(keyOf(token));
        const next = tokens[index + 1]?.[0];
        if (next && own.length > 1 && /^\p{Ll}/u.test(next))
          ends.push({ last: own.at(-1) ?? "", next, hasSpace: Boolean(lines[index]?.words.at(-1)?.space) });
      }
    }
    this.writesLastSpaces = ends.filter(({ hasSpace }) => hasSpace).length > ends.length / 2;
    this.hyphenates = ends.some(
      ({ last, next }) => last.endsWith("-") && this.known.has(keyOf(last.slice(0, -1) + next)),
    );
  }

  /** `widest` is the widest line of its column, which stands for its room where no border shows it. */
  textOf({ words, room }: LaidCell, widest: number): string {
    const lines = linesOf(words);
    const leading =
      median(lines.slice(1).map(({ baseline }, index) => baseline - (lines[index] as Line).baseline)) ?? 0;
    let text = textOf(lines[0]?.words ?? []);
    for (const [index, line] of lines.slice(1).entries()) {
      const above = lines[index] as Line;
      // A list's indent is lost to each line, whereas centring takes nothing.
      const indent = Math.min(above.left - spanOf(lines).left, 3 * line.size);
      const spare =
        Math.max(room ?? 0, widest) - (above.right - above.left) - (Math.abs(line.left - above.left) < 1 ? indent : 0);
      const next = wholeWords(line.words)[0] as Word[];
      const { left, right } = spanOf(next);
      const isApart = line.baseline - above.baseline > Math.min(leading * 1.25, 1.9 * line.size);
      const wouldHaveFit = spare > right - left + 0.4 * line.size;
      const isFull = spare < line.size;
      const rest = textOf(line.words);
      text =
        this.mended(text, above, textOf(next), isFull && room !== undefined) ??
        text + (isApart || wouldHaveFit ? "\n" : " ");
      text += rest;
    }
    return text;
  }

  /** The text so far, ready for the rest of its last word. Undefined if that word is whole. */
  private mended(text: string, above: Line, next: string, isFull: boolean): string | undefined {
    const tokens = textOf(above.words).split(" ");
    const last = /\S*$/.exec(text)?.[0] ?? "";
    const isKnown = (word: string): boolean => this.known.has(keyOf(word));
    if (above.words.at(-1)?.space) return undefined;
    if (/\p{L}-$/u.test(last) && /^\p{Ll}/u.test(next)) {
      const isOneWord =
        isKnown(last.slice(0, -1) + next) || (this.hyphenates && !isKnown(last + next) && !isKnown(next));
      return isOneWord ? text.slice(0, -1) : text;
    }
    if (/[\p{L}\d][-/_\u00ad]$/u.test(last)) return text;
    if (tokens.length > 1) return undefined;
    if (isKnown(last + next) && !(isKnown(last) && isKnown(next))) return text;
    const isOneCase = /\p{L} \p{Ll}|[\p{Lu}\d(_] [\p{Lu}\d)_](?!\p{Ll})|\S [.,)]/u.test(`${last.at(-1)} ${next}`);
    const isRest = this.writesLastSpaces || (next.length <= MAX_UNSIGNED_REST && !isKnown(next));
    return isFull && isOneCase && isRest && !isKnown(last) ? text : undefined;
  }
}

/** With its hyphens, which tell "auto-relève" from "autorelève". */
function keyOf(word: string): string {
  return cleanText(word).split("-").map(squashed).join("-");
}
