// What differs between a field and its former self.

import { fieldKinds } from "../field-kinds.js";
import { type CodeListModel, type FieldModel, guideNotation, isNullable } from "../model.js";
import { BOTH, breaking, CODE, changed, type Difference, FILES, NOTHING } from "./change.js";

const ANY_SIZE = Number.POSITIVE_INFINITY;

export function diffField(old: FieldModel, field: FieldModel, labelsAreRead: boolean): Difference[] {
  const quoted = (text: string | undefined): string | undefined => text && `"${text}"`;
  const remarks = ({ comment, note, unused }: FieldModel): string => [comment, note, unused].join();
  return [
    ...changed("renamed", old.name, field.name, CODE),
    ...changed("label", quoted(old.label), quoted(field.label), labelsAreRead ? FILES : NOTHING),
    ...diffType(old, field),
    ...diffPresence(old, field),
    ...(old.codes && field.codes && old.kind !== "flag" && field.kind !== "flag"
      ? diffCodes(old.codes, field.codes)
      : []),
    ...changed("pattern", old.pattern?.regex, field.pattern?.regex, field.pattern ? FILES : NOTHING),
    ...changed("unit", old.unit, field.unit),
    ...(remarks(old) === remarks(field) ? [] : [["comment or note changed", NOTHING] satisfies Difference]),
  ];
}

function diffPresence(old: FieldModel, field: FieldModel): Difference[] {
  const word = ({ mandatory }: FieldModel): string => (mandatory ? "mandatory" : "optional");
  const nowNullable = isNullable(field) && !isNullable(old);
  if (old.mandatory === field.mandatory)
    return nowNullable ? [["may now be absent from a narrow line, and so null", CODE]] : [];
  return changed("", word(old), word(field), breaking(field.mandatory, nowNullable));
}

function diffType(old: FieldModel, field: FieldModel): Difference[] {
  const bothLists = [old, field].every(({ kind }) => kind === "code" || kind === "openCode");
  const breaks = breaking(refusesOrChanges(old, field), !bothLists && !isAssignable(field, old));
  const describe = (subject: FieldModel): string => {
    const notation =
      old.type === field.type && old.format === field.format
        ? (subject.length ?? "any length")
        : guideNotation(subject);
    const decimals = subject.numeric?.characters ? ` with ${subject.numeric.decimals} decimals` : "";
    const values =
      subject.kind === "code" || subject.kind === "openCode"
        ? `${subject.codes?.open ? "open " : ""}list ${subject.codes?.name}`
        : fieldKinds[subject.kind].typeScript;
    return `${notation}${decimals}${old.kind === field.kind || bothLists ? "" : ` (${values})`}`;
  };
  return changed("", describe(old), describe(field), breaks);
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
    const nowUnsafe = old.kind === "bigint" && field.kind !== "bigint" && b.digits > 15;
    return (
      b.digits < a.digits ||
      (b.decimals ?? 0) < (a.decimals ?? 0) ||
      (b.characters ?? ANY_SIZE) < longest ||
      (!!a.signed && !b.signed) ||
      nowUnsafe
    );
  }
  const textual = ({ kind }: FieldModel): boolean => kind === "text" || kind === "code" || kind === "openCode";
  if (!textual(old) || !textual(field)) return old.kind !== field.kind;
  if (field.kind === "code") return old.kind === "text";
  const oldSize =
    old.kind === "code"
      ? Math.max(...(old.codes?.values.map(({ code }) => code.length) ?? []))
      : (old.size ?? ANY_SIZE);
  // A code removed from a closed list has its own line, so a shorter field counts only if it takes any text.
  return (field.size ?? ANY_SIZE) < oldSize;
}

function diffCodes(old: CodeListModel, list: CodeListModel): Difference[] {
  const labels = ({ values }: CodeListModel): Map<string, string> =>
    new Map(values.map(({ code, label }) => [code, label]));
  const [before, after] = [labels(old), labels(list)];
  const closed = !old.open && !list.open;
  return [
    ...changed("list renamed", old.name, list.name, CODE),
    ...changed("list", old.open ? "open" : "closed", list.open ? "open" : "closed", list.open ? CODE : BOTH),
    ...[...after].flatMap(([code, label]): Difference[] =>
      before.has(code)
        ? changed(`code ${code}`, `"${before.get(code)}"`, `"${label}"`)
        : [[`code ${code} (${label}) added`, closed ? CODE : NOTHING]],
    ),
    ...[...before].flatMap(([code, label]): Difference[] =>
      after.has(code) ? [] : [[`code ${code} (${label}) removed`, list.open ? NOTHING : BOTH]],
    ),
  ];
}
