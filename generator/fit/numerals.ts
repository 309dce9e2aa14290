// How a text spells a number, whatever the spec's marks are.

export interface Numeral {
  isNegative: boolean;
  hasTrailingSign: boolean;
  hasPlus: boolean;
  /** Its digits before the decimal mark, and after it. In `1.000`, the mark is taken to be a decimal one. */
  whole: string;
  fraction: string;
  decimal?: string | undefined;
  thousands?: string | undefined;
  /** The mark of `1.000` or `1,234`, which may be either. */
  ambiguous?: string | undefined;
  symbol?: string | undefined;
}

const SYMBOL = String.raw`\p{Sc}|%`;
const WRITTEN = new RegExp(String.raw`^([+-]?)(?:(${SYMBOL})\s?([+-]?))?([\d.,'’\s]*\d)(?:\s?(${SYMBOL}))?(-?)$`, "u");
const PLAIN = /^(\d*)(?:([.,])(\d+))?$/;
const GROUPED = /^([1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;

/** Undefined if it is no number. */
export function numeralOf(text: string): Numeral | undefined {
  const [, first, before, second = "", written, after, last] = WRITTEN.exec(text.trim()) ?? [];
  const sign = `${first}${second}${last}`;
  if (written === undefined || sign.length > 1 || (before && after)) return undefined;
  const around = {
    isNegative: sign === "-",
    hasTrailingSign: last === "-",
    hasPlus: sign === "+",
    symbol: before ?? after,
  };
  const [plain, whole = "", mark, fraction = ""] = PLAIN.exec(written) ?? [];
  const [, groups, thousands, decimal, decimals = ""] = GROUPED.exec(written.replace(/\s/g, " ")) ?? [];
  if (plain) return { ...around, whole, fraction, ...(groups ? { ambiguous: mark } : { decimal: mark }) };
  return groups ? { ...around, whole: groups.replace(/\D/g, ""), fraction: decimals, thousands, decimal } : undefined;
}
