// The running value of one total. It counts in whole numbers of its fields' smallest unit, such as cents.

import type { Finding } from "../diagnostics/finding.js";
import { MASK } from "../diagnostics/messages.js";
import { isNumeral, shortest, spellExact } from "../kinds/exact-numbers.js";
import { digitsOf, SAFE_DIGITS } from "../kinds/numbers.js";
import type { Field } from "../tables/field.js";
import type { Numeric } from "../tables/formats.js";
import type { Total } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { signed, unsigned } from "./signs.js";

/** Below this, a decimal times a power of ten rounds to the right whole number, and so does adding a few of them. */
const EXACT = 1e15;

/** Beyond this, a power of ten is not exact. */
const MOST_EXACT_DECIMALS = 22;

/** What each record of a type adds to a total. */
export interface Term {
  /** The field to add, or undefined to count the record. */
  name: string | undefined;
  /** In a repeat of objects: the field of each. */
  member: string | undefined;
  isSubtracted: boolean;
}

export class Tally {
  readonly field: Field;
  private readonly total: Total;
  /** Whether its own field is personal, or any field that it adds up. */
  private readonly isPersonal: boolean;
  /** Whether one of its fields does not say how many decimals it has. The unit then shrinks as the values need. */
  private readonly hasAnyDecimals: boolean;
  private decimals = 0;
  private scale = 1;
  private readonly conditions: readonly [string, unknown[]][];
  /** The names of the conditions' fields that are exact numbers. */
  private readonly exactNames: readonly string[];
  /** What a count starts from. */
  private readonly initial: number;
  /** Ten to the power of `lastDigits`, in its units. */
  private modulus = 1;
  /** The total so far is `small + large`. Nearly always, `large` is zero. */
  private small = 0;
  private large = 0n;
  private firstLine = 0;
  /** The line of the first withheld record that it needs, or 0. */
  private withheldLine = 0;
  /** Lines with no known tag, which may be of any type. */
  private unknownLines = 0;

  constructor(total: Total, field: Field, terms: readonly Field[], initial: number, exactNames: readonly string[]) {
    this.exactNames = exactNames;
    this.total = total;
    this.field = field;
    this.isPersonal = [field, ...terms].some(({ personal }) => personal);
    this.hasAnyDecimals = [field, ...terms].some(({ numeric, impliedDecimals }) => numeric?.free || impliedDecimals);
    this.setDecimals(Math.max(...[field, ...terms].map(statedDecimals)));
    this.initial = initial;
    this.conditions = Object.entries(total.when ?? {}).map(([name, values]) => [
      name,
      values.flatMap((value) => (Number.isInteger(value) ? [value, BigInt(value)] : [value])),
    ]);
    this.reset(0);
  }

  reset(line: number): void {
    this.small = 0;
    this.large = 0n;
    if (this.initial > 0) this.addValue(this.initial, false);
    this.firstLine = line;
    this.withheldLine = 0;
    this.unknownLines = 0;
  }

  add(record: Values | null, term: Term, line: number): void {
    if (record === null && (term.name !== undefined || this.conditions.length > 0)) {
      this.withheldLine ||= line;
      return;
    }
    const value = this.valueFor(record, term);
    if (!Array.isArray(value)) this.addValue(value, term.isSubtracted);
    else for (const item of value) this.addValue(itemOf(item, term), term.isSubtracted);
  }

  addUnknown(): void {
    this.unknownLines++;
  }

  /**
   * The value that the total's field should hold, counting these terms of `record` too. A `number` may not hold it
   * exactly.
   */
  valueWith(record: Values, terms: readonly Term[]): Numeric {
    const values = terms.flatMap((term) =>
      [this.valueFor(record, term)].flat().flatMap((item) => {
        const value = itemOf(item, term);
        return isNumeric(value) ? (term.isSubtracted ? negated(value) : value) : [];
      }),
    );
    if (this.hasAnyDecimals) for (const value of values) this.makeRoomFor(value);
    const more = values.reduce<bigint>((sum, value) => sum + this.units(value), 0n);
    const text = this.spell(this.result(more));
    if (this.field.kind === "exact") return text;
    return this.field.kind === "bigint" && !text.includes(".") ? BigInt(text) : Number(text);
  }

  check(stated: unknown): Finding | undefined {
    if (this.hasAnyDecimals) this.makeRoomFor(stated);
    const isSmall = typeof stated === "number" && this.large === 0n && this.withheldLine === 0;
    if (isSmall && Math.round(stated * this.scale) === this.small % this.modulus) return undefined;
    return isNumeric(stated) ? this.checkExactly(stated) : undefined;
  }

  private checkExactly(stated: Numeric): Finding | undefined {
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
  private addValue(given: unknown, isSubtracted: boolean): void {
    if (!isNumeric(given)) return;
    // A `number` holds so few digits exactly, and is added faster.
    const figure = typeof given === "string" && given.length <= SAFE_DIGITS ? Number(given) : given;
    if (this.hasAnyDecimals) this.makeRoomFor(figure);
    const value = isSubtracted ? negated(figure) : figure;
    const scaled = typeof value === "number" ? Math.round(value * this.scale) : EXACT;
    if (Math.abs(scaled) < EXACT) this.small += scaled;
    else this.large += this.units(value);
    if (Math.abs(this.small) < EXACT) return;
    this.large += BigInt(this.small);
    this.small = 0;
  }

  /** Makes the unit small enough to count this value exactly. */
  private makeRoomFor(value: unknown): void {
    if (typeof value === "bigint" || !isNumeric(value)) return;
    const scaled = Math.round(Number(value) * this.scale);
    if (Math.abs(scaled) < EXACT && scaled / this.scale === value) return;
    const { length } = digitsOf(value as number | string)[1];
    if (length <= this.decimals) return;
    const units = (this.large + BigInt(this.small)) * 10n ** BigInt(length - this.decimals);
    [this.small, this.large] = Math.abs(Number(units)) < EXACT ? [Number(units), 0n] : [0, units];
    this.setDecimals(length);
  }

  private setDecimals(decimals: number): void {
    this.decimals = decimals;
    // With no scale, every value takes the exact way.
    this.scale = decimals > MOST_EXACT_DECIMALS ? Number.NaN : 10 ** decimals;
    this.modulus = 10 ** this.keptDigits();
  }

  private valueFor(record: Values | null, { name }: Term): unknown {
    const { conditions } = this;
    for (let index = 0; index < conditions.length; index++) {
      const [key, values] = conditions[index] as [string, unknown[]];
      const value = record?.[key];
      if (!values.includes(typeof value === "string" && this.exactNames.includes(key) ? shortest(value) : value))
        return 0;
    }
    return name === undefined ? 1 : record?.[name];
  }

  private result(more: bigint): bigint {
    const whole = this.large + BigInt(this.small) + more;
    return this.total.lastDigits ? whole % 10n ** BigInt(this.keptDigits()) : whole;
  }

  private keptDigits(): number {
    const { lastDigits = Number.POSITIVE_INFINITY } = this.total;
    return lastDigits + this.decimals - statedDecimals(this.field);
  }

  private units(value: Numeric): bigint {
    if (typeof value === "bigint") return value * 10n ** BigInt(this.decimals);
    const scaled = typeof value === "number" ? Math.round(value * this.scale) : EXACT;
    if (Math.abs(scaled) < EXACT) return BigInt(scaled);
    const [whole, fraction] = digitsOf(value);
    const units = BigInt(whole + fraction.padEnd(this.decimals, "0").slice(0, this.decimals));
    return isNegative(value) ? -units : units;
  }

  /** Writes a figure with the field's decimals, or more if it needs them. */
  private spell(units: bigint): string {
    return spellExact({ units, places: this.decimals }, statedDecimals(this.field));
  }
}

function itemOf(item: unknown, { member }: Term): unknown {
  return member === undefined ? item : (item as Values | null)?.[member];
}

function statedDecimals({ numeric }: Field): number {
  return numeric?.free ? 0 : (numeric?.decimals ?? 0);
}

function isNumeric(value: unknown): value is Numeric {
  return typeof value === "bigint" || Number.isFinite(value) || isNumeral(value);
}

function isNegative(value: Numeric): boolean {
  return unsigned(value) !== value;
}

function negated(value: Numeric): Numeric {
  return isNegative(value) ? unsigned(value) : signed(value, true);
}
