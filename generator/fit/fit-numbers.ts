// A text that holds numbers, and a number that does not fit its length.

import { SAFE_DIGITS } from "../../runtime/internal.js";
import type { NumberFormat } from "../../runtime/tables/formats.js";
import type { Dialect } from "../../runtime/tables/layout.js";
import { meansNoValue, namesAnIdentifier } from "../data-words.js";
import { mayBeIdentifier, numbersOf, type SeenNumber } from "./fit-marks.js";
import { usualLengthOf } from "./lengths.js";
import { commonestOf, countOf, isCommon, isProof, type Mend } from "./mend.js";
import { placeholderKeysOf } from "./placeholders.js";
import type { FieldSite } from "./sites.js";
import { isOften, mendOf, type SurveyedField } from "./surveyed-fields.js";

export interface NumberRules extends Dialect {
  isDecimalKnown: boolean;
}

/** The doubt, if the marks of these numbers could be read in two ways. */
function doubtOfMarks(site: SurveyedField, numbers: readonly SeenNumber[], rules: NumberRules): Mend | undefined {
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
  if (!numbers || mayBeIdentifier(site, numbers)) return undefined;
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
  const placeholders = site.values.filter(({ text }) => meansNoValue(text));
  const keys = { type: "N", ...(inWidth || inCells), ...spellingOf(numbers), ...placeholderKeysOf(site, placeholders) };
  return mendOf(site, `it holds ${isDecimal ? "decimal" : "whole"} numbers`, numbers, keys);
}

/** Whether a number may be misread though the reader finds nothing wrong with it. */
export function mayBeMisread(site: FieldSite): boolean {
  return site.field.numeric?.free === true || mayLoseZeros(site) || mayBeImplied(site);
}

function mayLoseZeros({ field, path }: FieldSite): boolean {
  const { kind, numeric, room } = field;
  return (
    (kind === "integer" || kind === "bigint") &&
    path[0] === "body" &&
    !room &&
    !numeric?.padded &&
    namesAnIdentifier(field)
  );
}

function mayBeImplied({ guess }: FieldSite): boolean {
  return guess?.includes("taken to follow a mark") === true;
}

/** For a number whose values are read. */
export function checkNumber(site: SurveyedField, rules: NumberRules): Mend | undefined {
  const numbers = mayBeMisread(site) && numbersOf(site);
  if (!numbers) return undefined;
  const padded = numbers.filter(({ whole }) => /^0\d/.test(whole));
  if (mayLoseZeros(site) && isOften(site, padded)) {
    const keys = { type: "AN", length: `X(${site.field.numeric?.digits})`, min: null, max: null, tsType: null };
    return mendOf(site, "it is an identifier, whose leading zeros a number would lose", padded, keys);
  }
  if (mayBeImplied(site) && numbers.every(({ fraction }) => !fraction))
    return {
      ...mendOf(site, "it has decimals", numbers),
      doubt: "no value has a mark; if they are implied, give a length such as 9(6)V99",
    };
  return site.field.numeric?.free ? doubtOfMarks(site, numbers, rules) : undefined;
}

/** For a number that refuses many of its values. */
export function fitNumber(site: SurveyedField, rules: NumberRules): Mend | undefined {
  const { numeric, impliedDecimals } = site.field;
  const numbers = numbersOf(site);
  if (!numeric || !numbers || numeric.overpunch || impliedDecimals) return undefined;
  const doubt = doubtOfMarks(site, numbers, rules);
  if (doubt && isCommon(doubt.example.count, site.total)) return doubt;
  const spelling = spellingOf(numbers);
  const plain = numbers.map((number) => asRead(number, rules));
  const { needs, keys } = numeric.free ? { needs: [] as string[], keys: {} } : resized(site, numeric, plain);
  if (spelling.symbol && !numeric.marks?.symbol) needs.push("a symbol");
  if (spelling.sign && !numeric.trailingSign) needs.push("a trailing sign");
  if (needs.length === 0) return undefined;
  const mend = mendOf(site, `its numbers have ${needs.join(" and ")}, which the spec does not allow`, site.refused, {
    ...keys,
    ...spelling,
  });
  // A line with no mark would then be read a hundred times too large.
  const isMixed =
    numeric.implied &&
    [true, false].every((has) =>
      isOften(
        site,
        plain.filter(({ fraction }) => !!fraction === has),
      ),
    );
  return isMixed ? { ...mend, doubt: "others have no mark, and may have implied decimals" } : mend;
}

/** What many of these numbers have that the format does not allow, and the keys that would. */
function resized(
  site: SurveyedField,
  format: NumberFormat,
  numbers: readonly SeenNumber[],
): { needs: string[]; keys: object } {
  const { digits, decimals = 0, implied, characters, signed } = format;
  const often = (test: (number: SeenNumber) => unknown): boolean => isOften(site, numbers.filter(test));
  const needsDecimals = often(({ fraction }) => (implied ? fraction : /[1-9]/.test(fraction.slice(decimals))));
  const needsSign = !signed && often(({ isNegative, hasPlus }) => isNegative || hasPlus);
  const isImplied = implied && !needsDecimals;
  const wholeDigitsOf = ({ whole }: SeenNumber): number => whole.replace(/^0+/, "").length - (isImplied ? decimals : 0);
  const allowed = characters ? characters - decimals - 1 : digits;
  const needsDigits = often((number) => wholeDigitsOf(number) > allowed);

  const whole = needsDigits ? usualLengthOf(numbers, wholeDigitsOf) : allowed;
  const places = needsDecimals ? usualLengthOf(numbers, ({ fraction }) => fraction.length) : decimals;
  const sign = signed || needsSign ? "S" : "";
  const hasMark = places > 0 && !isImplied;
  const { room } = site.field;
  const size = room ? room - sign.length : whole + places + Number(hasMark);
  const length = isImplied ? `${sign}9(${size - places})V9(${places})` : `${sign}9(${size})`;
  const needs = [
    needsDecimals && (implied ? "a decimal mark" : "more decimals"),
    needsSign && "a sign",
    needsDigits && "more digits",
  ];
  return {
    needs: needs.filter((need) => need !== false),
    keys: { length, format: null, decimals: hasMark ? String(places) : null },
  };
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
