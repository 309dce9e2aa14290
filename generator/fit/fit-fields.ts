// What the values of each field of a table ask of it.

import { codeOf, countCharacters, isDateKind, isFault } from "../../runtime/internal.js";
import type { Spec } from "../../runtime/spec/spec.js";
import { isPlaceholder } from "../data-words.js";
import { asBoolean, fitCodes } from "./fit-codes.js";
import { fitDate, isNoDate, typeAsDate } from "./fit-dates.js";
import { numbersOf } from "./fit-marks.js";
import { doubtOfMarks, fitNumber, missingOf, type NumberRules, typeAsNumber } from "./fit-numbers.js";
import { usualLengthOf } from "./lengths.js";
import { countOf, isCommon, type Mend, type Seen } from "./mend.js";
import { cellReaderOf, mendOf, type SurveyedField } from "./sites.js";
import type { TrialSpec } from "./trial-spec.js";

/** UTF-8 that was read as Windows-1252 and saved again is longer than it should be. */
const GARBLED = /[ÃÂ][\u0080-\u00bf]|â€|\ufffd/;

interface FieldFit {
  mends: Mend[];
  /** Many of its values are refused, and no spelling explains that. */
  isForeign: boolean;
}

export function fitFields(trial: TrialSpec, spec: Spec, fields: readonly SurveyedField[], rules: NumberRules): Mend[] {
  const fits = fields.map((site) => fitField(trial, spec, site, fields, rules));
  const foreign = fields.filter((_, index) => fits[index]?.isForeign);
  const mends = fits.flatMap(({ mends: own }, index) => {
    // To loosen a field for values that are another's would make the spec misread them.
    const [other] = foreign.filter(
      (site) => site !== fields[index] && (foreign.length > 1 || Math.abs(fields.indexOf(site) - index) === 1),
    );
    const doubt = other && `the values may be out of place, as those of ${other.subject} are not its own`;
    return own.map((mend) => ({ ...mend, doubt: mend.doubt ?? (mend.edits.some(isLoosening) ? doubt : undefined) }));
  });
  // A field that is given another's list needs no other type, and keeps it when it gives its own away.
  const given = mends.flatMap(({ edits, about, doubt }) =>
    edits.filter(
      ({ path, value }) => !doubt && value && path.at(-1) === "codes" && path.slice(0, -1).join() !== about?.join(),
    ),
  );
  const isGiven = ({ about }: Mend): boolean => given.some(({ path }) => path.slice(0, -1).join() === about?.join());
  return mends.flatMap((mend) => {
    if (
      !isGiven(mend) ||
      !mend.edits.some(({ path }) => ["type", "codes"].includes(String(path.at(-1))) || path[0] === "codes")
    )
      return mend;
    const edits = mend.edits.filter((edit) => given.includes(edit));
    return edits.length > 0 ? { ...mend, edits } : [];
  });
}

function isLoosening({ path }: Mend["edits"][number], _: number, all: Mend["edits"]): boolean {
  return !all.some((edit) => edit.path.at(-1) === "format" && edit.value !== null) && path.length > 0;
}

function fitField(
  trial: TrialSpec,
  spec: Spec,
  site: SurveyedField,
  all: readonly SurveyedField[],
  rules: NumberRules,
): FieldFit {
  const { field, column, values } = site;
  const isOften = (some: readonly Seen[]): boolean => isCommon(countOf(some), column.total);
  const read = cellReaderOf(spec, field);
  const findings = values.flatMap((seen) => {
    const finding = read(seen.text);
    return finding ? { ...seen, code: codeOf(finding), isFault: isFault(finding) } : [];
  });
  const withCode = (...codes: string[]): Seen[] => findings.filter(({ code }) => codes.includes(code));
  const isDate = isDateKind(field.kind) || field.kind === "timestamp";
  const isBlank = isDate ? isNoDate : isPlaceholder;
  const placeholders = isDate || field.numeric ? findings.filter((one) => one.isFault && isBlank(one.text)) : [];
  const mends: Mend[] = [];
  if (isOften(placeholders))
    mends.push(
      mendOf(site, "it has a word for no value", placeholders, {
        missing: missingOf(site, isBlank),
        mandatory: field.mandatory ? "N" : undefined,
      }),
    );
  const absent = [...column.empties, ...column.values.filter((seen) => !values.includes(seen))];
  if (field.mandatory && field.value === undefined && isOften(absent))
    mends.push(mendOf(site, "it is mandatory, but has no value", absent, { mandatory: "N" }));

  const refused = findings.filter(
    (one) => !placeholders.includes(one) && (one.isFault || (isDate && one.code === "normalized")),
  );
  const typed =
    site.isUntyped &&
    (asBoolean(trial, site, "it holds true and false") ?? typeAsDate(site) ?? typeAsNumber(site, rules));
  if (typed)
    mends.push({
      ...typed,
      edits:
        field.mandatory && typed.edits.some(({ path }) => path.at(-1) === "missing")
          ? [...typed.edits, { path: [...site.path, "mandatory"], value: "N" }]
          : typed.edits,
    });
  const numbers = field.numeric?.free && !isOften(refused) && numbersOf(site);
  if (numbers) mends.push(...[doubtOfMarks(site, numbers, rules) ?? []].flat());
  if (!isOften(refused) || (typed && !typed.doubt) || field.value !== undefined)
    return { mends, isForeign: field.value !== undefined && isOften(refused) };

  let mend: Mend | undefined;
  if (isOften(withCode("spreadsheet-damage", "control-character"))) return { mends, isForeign: false };
  if (isDate) mend = fitDate(site, refused);
  else if (field.numeric) mend = fitNumber(site, refused, rules);
  else if (field.codes)
    mend = fitCodes(
      trial,
      site,
      refused,
      all.filter((other) => other !== site),
    );
  else mend = fitLength(site, withCode("too-long"));
  const isStray = mend
    ? mend.cause.includes("not those of its list") && mend.doubt !== undefined
    : 2 * countOf(withCode("invalid-number", "invalid-date", "unknown-code")) > countOf(values);
  return { mends: mend ? [...mends, mend] : mends, isForeign: isStray };
}

function fitLength(site: SurveyedField, tooLong: readonly Seen[]): Mend | undefined {
  const isSound = ({ text }: Seen): boolean => !GARBLED.test(text) && (site.field.pattern?.regex.test(text) ?? true);
  const sound = tooLong.filter(isSound);
  if (!isCommon(countOf(sound), site.column.total)) return undefined;
  const length = usualLengthOf(site.values.filter(isSound), ({ text }) => countCharacters(text));
  return mendOf(site, `its values are longer than ${site.field.size}`, sound, { length: `X(${length})` });
}
