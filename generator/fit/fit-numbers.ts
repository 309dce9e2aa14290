// A text that holds numbers, and a number that does not fit its length.

import type { Dialect } from "../../runtime/tables/layout.js";
import { isPlaceholder } from "../data-words.js";
import { numbersOf, type SeenNumber, whyAnIdentifier } from "./fit-marks.js";
import { usualLengthOf } from "./lengths.js";
import { commonestOf, countOf, isCommon, isProof, type Mend, type Seen } from "./mend.js";
import { mendOf, type SurveyedField } from "./sites.js";

export interface NumberRules extends Dialect {
  isDecimalKnown: boolean;
}

const SAFE_DIGITS = 15;

/** The doubt, if the marks of these numbers could be read in two ways. */
export function doubtOfMarks(
  site: SurveyedField,
  numbers: readonly SeenNumber[],
  rules: NumberRules,
): Mend | undefined {
  const { decimal, thousands, isDecimalKnown } = rules;
  const total = countOf(numbers);
  const open = numbers.filter(
    ({ ambiguous }) => ambiguous && ambiguous !== thousands && !(ambiguous === decimal && isDecimalKnown),
  );
  const foreign = numbers.filter(
    (number) => (number.decimal ?? decimal) !== decimal || (number.thousands ?? thousands) !== thousands,
  );
  if (site.isUntyped && isCommon(countOf(foreign), total))
    return {
      ...mendOf(site, "it holds numbers, with other marks than the spec's", foreign),
      doubt: "a spec has one decimal mark and one thousands mark",
    };
  // A rare one is refused later, unless it has the spec's own mark.
  const mark = open[0]?.ambiguous;
  if (mark === undefined || (mark !== decimal && !isProof(countOf(open), total))) return undefined;
  const doubt = `the sample does not tell 1${mark}000 from a thousand; say dialect.decimal or dialect.thousands`;
  return { ...mendOf(site, `its "${mark}" may be a decimal mark or a thousands mark`, open), doubt };
}

export function typeAsNumber(site: SurveyedField, rules: NumberRules): Mend | undefined {
  const numbers = numbersOf(site);
  if (!numbers) return undefined;
  const why = whyAnIdentifier(site, numbers);
  if (why) return undefined;
  const doubt = doubtOfMarks(site, numbers, rules);
  if (doubt) return doubt;
  const { room } = site.field;
  const plain = numbers.map((number) => asRead(number, rules));
  const places = Math.max(...plain.map(({ fraction }) => fraction.length));
  const isDecimal = isProof(countOf(plain.filter(({ fraction }) => fraction)), countOf(plain));
  const isSigned = plain.some(({ isNegative, hasPlus }) => isNegative || hasPlus);
  // A whole number refuses a later 1.200, which any number would read as 1.2.
  const inCells = { length: isDecimal ? null : `S9(${SAFE_DIGITS})` };
  const inWidth = room && {
    length: isSigned ? `S9(${room - 1})` : `9(${room})`,
    decimals: isDecimal ? String(places) : undefined,
  };
  const keys = { type: "N", ...(inWidth || inCells), ...spellingOf(numbers), missing: missingOf(site) };
  return mendOf(site, `it holds ${isDecimal ? "decimal" : "whole"} numbers`, numbers, keys);
}

/** `faulty` are the values that the field refuses. */
export function fitNumber(site: SurveyedField, faulty: readonly Seen[], rules: NumberRules): Mend | undefined {
  const { numeric, room } = site.field;
  const numbers = numbersOf(site);
  if (!numeric || !numbers || numeric.overpunch || site.field.impliedDecimals) return undefined;
  const doubt = doubtOfMarks(site, numbers, rules);
  if (doubt && isCommon(doubt.example.count, site.column.total)) return doubt;
  const spelling = spellingOf(numbers);
  const misfits = faulty.filter(({ text }) => !isPlaceholder(text));
  if (numeric.free)
    return spelling.symbol || spelling.sign
      ? mendOf(site, "its numbers have a symbol or a trailing sign", misfits, spelling)
      : undefined;

  const plain = numbers.map((number) => asRead(number, rules));
  const isOften = (test: (number: SeenNumber) => unknown): boolean =>
    isCommon(countOf(plain.filter(test)), site.column.total);
  const { digits, decimals = 0, implied, characters } = numeric;
  const hasMark = isOften(({ fraction }) => (implied ? fraction : /[1-9]/.test(fraction.slice(decimals))));
  const isSigned = numeric.signed || isOften(({ isNegative, hasPlus }) => isNegative || hasPlus);
  const places = hasMark ? usualLengthOf(plain, ({ fraction }) => fraction.length) : decimals;
  const whole = Math.max(
    characters ? characters - decimals - 1 : digits,
    isOften(
      (number) =>
        number.whole.replace(/^0+/, "").length >
        (characters ? characters - decimals - 1 : digits + (implied && !hasMark ? decimals : 0)),
    )
      ? usualLengthOf(plain, (number) => number.whole.length) - (implied && !hasMark ? decimals : 0)
      : 0,
  );
  const causes = [
    hasMark && (implied ? "a decimal mark" : "more decimals"),
    isSigned && !numeric.signed && "a sign",
    whole > (characters ? characters - decimals - 1 : digits) && "more digits",
    spelling.symbol && !numeric.marks?.symbol && "a symbol",
    spelling.sign && !numeric.trailingSign && "a trailing sign",
  ].filter(Boolean);
  if (causes.length === 0) return undefined;
  const isImplied = implied && !hasMark;
  const sign = isSigned ? "S" : "";
  const size = room ? room - Number(isSigned) : whole + places + Number(places > 0 && !isImplied);
  const length = isImplied ? `${sign}9(${size - places})V9(${places})` : `${sign}9(${size})`;
  const keys = { length, format: null, decimals: places > 0 && !isImplied ? String(places) : null, ...spelling };
  const mend = mendOf(site, `its numbers have ${causes.join(" and ")}, which the spec does not allow`, misfits, keys);
  // A later line with no mark would then be read a hundred times too large.
  const isMixed = implied && hasMark && isOften(({ fraction }) => !fraction);
  return isMixed ? { ...mend, doubt: "others have no mark, and may have implied decimals" } : mend;
}

/** With the mark of `1.000` taken as the spec says. */
function asRead(number: SeenNumber, { thousands }: Dialect): SeenNumber {
  const isGrouped = number.ambiguous !== undefined && number.ambiguous === thousands;
  return isGrouped ? { ...number, whole: number.whole + number.fraction, fraction: "" } : number;
}

function spellingOf(numbers: readonly SeenNumber[]): { symbol?: string | undefined; sign?: string | undefined } {
  const total = countOf(numbers);
  const [symbol] = commonestOf(numbers.flatMap((number) => number.symbol ?? []));
  const marked = numbers.filter((number) => symbol && number.symbol === symbol);
  const trailing = numbers.filter(({ hasTrailingSign }) => hasTrailingSign);
  const isTrailing =
    isProof(countOf(trailing), total) && numbers.every((one) => one.hasTrailingSign || !one.isNegative);
  const hasSymbol = countOf(marked) === total || isCommon(countOf(marked), total);
  return { symbol: hasSymbol ? symbol : undefined, sign: isTrailing ? "trailing" : undefined };
}

/** The field's `missing`, with the words for no value that it often holds. Undefined if there is none to add. */
export function missingOf({ values, field, column }: SurveyedField, isOne = isPlaceholder): string[] | undefined {
  const found = values.filter(
    ({ text, count }) =>
      isOne(text) && isProof(count, column.total) && count > Number(!!field.numeric || !!field.dated),
  );
  return found.length > 0 ? [...(field.missing ?? []), ...found.map(({ text }) => text)] : undefined;
}
