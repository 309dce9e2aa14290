// What one field's cells hold, over any number of lines, in bounded memory.

import { standaloneCopy } from "../../runtime/internal.js";
import { mayBeDate } from "./date-layouts.js";
import type { Seen } from "./mend.js";

const MAX_VALUES = 200;
/** Codes and placeholders may come late, so there is more room for short words. */
const MAX_WITH_WORDS = 400;
const MAX_CLASSES = 1000;
/** A text that has more letters is no number and no date, and only its length matters. */
const MAX_LETTERS = 4;

/** For two digits: whether they can be a month, an hour, the end of a day, a day or a minute. */
const RANGES = Uint8Array.from(
  { length: 100 },
  (_, pair) => [1, 13, 24, 25, 32, 60].filter((from) => pair >= from).length,
);

/**
 * The first distinct values are counted one by one. After that, a value stands for all those of its class: the same
 * digits and marks in the same places, or else the same length. So whatever reads one reads them all.
 */
export class Column {
  private readonly byValue = new Map<string, Seen>();
  private readonly byClass = new Map<number, Seen>();
  private readonly isKnown: ((text: string) => boolean) | undefined;
  private holdsDates: boolean | undefined;
  private empty: Seen | undefined;

  /** `isKnown` says which values are codes of the field's list. These are always counted one by one. */
  constructor(isKnown?: (text: string) => boolean) {
    this.isKnown = isKnown;
  }

  get values(): Seen[] {
    return [this.empty ?? [], ...this.byValue.values(), ...this.byClass.values()].flat();
  }

  /** Whether `values` has every value, and not only one of each class. */
  get isWhole(): boolean {
    return this.byClass.size === 0;
  }

  add(text: string, file: string, line: number): void {
    if (text === "") {
      this.empty ??= { text, count: 0, file, line };
      this.empty.count++;
      return;
    }
    // To look a text up costs more than to class it.
    const isClassed = this.byClass.size > 0 && !this.isKnown && !isShortWord(text);
    const seen = isClassed ? undefined : this.byValue.get(text);
    if (seen) seen.count++;
    else if (!isClassed && this.hasRoomFor(text)) this.byValue.set(standaloneCopy(text), firstOf(text, file, line));
    else this.addToClass(text, file, line);
  }

  private hasRoomFor(text: string): boolean {
    const { size } = this.byValue;
    if (size < MAX_VALUES || this.isKnown?.(text)) return true;
    return size < MAX_WITH_WORDS && isShortWord(text);
  }

  private addToClass(text: string, file: string, line: number): void {
    const { byClass } = this;
    this.holdsDates ??= 2 * this.values.filter((seen) => mayBeDate(seen.text)).length > MAX_VALUES;
    let key = classOf(text, this.holdsDates);
    if (byClass.size >= MAX_CLASSES && !byClass.has(key)) key = -text.length;
    const seen = byClass.get(key);
    if (seen) seen.count++;
    else byClass.set(key, firstOf(text, file, line));
  }
}

function isShortWord(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return text.length <= MAX_LETTERS && (last < 0x30 || last > 0x39);
}

function firstOf(text: string, file: string, line: number): Seen {
  return { text: standaloneCopy(text), count: 1, file, line };
}

/** A hash of its shape. A leading zero is part of it and, for dates, so is the range of each pair of digits. */
function classOf(text: string, withRanges: boolean): number {
  let hash = text.charCodeAt(0) === 0x30 ? 1 : 2;
  let letters = 0;
  let tens = -1;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    let kind = unit;
    if (unit >= 0x30 && unit <= 0x39) {
      kind = withRanges && tens >= 0 ? 0x30 + (RANGES[10 * tens + unit - 0x30] as number) : 0x39;
      tens = tens < 0 ? unit - 0x30 : -1;
    } else {
      tens = -1;
      if ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a) {
        if (++letters > MAX_LETTERS) return -text.length;
        kind = 0x61;
      }
    }
    hash = Math.imul(hash ^ kind, 0x01000193);
  }
  return hash >>> 2;
}
