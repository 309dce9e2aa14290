import { NO, YES } from "../ascii.js";
import { toBigInt } from "../bigints.js";
import type { CodeList } from "../code-list.js";
import type { NumberFormat } from "../field.js";
import { MONTH, TIME, YEAR } from "../fields/dates.js";
import { SAFE_DIGITS } from "../fields/numbers.js";
import type { Dialect } from "../layout.js";
import { windowBytes } from "../window/window.js";
import { Cursor } from "./cursor.js";

const bytes = windowBytes;

/** Also reads the kinds that not every spec has. It is apart so that the others' bundles leave it out. */
export class OptionalCursor extends Cursor {
  declare private readonly decimalMark: number;

  constructor(dialect: Dialect) {
    super(dialect);
    // A file's separator may be the spec's decimal mark. It then separates.
    this.decimalMark = dialect.decimal === dialect.separator ? -1 : dialect.decimal.charCodeAt(0);
  }

  /** A code outside the list may be a known one misspelled, which is for the careful reader to say. */
  openCode<Code extends string>(list: CodeList<Code>): string {
    return this.code(list);
  }

  flag(): boolean {
    const byte = bytes[this.position];
    if (byte === YES || byte === NO) this.endField(this.position + 1);
    else this.failed = true;
    return byte === YES;
  }

  bigint(format: NumberFormat): bigint {
    return toBigInt(this.integer(format));
  }

  decimal(format: NumberFormat): number {
    const negative = this.skipMinus(format);
    const start = this.position;
    let value = this.digits(format.digits);
    if (bytes[this.position] === this.decimalMark) {
      const fractionStart = ++this.position;
      const fraction = this.digits(format.decimals ?? 0);
      let scale = 1;
      for (let place = fractionStart; place < this.position; place++) scale *= 10;
      // One division of two exact integers rounds as Number() does.
      value = (value * scale + fraction) / scale;
    }
    if (this.position - start > Math.min(format.characters ?? SAFE_DIGITS, SAFE_DIGITS)) this.failed = true;
    this.endField(this.position);
    return negative ? 0 - value : value;
  }

  month(): string {
    return this.rareDate(MONTH);
  }

  year(): string {
    return this.rareDate(YEAR);
  }

  time(): string {
    return this.rareDate(TIME);
  }
}
