// The running value of one total. It counts in whole numbers of its fields' smallest unit, such as cents.

import type { Finding } from "../diagnostics/finding.js";
import { MASK } from "../diagnostics/messages.js";
import type { Values } from "../spec/document.js";
import type { Field } from "../spec/field.js";
import type { Total } from "../spec/layout.js";
import { digitsOf } from "../values/numbers.js";

/** Below this, a decimal times a power of ten rounds to the right whole number, and so does adding a few of them. */
const EXACT = 1e15;

export class Tally {
  readonly field: Field;
  private readonly total: Total;
  /** Whether its own field is personal, or any field that it adds up. */
  private readonly isPersonal: boolean;
  private readonly decimals: number;
  private readonly scale: number;
  private readonly conditions: readonly [string, unknown[]][];
  /** What a count starts from. */
  private readonly initial: number;
  /** Ten to the power of `lastDigits`, in its units. */
  private readonly modulus: number;
  /** The total so far is `small + large`. Nearly always, `large` is zero. */
  private small = 0;
  private large = 0n;
  private firstLine = 0;
  /** The line of the first withheld record that it needs, or 0. */
  private withheldLine = 0;
  /** Lines with no known tag, which may be of any type. */
  private unknownLines = 0;

  constructor(total: Total, field: Field, terms: readonly Field[], initial: number) {
    this.total = total;
    this.field = field;
    this.isPersonal = [field, ...terms].some(({ personal }) => personal);
    this.decimals = Math.max(...[field, ...terms].map(({ numeric }) => numeric?.decimals ?? 0));
    this.scale = 10 ** this.decimals;
    this.initial = initial;
    this.modulus = 10 ** this.keptDigits();
    this.conditions = Object.entries(total.when ?? {}).map(([name, values]) => [
      name,
      values.flatMap((value) => (Number.isInteger(value) ? [value, BigInt(value)] : [value])),
    ]);
    this.reset(0);
  }

  reset(line: number): void {
    this.small = this.initial * this.scale;
    this.large = 0n;
    this.firstLine = line;
    this.withheldLine = 0;
    this.unknownLines = 0;
  }

  /** `name` is the field to add, or undefined to count the record. */
  add(record: Values | null, name: string | undefined, line: number): void {
    if (record === null && (name !== undefined || this.conditions.length > 0)) {
      this.withheldLine ||= line;
      return;
    }
    const value = this.termOf(record, name);
    const scaled = typeof value === "number" ? Math.round(value * this.scale) : EXACT;
    if (Math.abs(scaled) < EXACT) this.small += scaled;
    else this.large += this.units(value);
    if (Math.abs(this.small) < EXACT) return;
    this.large += BigInt(this.small);
    this.small = 0;
  }

  addUnknown(): void {
    this.unknownLines++;
  }

  /**
   * The value that the total's field should hold, counting these terms of `record` too. A `number` may not hold it
   * exactly.
   */
  valueWith(record: Values, names: readonly (string | undefined)[]): number | bigint {
    const more = names.reduce((sum, name) => sum + this.units(this.termOf(record, name)), 0n);
    const text = this.spell(this.result(more));
    return this.field.kind === "bigint" && !text.includes(".") ? BigInt(text) : Number(text);
  }

  check(stated: unknown): Finding | undefined {
    const isSmall = typeof stated === "number" && this.large === 0n && this.withheldLine === 0;
    if (isSmall && Math.round(stated * this.scale) === this.small % this.modulus) return undefined;
    return isNumeric(stated) ? this.checkExactly(stated) : undefined;
  }

  private checkExactly(stated: number | bigint): Finding | undefined {
    const { field, total, unknownLines, withheldLine } = this;
    const [said, found] = [this.units(stated), this.result(0n)];
    const value = this.spell(said);
    if (withheldLine) return { id: "total/withheld", params: { line: withheldLine }, field, value, warning: true };
    if (said === found) return undefined;
    const most = found + this.units(unknownLines);
    const mayBeRight = unknownLines > 0 && (total.sum || total.lastDigits || (said > found && said <= most));
    if (mayBeRight) return { id: "total/unknown-lines", params: { count: unknownLines }, field, value, warning: true };
    const { sum, count, when, lastDigits } = total;
    const params = {
      stated: value,
      found: this.spell(found),
      sum,
      count,
      when,
      lastDigits,
      since: this.firstLine || undefined,
    };
    const finding: Finding = { id: "total/mismatch", params, field, value };
    return this.isPersonal
      ? { ...finding, maskedCause: { id: finding.id, params: { ...params, stated: MASK, found: MASK } } }
      : finding;
  }

  /** A field that is empty adds nothing. */
  private termOf(record: Values | null, name: string | undefined): number | bigint {
    const { conditions } = this;
    for (let index = 0; index < conditions.length; index++) {
      const [key, values] = conditions[index] as [string, unknown[]];
      if (!values.includes(record?.[key])) return 0;
    }
    const value = name === undefined ? 1 : record?.[name];
    return isNumeric(value) ? value : 0;
  }

  private result(more: bigint): bigint {
    const whole = this.large + BigInt(this.small) + more;
    return this.total.lastDigits ? whole % 10n ** BigInt(this.keptDigits()) : whole;
  }

  private keptDigits(): number {
    const { lastDigits = Number.POSITIVE_INFINITY } = this.total;
    return lastDigits + this.decimals - (this.field.numeric?.decimals ?? 0);
  }

  private units(value: number | bigint): bigint {
    if (typeof value === "bigint") return value * BigInt(this.scale);
    const scaled = Math.round(value * this.scale);
    if (Math.abs(scaled) < EXACT) return BigInt(scaled);
    const [whole, fraction] = digitsOf(value);
    const units = BigInt(whole + fraction.padEnd(this.decimals, "0").slice(0, this.decimals));
    return value < 0 ? -units : units;
  }

  /** Writes a figure with the field's decimals, or more if it needs them. */
  private spell(units: bigint): string {
    const digits = String(units < 0n ? -units : units).padStart(this.decimals + 1, "0");
    const point = digits.length - this.decimals;
    const fraction = digits
      .slice(point)
      .replace(/0+$/, "")
      .padEnd(this.field.numeric?.decimals ?? 0, "0");
    return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${fraction && "."}${fraction}`;
  }
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "bigint" || Number.isFinite(value);
}
