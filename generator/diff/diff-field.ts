// What differs between the old and the new version of a field.

import { distance } from "fastest-levenshtein";
import { takesRest } from "../../runtime/internal.js";
import { firstYearOf, guideNotation } from "../describe.js";
import { fieldKinds } from "../field-kinds.js";
import { sortOf } from "../merged-sections.js";
import { type CodeListModel, type FieldModel, isNullable } from "../model.js";
import { wordsOf } from "../names.js";
import { BOTH, breaking, CODE, changed, type Difference, FILES, MEANING, NOTHING } from "./change.js";
import type { Rename } from "./diff-checks.js";
import { lostLayouts, readsDatesOtherwise } from "./diff-dates.js";
import { diffLayout } from "./diff-layout.js";

const ANY_SIZE = Number.POSITIVE_INFINITY;

interface FieldDiffContext {
  labelsAreRead: boolean;
  /** It is probably another field. */
  isReplacement: boolean;
  /** The old version stays. A program then has to test the version before it reads a field that changes its meaning. */
  isBeside: boolean;
  /** Gives the new name of a field that the old one refers to. */
  rename: Rename;
}

export function diffField(
  old: FieldModel,
  field: FieldModel,
  { labelsAreRead, isReplacement, isBeside, rename }: FieldDiffContext,
): Difference[] {
  const quoted = (text: string | undefined): string | undefined => text && `"${text}"`;
  const remarks = ({ comment, note, unused }: FieldModel): string => [comment, note, unused].join();
  return [
    ...changed(
      isReplacement ? "replaced:" : "renamed",
      old.name || undefined,
      field.name || undefined,
      breaking(false, true, isReplacement),
    ),
    ...changed(
      "label",
      quoted(old.label),
      quoted(field.label),
      labelsAreRead && !old.column && !field.column ? FILES : NOTHING,
    ),
    ...diffType(old, field, isBeside),
    ...diffPresence(old, field),
    ...diffValues(old, field),
    ...diffLayout(old, field, rename),
    ...changed("pattern", old.pattern?.regex, field.pattern?.regex, field.pattern ? FILES : MEANING),
    // A unit that is only now written down changes nothing.
    ...changed("unit", old.unit, field.unit, breaking(false, isBeside && !!old.unit && !!field.unit, !!old.unit)),
    ...changed("personal", old.personal?.toString(), field.personal?.toString(), old.personal ? MEANING : NOTHING),
    ...changed("examples", old.examples && `[${old.examples}]`, field.examples && `[${field.examples}]`, NOTHING),
    ...changed("identifier", String(!!old.identifier), String(!!field.identifier), old.identifier ? MEANING : NOTHING),
    ...(remarks(old) === remarks(field) ? [] : [["comment or note changed", NOTHING] satisfies Difference]),
  ];
}

/** Compares the values that the same characters stand for. */
function diffValues(old: FieldModel, field: FieldModel): Difference[] {
  const [before, after] = [old, field].map(firstYearOf);
  if (before !== undefined && after !== undefined) return changed("first year", String(before), String(after), MEANING);
  if (!old.codes || !field.codes) return [];
  if (old.kind !== "flag" && field.kind !== "flag") return diffCodes(old.codes, field.codes);
  if (old.kind !== field.kind) return [];
  const spell = ({ values, trueCode = "O" }: CodeListModel): string[] => [
    trueCode,
    ...values.flatMap(({ code }) => (code === trueCode ? [] : code)),
  ];
  const [was, is] = [spell(old.codes), spell(field.codes)];
  const isSwapped = was[0] === is[1] || was[1] === is[0];
  const isLost = was.some((code) => !is.includes(code));
  return [
    ...changed("true and false", was.join(" and "), is.join(" and "), breaking(isLost, false, isSwapped)),
    ...diffSpellings(old.codes, field.codes),
  ];
}

/** A spelling that goes to another code changes what old files mean. */
function diffSpellings(old: CodeListModel, list: CodeListModel): Difference[] {
  const [before, after] = [old, list].map(
    ({ spellings = {} }) =>
      new Map(Object.entries(spellings).flatMap(([code, texts]) => texts.map((text) => [text, code]))),
  ) as [Map<string, string>, Map<string, string>];
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((text) => {
    const [was, is] = [before.get(text), after.get(text)];
    const wasRead = was !== undefined || old.open || old.values.some(({ code }) => code === text);
    const isRead = is !== undefined || list.open || list.values.some(({ code }) => code === text);
    return changed(`the code that ${text} spells`, was, is, breaking(!isRead, false, wasRead && isRead));
  });
}

function diffPresence(old: FieldModel, field: FieldModel): Difference[] {
  const word = ({ mandatory }: FieldModel): string => (mandatory ? "mandatory" : "optional");
  const mayBeNull = (one: FieldModel): boolean => isNullable(one) || !one.mandatory;
  const nowNullable = mayBeNull(field) && !mayBeNull(old);
  if (old.mandatory === field.mandatory)
    return nowNullable ? [["may now be absent from a narrow line, and so null", CODE]] : [];
  return changed("", word(old), word(field), breaking(field.mandatory, nowNullable, !field.mandatory && !nowNullable));
}

function diffType(old: FieldModel, field: FieldModel, isBeside: boolean): Difference[] {
  if (old.fields && field.fields) return [];
  const bothLists = [old, field].every(({ kind }) => kind === "code" || kind === "openCode");
  const isResized = old.room !== undefined && field.room !== undefined && old.room !== field.room && !takesRest(field);
  const trap = trapOf(old, field);
  const breaks = breaking(
    isResized || refusesOrChanges(old, field),
    isBeside ? sortOf(old) !== sortOf(field) : !bothLists && !isAssignable(field, old),
    isMisread(old, field) || trap !== undefined,
  );
  const describe = (subject: FieldModel): string => {
    const notation =
      guideNotation({ ...old, length: undefined }) === guideNotation({ ...field, length: undefined })
        ? (subject.length ?? "any length")
        : guideNotation(subject);
    const decimals = subject.numeric?.characters ? ` with ${subject.numeric.decimals} decimals` : "";
    const values =
      subject.kind === "code" || subject.kind === "openCode"
        ? `${subject.codes?.open ? "open " : ""}list ${subject.codes?.name}`
        : fieldKinds[subject.kind].typeScript;
    return subject.fields
      ? "objects"
      : `${notation}${decimals}${old.kind === field.kind || bothLists ? "" : ` (${values})`}`;
  };
  return changed("", describe(old), describe(field), breaks).map(([text]) => [
    trap ? `${text}; ${trap}` : text,
    breaks,
  ]);
}

/** How a program that was written for the old type goes wrong with the new one, though it still compiles. */
function trapOf(old: FieldModel, field: FieldModel): string | undefined {
  if (old.numeric && old.kind !== "exact" && field.kind === "exact")
    return `a sum such as total + record.${field.name} now joins two texts`;
  if (old.kind !== "flag" || field.kind === "flag" || field.numeric) return undefined;
  const { values = [], trueCode = "O" } = old.codes ?? {};
  const falseCode = values.find(({ code }) => code !== trueCode)?.code;
  return `a test such as record.${field.name} ? a : b is now true for ${falseCode} too`;
}

/** Whether an old file could still be read, and give other values. */
function isMisread(old: FieldModel, field: FieldModel): boolean {
  const implied = ({ numeric }: FieldModel): number => (numeric?.implied && numeric.decimals) || 0;
  if (old.numeric && field.numeric) return implied(old) !== implied(field);
  return readsDatesOtherwise(old, field);
}

/** Whether a program written for the old type still compiles with the new one. */
function isAssignable(field: FieldModel, old: FieldModel): boolean {
  const primitive = (subject: FieldModel): string => {
    const type = fieldKinds[subject.kind].typeScript ?? "string";
    return subject.kind === "code" ? "union" : /^[a-z]/.test(type) ? type : "string";
  };
  return primitive(field) === primitive(old);
}

function refusesOrChanges(old: FieldModel, field: FieldModel): boolean {
  if (old.numeric && field.numeric) {
    const { numeric: a } = old;
    const { numeric: b } = field;
    const longest = a.characters ?? a.digits + (a.decimals ? a.decimals + 1 : 0);
    const holdsAny = ({ kind }: FieldModel): boolean => kind === "bigint" || kind === "exact";
    const nowUnsafe = holdsAny(old) && !holdsAny(field) && b.digits + (b.decimals ?? 0) > 15;
    return (
      b.digits < a.digits ||
      (b.decimals ?? 0) < (a.decimals ?? 0) ||
      (b.characters ?? ANY_SIZE) < longest ||
      (!!a.signed && !b.signed) ||
      (a.overpunch ? !b.overpunch : !!a.signed && !!b.overpunch) ||
      (!!a.signed && !a.trailingSign !== !b.trailingSign) ||
      !a.implied !== !b.implied ||
      (!!a.implied && a.decimals !== b.decimals) ||
      nowUnsafe
    );
  }
  const textual = ({ kind }: FieldModel): boolean => kind === "text" || kind === "code" || kind === "openCode";
  if (!textual(old) || !textual(field))
    return (
      old.kind !== field.kind ||
      lostLayouts(old, field).length > 0 ||
      isMisread(old, field) ||
      (field.kind === "timestamp" && (field.size ?? ANY_SIZE) < (old.size ?? ANY_SIZE))
    );
  if (field.kind === "code") return old.kind === "text";
  const oldSize =
    old.kind === "code"
      ? Math.max(...(old.codes?.values.map(({ code }) => code.length) ?? []))
      : (old.size ?? ANY_SIZE);
  // A code removed from a closed list has its own line, so a shorter field counts only if it takes any text.
  return (field.size ?? ANY_SIZE) < oldSize;
}

export function diffCodes(old: CodeListModel, list: CodeListModel): Difference[] {
  const labels = ({ values }: CodeListModel): Map<string, string> =>
    new Map(values.map(({ code, label }) => [code, label]));
  const [before, after] = [labels(old), labels(list)];
  const closed = !old.open && !list.open;
  return [
    ...diffSpellings(old, list),
    ...changed("list renamed", old.name, list.name, CODE),
    ...changed("list", old.open ? "open" : "closed", list.open ? "open" : "closed", list.open ? CODE : BOTH),
    ...[...after].flatMap(([code, label]): Difference[] =>
      before.has(code)
        ? changed(
            `code ${code}`,
            `"${before.get(code)}"`,
            `"${label}"`,
            isRewording(code, label, before) ? NOTHING : MEANING,
          )
        : [[`code ${code} (${label}) added`, closed ? CODE : NOTHING]],
    ),
    ...[...before].flatMap(([code, label]): Difference[] =>
      after.has(code) ? [] : [[`code ${code} (${label}) removed`, list.open ? NOTHING : BOTH]],
    ),
  ];
}

/** Whether a label was only reworded. It was not if it is unlike the old one, or was another code's. */
function isRewording(code: string, label: string, before: ReadonlyMap<string, string>): boolean {
  const plain = (text: string): string => wordsOf(text).join(" ").toLowerCase();
  const [old, now] = [plain(before.get(code) ?? ""), plain(label)];
  // `import` uses a code as its own label when the guide gives none.
  if (old === now || old === plain(code)) return true;
  if ([...before.values()].some((other) => plain(other) === now)) return false;
  return distance(old, now) * 2 <= Math.max(old.length, now.length);
}
