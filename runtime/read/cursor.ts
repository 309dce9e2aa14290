import { exactAt, unsignedAt } from "../fast-path/bytes-to-numbers.js";
import { UnmarkedDigits } from "../fast-path/unmarked-digits.js";
import { SCRATCH, windowBytes } from "../fast-path/window.js";
import { compareNumbers } from "../kinds/exact-numbers.js";
import { unpunch } from "../kinds/implied-marks.js";
import { POWERS_OF_TEN, SAFE_DIGITS } from "../kinds/numbers.js";
import { countFor } from "../structure/counts.js";
import type { Enclosing } from "../structure/enclosing.js";
import type { Bound, NumberFormat, Numeric } from "../tables/formats.js";
import type { Repeat } from "../tables/repeat.js";
import { PLUS, SPACE, ZERO } from "../text/ascii.js";

const bytes = windowBytes;
const unmarked = /* @__PURE__ */ new UnmarkedDigits();

/** The part of a `SlotReader` that is the same for both cursors. */
export abstract class Cursor {
  /** The line is not canonical, and has to be read again by `CarefulReader`. */
  protected failed = false;
  /** Where the digits are, in the number that was just stepped over. */
  protected digitsStart = 0;
  protected digitsEnd = 0;
  declare protected readonly decimalMark: number;
  private readonly enclosing: Enclosing;

  constructor(enclosing: Enclosing, decimalMark: number) {
    this.decimalMark = decimalMark;
    this.enclosing = enclosing;
  }

  abstract decimal(format: NumberFormat): number;

  /** Steps over a number, notes where its digits are, and says whether it has a minus before or after them. */
  protected abstract takeNumber(format: NumberFormat): boolean;

  /** Notes that the line has a mark in UTF-8. False if that needs care. */
  protected abstract takesUtf8(): boolean;

  /** As `takeNumber`, for one that may have a thousands mark or a symbol. */
  private takeDigits(format: NumberFormat): boolean {
    const isNegative = this.takeNumber(format);
    if (format.marks === undefined) return isNegative;
    if (!unmarked.copy(this.digitsStart, this.digitsEnd, format.marks)) this.failed = true;
    if (unmarked.isUtf8 && !this.takesUtf8()) this.failed = true;
    const isAfterSign = isNegative || bytes[this.digitsStart - 1] === PLUS || bytes[this.digitsStart - 1] === SPACE;
    if (unmarked.hasMinus && (isAfterSign || format.signed !== true || format.trailingSign === true))
      this.failed = true;
    this.digitsStart = SCRATCH;
    this.digitsEnd = this.failed ? SCRATCH : unmarked.end;
    return isNegative || unmarked.hasMinus;
  }

  /** Wherever its sign is, and whether or not its decimal mark is implied. */
  protected anyNumber(format: NumberFormat): number {
    const isNegative = this.takeDigits(format);
    const value = unsignedAt(this.digitsStart, this.digitsEnd, format, this.decimalMark);
    if (!Number.isNaN(value)) return isNegative ? 0 - value : value;
    this.failed = true;
    return 0;
  }

  /** `places` stands for the format's decimals, if they are implied. */
  exact(format: NumberFormat, places?: number): string {
    const isNegative = this.takeDigits(format);
    const text = exactAt(this.digitsStart, this.digitsEnd, format, this.decimalMark, isNegative, places);
    if (text === "") this.failed = true;
    return text;
  }

  refuse(): never {
    this.failed = true;
    return undefined as never;
  }

  constant<const Value>(value: unknown, expected: Value): Value {
    if (value !== expected) this.failed = true;
    return expected;
  }

  bounded<Value extends Numeric | null>(value: Value, min: Bound = -Infinity, max: Bound = Infinity): Value {
    const isWellInside = typeof value === "number" && value > (min as number) && value < (max as number);
    // After a fault, the value may be no number.
    if (isWellInside || value === null || this.failed) return value;
    if (min !== -Infinity && compareNumbers(value, min) < 0) this.failed = true;
    if (max !== Infinity && compareNumbers(value, max) > 0) this.failed = true;
    return value;
  }

  exactScaled(format: NumberFormat, places: number | null): string {
    return places === null || places > SAFE_DIGITS ? this.refuse() : this.exact(format, places);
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
    const digit = digitOf(unit, true);
    if (digit <= 0) continue;
    while (at < end && digitOf(bytes[at] as number, at === end - 1) <= 0) at++;
    if (at === end || digitOf(bytes[at] as number, ++at === end) !== digit) return false;
  }
  if (!hasDigit) return false;
  // A letter that is left may be part of a symbol.
  while (at < end && digitOf(bytes[at] as number, false) <= 0) at++;
  return at === end;
}

/** -1 for anything but a digit. */
function digitOf(unit: number, mayBePunched: boolean): number {
  return unit >= ZERO && unit <= ZERO + 9 ? unit - ZERO : mayBePunched ? unpunch(unit) % 10 : -1;
}
