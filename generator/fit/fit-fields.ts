// What the values of each field of a table ask of it.

import { countCharacters } from "../../runtime/internal.js";
import { asBoolean, fitCodes, moveLists } from "./fit-codes.js";
import { fitDate, typeAsDate } from "./fit-dates.js";
import { checkNumber, fitNumber, type NumberRules, typeAsNumber } from "./fit-numbers.js";
import { usualLengthOf } from "./lengths.js";
import { countOf, type Mend } from "./mend.js";
import { placeholderKeysOf } from "./placeholders.js";
import { isOften, mendOf, type SurveyedField } from "./surveyed-fields.js";
import type { TrialSpec } from "./trial-spec.js";

/** UTF-8 that was read as Windows-1252 and saved again is longer than it should be. */
const GARBLED = /[ÃÂ][\u0080-\u00bf]|â€|\ufffd/;

export function fitFields(trial: TrialSpec, fields: readonly SurveyedField[], rules: NumberRules): Mend[] {
  const moves = moveLists(trial, fields);
  const ofValues = new Map(
    fields.map((site) => [site, moves.settled.has(site) ? undefined : fitValues(trial, site, rules)]),
  );
  const foreign = fields.filter((site) => !moves.settled.has(site) && isForeign(site, ofValues.get(site)));
  const mends = fields.flatMap((site, index) => {
    // To loosen a field for values that are another's would make the spec misread them.
    const stray = foreign.find(
      (other) => other !== site && (foreign.length > 1 || Math.abs(fields.indexOf(other) - index) === 1),
    );
    const doubt = stray && `the values may be out of place, as those of ${stray.subject} are not its own`;
    return [...fitAbsence(site), ofValues.get(site) ?? []]
      .flat()
      .map((mend) => ({ ...mend, doubt: mend.doubt ?? doubt }));
  });
  return [...moves.mends, ...mends];
}

/** Most of its values are no numbers, dates or codes of its own, and no spelling explains that. */
function isForeign({ field, values, refused }: SurveyedField, mend: Mend | undefined): boolean {
  const strays = refused.filter(({ code }) => ["invalid-number", "invalid-date", "unknown-code"].includes(code));
  const isExplained = mend !== undefined && (mend.doubt === undefined || !field.codes);
  return 2 * countOf(strays) > countOf(values) && !isExplained;
}

function fitAbsence(site: SurveyedField): Mend[] {
  const { field, absent, placeholders, isUntyped } = site;
  const mends: Mend[] = [];
  if (!isUntyped && isOften(site, placeholders))
    mends.push(mendOf(site, "it has a word for no value", placeholders, placeholderKeysOf(site, placeholders)));
  if (field.mandatory && field.value === undefined && isOften(site, absent))
    mends.push(mendOf(site, "it is mandatory, but has no value", absent, { mandatory: "N" }));
  return mends;
}

function fitValues(trial: TrialSpec, site: SurveyedField, rules: NumberRules): Mend | undefined {
  const { field, refused, isUntyped } = site;
  const typed =
    isUntyped && (asBoolean(trial, site, "it holds true and false") ?? typeAsDate(site) ?? typeAsNumber(site, rules));
  if (typed) return typed;
  if (!isOften(site, refused)) return checkNumber(site, rules);
  if (
    field.value !== undefined ||
    isOften(
      site,
      refused.filter(({ isDamage }) => isDamage),
    )
  )
    return undefined;
  if (site.isDate) return fitDate(site);
  if (field.numeric) return fitNumber(site, rules);
  return field.codes ? fitCodes(trial, site) : fitLength(site);
}

function fitLength(site: SurveyedField): Mend | undefined {
  const { field, values, refused } = site;
  const isSound = ({ text }: { text: string }): boolean =>
    !GARBLED.test(text) && (field.pattern?.regex.test(text) ?? true);
  const tooLong = refused.filter((one) => one.code === "too-long" && isSound(one));
  if (!isOften(site, tooLong)) return undefined;
  const length = usualLengthOf(values.filter(isSound), ({ text }) => countCharacters(text));
  return mendOf(site, `its values are longer than ${field.size}`, tooLong, { length: `X(${length})` });
}
