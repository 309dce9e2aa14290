import { countFor } from "../layout/counts.js";
import type { NumberFormat } from "../spec/formats.js";
import type { Repeat } from "../spec/repeat.js";
import type { Enclosing } from "../structure/enclosing.js";
import { ZERO } from "../text/ascii.js";
import { unpunch } from "../values/implied-marks.js";
import { SAFE_DIGITS } from "../values/numbers.js";
import { POWERS_OF_TEN } from "./bytes-to-values.js";
import { windowBytes } from "./window.js";

const bytes = windowBytes;

/** The part of a `LayoutReader` that is the same for both cursors. */
export abstract class LayoutCursor {
  /** The line is not canonical, and has to be read again by `CarefulReader`. */
  protected failed = false;
  private readonly enclosing: Enclosing;

  constructor(enclosing: Enclosing) {
    this.enclosing = enclosing;
  }

  abstract decimal(format: NumberFormat): number;

  refuse(): never {
    this.failed = true;
    return undefined as never;
  }

  constant<const Value>(value: unknown, expected: Value): Value {
    if (value !== expected) this.failed = true;
    return expected;
  }

  bounded<Value extends number | bigint | null>(value: Value, min = -Infinity, max = Infinity): Value {
    if (value !== null && (value < min || value > max)) this.failed = true;
    return value;
  }

  scaled(format: NumberFormat, places: number | null): number {
    if (places === null || places > SAFE_DIGITS) return this.refuse();
    // One division of two exact integers rounds as Number() does.
    return this.decimal(format) / (POWERS_OF_TEN[places] as number);
  }

  countBy(repeat: Repeat, value?: unknown): number {
    const { of, field } = repeat.by as NonNullable<Repeat["by"]>;
    const outer = of === undefined ? undefined : this.enclosing.recordOf(of);
    const count = countFor(repeat, outer ? outer[field] : value);
    if (Number.isNaN(count) || (of !== undefined && !outer)) this.failed = true;
    return count;
  }

  /**
   * Whether the bytes from `start` to `end` are one of these texts. A text that has an accent needs care, and so
   * does another spelling of the same number.
   */
  protected isAmong(start: number, end: number, texts: readonly string[]): boolean {
    for (let which = 0; which < texts.length; which++) {
      const text = texts[which] as string;
      let index = 0;
      for (; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        const byte = bytes[start + index] as number;
        if (unit > 0x7f && byte > 0x7f) this.failed = true;
        if (unit !== byte) break;
      }
      if (index === text.length && start + index === end) return true;
      if (hasDigitsOf(text, start, end)) this.failed = true;
    }
    return false;
  }
}

/** Whether these bytes have the same digits as a text that has some, if zeros are left out. */
function hasDigitsOf(text: string, start: number, end: number): boolean {
  let at = start;
  let hasDigit = false;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    hasDigit ||= unit >= ZERO && unit <= ZERO + 9;
    const digit = digitOf(unit);
    if (digit <= 0) continue;
    while (at < end && digitOf(bytes[at] as number) <= 0) at++;
    if (at === end || digitOf(bytes[at++] as number) !== digit) return false;
  }
  if (!hasDigit) return false;
  while (at < end && digitOf(bytes[at] as number) <= 0) at++;
  return at === end;
}

/** Plain or overpunched. -1 for anything else. */
function digitOf(unit: number): number {
  return unit >= ZERO && unit <= ZERO + 9 ? unit - ZERO : unpunch(unit) % 10;
}
