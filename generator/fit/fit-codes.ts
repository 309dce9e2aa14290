// Booleans, codes that a list lacks, and a list that belongs to another field.

import { BOOLEANS } from "../data-words.js";
import { upperFirst } from "../names.js";
import { countOf, type Edit, edits, isCommon, isNearlyAll, isProof, type Mend, type Seen } from "./mend.js";
import { isOften, mendOf, type SurveyedField } from "./surveyed-fields.js";
import type { TrialSpec } from "./trial-spec.js";

/** More unknown codes than this, and than the list has, are the values of something else. */
const FEW_CODES = 5;

/** Undefined unless the values are the two words for true and false. */
export function asBoolean(trial: TrialSpec, site: SurveyedField, cause: string): Mend | undefined {
  const { values, field } = site;
  for (const pair of BOOLEANS) {
    const [yes = [], no = []] = pair.map((word) => values.filter(({ text }) => text.toLowerCase() === word));
    const both = [...yes, ...no].sort((a, b) => b.count - a.count);
    const isWord = pair[0].length > 1;
    // Y alone may be a code, and 0 and 1 a count.
    const isTold =
      yes.length > 0 && no.length > 0
        ? pair[0] !== "1" || field.kind === "flag"
        : isWord && both[0]?.text.toLowerCase() !== "no";
    if (!isNearlyAll(countOf(both), countOf(values)) || !isTold) continue;
    const { text } = both[0] as Seen;
    const [trueCode, falseCode] = pair.map((word) =>
      text === text.toUpperCase() ? word.toUpperCase() : text === text.toLowerCase() ? word : upperFirst(word),
    ) as [string, string];
    const { name, own } = listFor(
      trial,
      pair.map(upperFirst).join("").replace(/^\d+$/, "OneZero"),
      trueCode,
      falseCode,
    );
    const length = field.room || !site.raw.length ? undefined : `X(${Math.max(trueCode.length, falseCode.length)})`;
    const mend = mendOf(site, cause, both, { codes: name, length });
    return { ...mend, edits: [...mend.edits, ...own] };
  }
  return undefined;
}

/** Each spelling has a list of its own, which all its fields share. */
function listFor(
  { merged }: TrialSpec,
  stem: string,
  trueCode: string,
  falseCode: string,
): { name: string; own: Edit[] } {
  const isUpper = trueCode === trueCode.toUpperCase() && trueCode.length > 1;
  let name =
    stem +
    (isUpper ? "Upper" : /^\p{Lu}\p{Ll}/u.test(trueCode) ? "Capital" : /^\p{Ll}$/u.test(trueCode) ? "Lower" : "");
  const isOther = (list = merged.codes?.[name]): boolean =>
    !!list && !(list.trueCode === trueCode && list.values?.[falseCode]);
  while (isOther()) name += "Flag";
  const value = {
    trueCode,
    values: new Map([
      [trueCode, "True"],
      [falseCode, "False"],
    ]),
  };
  return { name, own: merged.codes?.[name] ? [] : [{ path: ["codes", name], value }] };
}

function codesOf({ merged }: TrialSpec, { raw }: SurveyedField): string[] {
  return Object.keys(merged.codes?.[raw.codes ?? ""]?.values ?? {});
}

function isMostlyWrong(site: SurveyedField): boolean {
  return isOften(site, site.refused) && 2 * countOf(site.refused) > countOf(site.values);
}

/** Gives a list that does not suit its field to the field that holds its codes. `settled` are those two, for each list. */
export function moveLists(
  trial: TrialSpec,
  fields: readonly SurveyedField[],
): { mends: Mend[]; settled: Set<SurveyedField> } {
  const moves = fields.flatMap((from) => {
    if (!from.field.codes || !isMostlyWrong(from)) return [];
    const owners = fields.filter((other) => other !== from && couldOwn(other, codesOf(trial, from)));
    const [to] =
      owners.length > 1 ? owners.filter(({ field }) => Math.abs(field.number - from.field.number) === 1) : owners;
    return to ? { from, to } : [];
  });
  const mends = moves.map(({ from, to }) => {
    const isGivenAnother = moves.some((move) => move.to === from);
    const mend = mendOf(
      from,
      `its list belongs to ${to.subject}`,
      from.refused,
      isGivenAnother ? {} : withoutList(from),
    );
    return { ...mend, edits: [...mend.edits, ...edits(to.path, { codes: from.raw.codes, format: null })] };
  });
  return { mends, settled: new Set(moves.flatMap(({ from, to }) => [from, to])) };
}

export function fitCodes(trial: TrialSpec, site: SurveyedField): Mend | undefined {
  const { field, raw, refused: faulty, total, guess } = site;
  const codes = codesOf(trial, site);
  const flag = field.kind === "flag" ? asBoolean(trial, site, "it spells true and false otherwise") : undefined;
  if (flag) return flag;

  const classesOf = (text: string): string =>
    text
      .replace(/\p{Lu}/gu, "A")
      .replace(/\p{Ll}/gu, "a")
      .replace(/\d/g, "9")
      .replace(/[^Aa9 ]/g, "A");
  const classes = new Set(classesOf(codes.join("")).replace(/[A9]/g, "A9"));
  const longest = field.size ?? 2 * Math.max(...codes.map(({ length }) => length));
  const isLikeCode = ({ text }: Seen): boolean =>
    text.length <= longest && [...classesOf(text)].every((one) => classes.has(one));
  const added = faulty.filter((seen) => isLikeCode(seen) && isCommon(seen.count, total));
  const isFew =
    site.isWhole && faulty.filter(({ count }) => isProof(count, total)).length <= Math.max(FEW_CODES, codes.length);
  if (added.length > 0 && isFew) {
    const at = ["codes", raw.codes as string];
    const own = added.map(({ text }) => ({ path: [...at, "values", text], value: text }));
    const mend = { ...mendOf(site, "its list lacks a code", added), edits: [...own, ...edits(at, { trueCode: null })] };
    return field.kind === "flag" ? { ...mend, doubt: "with a third code, it would no longer be a boolean" } : mend;
  }
  if (!isMostlyWrong(site)) return undefined;
  const mend = mendOf(site, "its values are not those of its list", faulty, withoutList(site));
  return /\b(its|these) codes\b/.test(guess ?? "")
    ? mend
    : { ...mend, doubt: "the list may be wrong, or the values out of place" };
}

/** Its length may have come from the codes, and its type may only say that it has some. */
function withoutList({ raw, field, guess }: SurveyedField): Record<string, unknown> {
  const isFromCodes = guess?.includes("taken from its codes") && !field.room;
  return {
    codes: null,
    tsType: null,
    length: isFromCodes ? null : undefined,
    type: raw.type === "E" ? "AN" : undefined,
  };
}

/** It holds those codes, and no list of its own explains that. */
function couldOwn({ field, values }: SurveyedField, codes: readonly string[]): boolean {
  const within = (isCode: (text: string) => boolean): boolean =>
    isNearlyAll(countOf(values.filter(({ text }) => isCode(text))), countOf(values));
  const mayTakeList = field.codes
    ? !within((text) => field.codes?.has(text) === true)
    : field.kind === "text" || field.kind === "integer";
  return mayTakeList && field.value === undefined && !field.pattern && within((text) => codes.includes(text));
}
