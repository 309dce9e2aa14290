// What a field's values have to look like. Generated code has them as constants.

export interface Pattern {
  regex: RegExp;
  /** What the regular expression asks for, in words. */
  expected: string;
  /** The same in French, if the spec gives both languages. */
  fr?: string;
  /** Any text of this many digits matches, so the reader need not run the expression on it. */
  anyDigits?: number;
  /** Likely causes, for values that fail in a known way. */
  hints?: readonly { regex: RegExp; cause: string; fr?: string }[];
}

export interface NumberFormat {
  /** Most digits before the decimal mark. */
  digits: number;
  /** Most digits after it. */
  decimals?: number;
  /** Most characters, for a decimal that is bounded by its length and not by a mask. */
  characters?: number;
  signed?: boolean;
  /** Written with leading zeros up to `digits`. */
  padded?: boolean;
  /** The decimals follow the other digits with no mark. */
  implied?: boolean;
  /** The last digit carries the sign. */
  overpunch?: boolean;
  /** The sign follows the digits. */
  trailingSign?: boolean;
  /** It has no length of its own, and is written with no more decimals than it needs. */
  free?: boolean;
  marks?: NumberMarks | undefined;
}

/** What a number may have beside its digits, its sign and its decimal mark. They are read, and never written. */
export interface NumberMarks {
  /** It may group the whole digits, in threes. A space stands for a non-breaking one too. */
  thousands?: string;
  /** It may stand before or after the digits. */
  symbol?: string;
  /** It may have an exponent, as 1.5e-3 has. This is the decimal mark to write it out with. */
  exponent?: string;
}

/** A date layout other than the kind's usual one. The numbers say where each part starts, from 0. */
export interface DateFormat {
  /** The layout with a 0 for each digit, such as `00/00/0000`. A month's name and an unpadded part count as two digits. */
  template: string;
  year?: number;
  month?: number;
  day?: number;
  /** Three digits, in place of the month and the day. */
  dayOfYear?: number;
  hour?: number;
  minute?: number;
  second?: number;
  /** A fraction of a second, of `places` digits. */
  fraction?: number;
  places?: number;
  /** Where the parts start that are written with no leading zero. */
  unpadded?: readonly number[];
  /** The month is three letters of its English name. */
  monthName?: boolean;
  /** `24:00` is read, and is how a date's midnight is written. */
  endOfDay?: boolean;
  /** The other layouts that are read. Their values get the precision of this one. */
  others?: readonly DateFormat[] | undefined;
  /** For a year of two digits: the earliest year that it can mean. */
  firstYear?: number;
  /** Day and month are not in their usual order, so no other spelling is read. */
  strict?: boolean;
}

/** The least or the most that a number may be. It is text only if a `number` would round it. */
export type Bound = number | string;

/** A value of any kind of number. A text is as in `-7.50`. */
export type Numeric = number | bigint | string;

/** `units` divided by ten to the power of `places`. Nearly always, `units` is a safe integer, which is far faster. */
export interface Exact {
  units: number | bigint;
  places: number;
}

/** A figure in a calculation. */
export type Operand = Numeric | Exact | null;
