import { takesRest } from "../../runtime/internal.js";
import type { CodeListModel, FieldModel, LooseField } from "../model.js";
import { camelCase, isUsableFieldName, wordsOf } from "../names.js";
import type { Context } from "./context.js";
import { type Lists, lookUp } from "./resolve-lists.js";
import { withMarks } from "./resolve-marks.js";
import { formOfRepeat, resolveRepeat } from "./resolve-repeats.js";
import { type ListKind, parseLength, resolveType } from "./resolve-type.js";
import { withLimits } from "./resolve-values.js";
import type { RawField } from "./schema.js";
import type { Path } from "./yaml-file.js";

/** The rows of a section or of a repeat of objects, with its fillers. The faulty ones are reported and left out. */
export function resolveFields(context: Context, table: Path, lists: Lists, narrowest?: number): FieldModel[] {
  const { fields: raws = {} } = context.table(table);
  const path = [...table, "fields"];
  if (Object.keys(raws).length === 0)
    context.reportMissing(
      `${table.at(-1)} has no fields; add them under fields:, by their number`,
      context.table(table).fields ? path : table,
    );
  const last = narrowest ?? Object.keys(raws).length;
  // A repeat whose count varies may be empty, and then the row before it ends the line.
  const mayBeEmpty = (number: number): boolean => ![undefined, "times"].includes(formOfRepeat(raws[number]?.repeat));
  let lastSure = last;
  while (mayBeEmpty(lastSure)) lastSure--;
  const fields: FieldModel[] = [];
  const numberOfName = new Map<string, string>();
  let expected = 1;
  // Keys that are whole numbers come first, in ascending order.
  for (const [key, raw] of Object.entries(raws)) {
    const at = [...path, key];
    if (!/^[1-9]\d{0,3}$/.test(key)) {
      context.report(`"${key}" is not a field number; number the fields 1, 2, 3…`, at);
      continue;
    }
    const missing = [...path, String(expected)];
    if (
      Number(key) > expected &&
      !context.chain.some((layer) => layer.dropped.some((dropped) => dropped.join() === missing.join()))
    ) {
      context.report(
        `gap in the numbering: field ${expected} is missing before field ${key}; add it, or renumber from here`,
        at,
        missing,
      );
    }
    expected = Number(key) + 1;
    const namesake = raw.name && numberOfName.get(raw.name);
    if (namesake)
      context.report(
        `duplicate name "${raw.name}" on fields ${namesake} and ${key}; rename one`,
        [...at, "name"],
        [...path, namesake, "name"],
      );
    else if (raw.name) numberOfName.set(raw.name, key);
    const field = resolveRow(context, at, raw, lists);
    const { names = [], replacedIn } = context.historyOf(table)?.fieldAt(key) ?? {};
    const formerNames = names
      .filter((name) => name !== raw.name)
      .map((name) => ({ name, isReplaced: replacedIn?.has(name) === true }));
    if (field)
      fields.push({
        ...field,
        ...(formerNames.length > 0 && { formerNames }),
        number: Number(key),
        mayBeAbsent: Number(key) > last,
        mayEndLine: Number(key) >= lastSure,
      });
  }
  return fields;
}

/** Sets the fillers apart. */
export function splitRows(rows: readonly FieldModel[]): { fields: FieldModel[]; fillers?: FieldModel[] } {
  const fillers = rows.filter(({ filler }) => filler);
  return { fields: rows.filter(({ filler }) => !filler), ...(fillers.length > 0 && { fillers }) };
}

const OF_ANY_ROW = ["name", "label", "position", "comment", "note", "personal", "identifier", "unused", "mandatory"];

function resolveRow(context: Context, at: Path, raw: RawField, lists: Lists): LooseField | undefined {
  if (raw.filler) return resolveFiller(context, at, raw);
  const field = raw.fields ? resolveObjects(context, at, raw, lists) : resolveField(context, at, raw, lists);
  if (raw.repeat === undefined) return field;
  const repeat = resolveRepeat(context, at, raw.repeat);
  return field && repeat && { ...field, repeat };
}

function takesOnly(context: Context, at: Path, raw: RawField, noun: string, keys: readonly string[]): void {
  for (const key of Object.keys(raw))
    if (!OF_ANY_ROW.includes(key) && !keys.includes(key))
      context.report(`${noun} takes no ${key}; remove it`, [...at, key]);
}

/** Whatever its guide says of it, it is a text of that length. */
function resolveFiller(context: Context, at: Path, raw: RawField): LooseField | undefined {
  const { name = "", label = "", type = "AN", length, comment, note } = raw;
  takesOnly(context, at, raw, "a filler", ["filler", "type", "length", "format", "column"]);
  const stated = length === undefined ? undefined : parseLength(length);
  if (length !== undefined && !stated && !takesRest(raw))
    return context.report(`"${length}" is not a length; write X(n)`, [...at, "length"]);
  const size = stated && stated.size + Number(stated.signed);
  return {
    name,
    label,
    type,
    length,
    kind: "text",
    size,
    ...columnOf(raw),
    mandatory: false,
    filler: true,
    unused: false,
    comment,
    note,
  };
}

function resolveObjects(context: Context, at: Path, raw: RawField, lists: Lists): LooseField | undefined {
  const { name, label, comment, note, personal, identifier, unused = false } = raw;
  takesOnly(context, at, raw, "a row that has fields", ["fields", "repeat", "filler"]);
  checkNames(context, at, raw, ["name", "label"]);
  if (raw.repeat === undefined) return context.reportMissing("only a repeat has fields of its own; add repeat", at);
  const rows = resolveFields(context, at, lists).map((row) => ({
    ...row,
    personal: personal || (row.personal ?? personal),
    identifier: identifier || row.identifier,
  }));
  const members = splitRows(rows);
  if (rows.length === 0 || rows.length < Object.keys(raw.fields ?? {}).length || !name || !label) return undefined;
  if (members.fields.length === 0) return context.report("a repeat of fillers is one longer filler; write that", at);
  return { name, label, type: "", kind: "text", mandatory: false, ...members, unused, comment, note };
}

function checkNames(context: Context, at: Path, raw: RawField, needed: readonly (keyof RawField)[]): void {
  const { name } = raw;
  const missing = needed.filter((key) => raw[key] === undefined);
  if (missing.length > 0)
    context.reportMissing(
      `field ${at.at(-1)} has no ${missing.join(" and no ")}; a field needs a name, a label and a type`,
      at,
    );
  if (name !== undefined && !isUsableFieldName(name)) {
    const idea = camelCase(wordsOf(name));
    const example =
      isUsableFieldName(idea) && idea !== name.toLowerCase()
        ? idea
        : camelCase(["champ", ...wordsOf(name)]).slice(0, 63);
    context.report(
      `"${name}" is not a usable name; use up to 63 letters and digits, no accent and no name that every JavaScript object has, as in ${example}`,
      [...at, "name"],
    );
  }
}

function resolveField(context: Context, at: Path, raw: RawField, lists: Lists): LooseField | undefined {
  const { name, label, type, length, unit, comment, note } = raw;
  checkNames(context, at, raw, ["name", "label", "type"]);
  const codes =
    raw.codes === undefined ? undefined : lookUp(context, lists.codes, "codes", raw.codes, [...at, "codes"]);
  const pattern =
    raw.pattern === undefined
      ? undefined
      : lookUp(context, lists.patterns, "patterns", raw.pattern, [...at, "pattern"]);
  const resolved = resolveType(raw);
  if ("message" in resolved) {
    if (!resolved.key) return context.reportMissing(resolved.message, at);
    // The length and the format must agree, and a patch may have changed either one.
    const related =
      resolved.key === "length" || resolved.key === "format"
        ? [
            [...at, "length"],
            [...at, "format"],
          ]
        : [];
    return type && context.report(resolved.message, [...at, resolved.key], ...related);
  }
  if (name === undefined || label === undefined || type === undefined || (raw.codes && !codes)) return undefined;
  for (const { code } of codes?.values ?? []) {
    if (resolved.size === undefined || [...code].length <= resolved.size) continue;
    const message = `the code "${code}" is longer than field ${at.at(-1)} (${name}), which is ${length}; shorten the code, or raise the length`;
    context.report(message, ["codes", raw.codes ?? "", "values", code], [...at, "length"], [...at, "codes"]);
  }
  const kind = codes ? kindOfCodes(codes, raw) : resolved.kind;
  if (raw.examples && raw.personal === undefined)
    context.report("examples are for a text that is not personal; add personal: false", [...at, "examples"]);
  return withLimits(context, at, raw, {
    name,
    label,
    type,
    length,
    ...resolved,
    ...(resolved.numeric && { numeric: withMarks(context, at, raw, resolved.numeric) }),
    ...(raw.align && { align: raw.align }),
    ...columnOf(raw),
    kind,
    mandatory: raw.mandatory === "O",
    unit,
    personal: raw.personal ?? undefined,
    examples: raw.personal === false ? raw.examples : undefined,
    identifier: raw.identifier || undefined,
    codes,
    pattern,
    unused: raw.unused ?? false,
    comment,
    note,
  });
}

function columnOf({ column }: RawField): Pick<FieldModel, "column"> {
  return column === undefined ? {} : { column: [column].flat() };
}

function kindOfCodes({ open, values, trueCode }: CodeListModel, { tsType }: RawField): ListKind {
  if (open) return "openCode";
  const isYesOrNo = values.length === 2 && values.every(({ code }) => code === "O" || code === "N");
  return tsType !== "string" && (trueCode !== undefined || isYesOrNo) ? "flag" : "code";
}
