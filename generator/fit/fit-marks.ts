// The decimal mark and the thousands mark, which all of a file's numbers share.

import { SAFE_DIGITS } from "../../runtime/internal.js";
import type { Dialect } from "../../runtime/tables/layout.js";
import { meansNoValue, namesAnIdentifier } from "../data-words.js";
import { countOf, edits, exampleOf, isCommon, isNearlyAll, isProof, type Mend, type Seen } from "./mend.js";
import { type Numeral, numeralOf } from "./numerals.js";
import type { SurveyedField } from "./surveyed-fields.js";

export type SeenNumber = Seen & Numeral;

/** Undefined unless nearly all its values are numbers, or placeholders. */
export function numbersOf({ values }: SurveyedField): SeenNumber[] | undefined {
  const written = values.filter(({ text }) => !meansNoValue(text));
  const numbers = written.flatMap((seen) => {
    const numeral = numeralOf(seen.text);
    return numeral ? { ...seen, ...numeral } : [];
  });
  return isNearlyAll(countOf(numbers), countOf(written)) ? numbers : undefined;
}

/** Whether these digits may be something else than a quantity. */
export function mayBeIdentifier({ field }: SurveyedField, numbers: readonly SeenNumber[]): boolean {
  if (namesAnIdentifier(field) || numbers.some(({ whole }) => /^0\d/.test(whole))) return true;
  const total = countOf(numbers);
  const measures = numbers.filter(({ fraction, isNegative, symbol }) => fraction || isNegative || symbol);
  if (isProof(countOf(measures), total)) return false;
  const isPhoneOrLonger = ({ whole, hasPlus }: SeenNumber): boolean => whole.length > (hasPlus ? 8 : SAFE_DIGITS);
  const isOfEveryLine = (length: number): boolean => {
    const count = countOf(numbers.filter(({ whole }) => whole.length === length));
    // Small quantities mostly have one length, and two others are enough to show what they are.
    return length > 3 ? isNearlyAll(count, total) : !isProof(total - count, total);
  };
  return numbers.some(isPhoneOrLonger) || [...new Set(numbers.map(({ whole }) => whole.length))].some(isOfEveryLine);
}

export interface Marks {
  mends: Mend[];
  /** The values, or the spec's author, say which mark is the decimal one. */
  isDecimalKnown: boolean;
}

export function fitMarks(fields: readonly SurveyedField[], dialect: Dialect, isDecimalDeclared: boolean): Marks {
  const columns = fields.flatMap((site) => {
    const { numeric } = site.field;
    const numbers = (site.isUntyped || (numeric && !numeric.implied && !numeric.overpunch)) && numbersOf(site);
    return numbers && !(site.isUntyped && mayBeIdentifier(site, numbers))
      ? [{ site, numbers, total: countOf(numbers) }]
      : [];
  });
  type Found = { site: SurveyedField; numbers: SeenNumber[] };
  const provingIn = (
    proves: (number: SeenNumber, all: readonly SeenNumber[], site: SurveyedField) => unknown,
  ): Found[] =>
    columns.flatMap(({ site, numbers, total }) => {
      const found = numbers.filter((number) => proves(number, numbers, site));
      return isProof(countOf(found), total) ? { site, numbers: found } : [];
    });
  const countIn = (found: readonly Found[]): number => Math.max(0, ...found.map(({ numbers }) => countOf(numbers)));
  const mend = (cause: string, found: readonly Found[], keys: Record<string, unknown>): Mend => {
    const { site, numbers } = found.find((one) => countOf(one.numbers) === countIn(found)) as Found;
    const example = exampleOf(numbers);
    return {
      subject: "dialect",
      cause: `${cause}, as in ${site.subject}`,
      example,
      field: site.field,
      edits: edits(["dialect"], keys),
    };
  };
  const otherThan = (mark: string): string => (mark === "." ? "," : ".");
  const provingDecimal = (mark: string): Found[] =>
    provingIn(({ decimal, thousands, ambiguous }, _, { field: { numeric } }) => {
      // A guide that gives a number three decimals says what 11.407 is.
      const hasThree = ambiguous === mark && !numeric?.free && (numeric?.decimals ?? 0) >= 3;
      return decimal === mark || thousands === otherThan(mark) || hasThree;
    });

  const mends: Mend[] = [];
  const [own, other] = [provingDecimal(dialect.decimal), provingDecimal(otherThan(dialect.decimal))];
  const isOther =
    other.length > 0 &&
    (own.length === 0 || !isCommon(countIn(own), countIn(own) + countIn(other))) &&
    countIn(other) > countIn(own);
  const decimal = isOther ? otherThan(dialect.decimal) : dialect.decimal;
  if (isOther) {
    const thousands = dialect.thousands === decimal ? null : undefined;
    mends.push(mend(`the decimal mark is "${decimal}"`, other, { decimal, thousands }));
  }
  // 1.000 is a thousand if its own column has a decimal comma.
  const hasDecimals = new Map(
    columns.map(({ numbers, total }) => [
      numbers as readonly SeenNumber[],
      isProof(countOf(numbers.filter((one) => one.decimal === decimal)), total),
    ]),
  );
  const [grouped] = [otherThan(decimal), " ", "'", "’"]
    .map((mark) => ({
      mark,
      found: provingIn(
        ({ thousands, ambiguous }, all) => thousands === mark || (ambiguous === mark && hasDecimals.get(all)),
      ),
    }))
    .filter(({ mark, found }) => found.some(({ site }) => isUsual(mark, numbersOf(site) as SeenNumber[])))
    .sort((a, b) => countIn(b.found) - countIn(a.found));
  if (grouped && grouped.mark !== dialect.thousands && (!dialect.thousands || isOther))
    mends.push(mend(`thousands are grouped by "${grouped.mark}"`, grouped.found, { thousands: grouped.mark }));
  return { mends, isDecimalKnown: isOther || own.length > 0 || isDecimalDeclared };
}

/** Few numbers may be large enough to have the mark. It is the format's if most of those do. */
function isUsual(mark: string, numbers: readonly SeenNumber[]): boolean {
  const marked = numbers.filter(({ thousands, ambiguous }) => thousands === mark || ambiguous === mark);
  const bare = numbers.filter(({ whole, thousands }) => whole.length > 3 && !thousands);
  return countOf(marked) > countOf(bare) || isCommon(countOf(marked), countOf(numbers));
}
