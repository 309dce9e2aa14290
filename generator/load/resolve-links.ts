// The keys by which a field depends on another: its sign, its decimals, its count, its number, and what it equals.

import type { Repeat } from "../../runtime/tables/repeat.js";
import { type FieldModel, nameOf, pathOf, type SectionModel } from "../model.js";
import type { Context } from "./context.js";
import { enclosersOf, findEncloser, findEnclosing, type Surroundings } from "./find-enclosing.js";
import { fieldFinder, type KindDemand, NUMBER, TEXT } from "./find-field.js";
import { readAs } from "./read-text.js";
import { checkRepeats } from "./resolve-repeats.js";
import type { RawField } from "./schema.js";
import type { Path } from "./yaml-file.js";

const COUNT: KindDemand = { kinds: ["integer"], noun: "a whole number of at most 15 digits" };
const KEY: KindDemand = {
  kinds: [...TEXT.kinds, "integer", "bigint", "flag"],
  noun: "a text, a code, a flag or a whole number",
};

interface FieldScope extends Surroundings {
  field: FieldModel;
  /** The row of the section: the field itself, or its repeat of objects. */
  row: FieldModel;
  raw: RawField;
  at: Path;
}

export function withLinks(scope: Surroundings): SectionModel {
  const { context, section } = scope;
  const linked = (field: FieldModel, row: FieldModel, table: Path): FieldModel => {
    const at = [...table, "fields", String(field.number)];
    const own: FieldScope = { ...scope, field, row, raw: context.table(table).fields?.[field.number] ?? {}, at };
    return {
      ...field,
      ...(field.fields && { fields: field.fields.map((member) => linked(member, row, at)) }),
      ...resolveSign(own),
      ...resolvePlaces(own),
      ...resolveCounter(own),
      ...resolveSameAs(own),
      ...resolveNumbered(own),
    };
  };
  checkRepeats(context, section);
  return { ...section, fields: section.fields.map((field) => linked(field, field, pathOf(section))) };
}

/** A field of the same object, or else of the record. One that `isNeededFirst` has to be read before this one. */
function findSibling(
  scope: FieldScope,
  reference: string,
  path: Path,
  demand: KindDemand,
  isNeededFirst: boolean,
): FieldModel | undefined {
  const { context, section, field, row } = scope;
  const member = row === field ? undefined : row.fields?.find(({ name }) => name === reference);
  if (member && !demand.kinds.includes(member.kind))
    return context.report(
      `this needs ${demand.noun}, but "${member.name}" is of kind ${member.kind}; name another field`,
      path,
    );
  const found = member ?? fieldFinder(context, pathOf(section), section.fields)(reference, path, demand);
  if (found === field) return context.report(`${field.name} cannot depend on itself; name another field`, path);
  const isLate =
    found &&
    (member
      ? isNeededFirst && found.number > field.number
      : (isNeededFirst || row.repeat) && found.number > row.number);
  if (!isLate) return found;
  return context.report(
    `${found.name} comes after ${member ? field.name : row.name}, but has to be read first; name an earlier field`,
    path,
  );
}

function resolveSign(scope: FieldScope): Partial<FieldModel> | undefined {
  const { context, raw, at } = scope;
  if (typeof raw.sign !== "object") return undefined;
  const path = [...at, "sign"];
  if (raw.sign.field === undefined || raw.sign.negative === undefined)
    return context.reportMissing("sign needs field and negative, as in { field: side, negative: [D] }", path);
  const holder = findSibling(scope, raw.sign.field, [...path, "field"], KEY, false);
  if (!holder) return undefined;
  const negative = [raw.sign.negative]
    .flat()
    .flatMap((text) => readAs(context, holder, text, [...path, "negative"]) ?? []);
  return { sign: { field: holder.name, negative } };
}

function resolvePlaces(scope: FieldScope): Partial<FieldModel> | undefined {
  const { context, raw, at } = scope;
  if (raw.impliedDecimals === undefined) return undefined;
  const path = [...at, "impliedDecimals"];
  const holder = findSibling(scope, raw.impliedDecimals, path, COUNT, true);
  if (!holder || !isCount(context, holder, path)) return undefined;
  if (holder.mandatory) return { impliedDecimals: holder.name };
  return context.report(`${holder.name} may be empty, and then the decimals would be a guess; make it mandatory`, path);
}

function isCount(context: Context, { name, numeric }: FieldModel, path: Path): boolean {
  if (numeric?.signed) context.report(`${name} may be negative, and so is no count; start its length with 9`, path);
  return !numeric?.signed;
}

function resolveCounter(scope: FieldScope): Partial<FieldModel> | undefined {
  const { context, field, at } = scope;
  const { by, counts } = field.repeat ?? {};
  if (!by) return undefined;
  const path = [...at, "repeat"];
  const demand = counts ? KEY : COUNT;
  const { of, field: holder } = by.field.includes(".")
    ? (findEnclosing(scope, by.field, path, demand) ?? {})
    : { field: findSibling(scope, by.field, path, demand, true) };
  if (!holder || (!counts && !isCount(context, holder, path))) return undefined;
  const keyOf = (text: string): string =>
    text === "" ? "" : String(readAs(context, holder, text, [...path, "counts", text]));
  const repeat: Repeat = {
    by: { ...(of && { of }), field: holder.name },
    ...(counts && { counts: Object.fromEntries(Object.entries(counts).map(([text, count]) => [keyOf(text), count])) }),
    ...(holder.personal && { personal: true }),
  };
  return { repeat };
}

function isSingle({ context, row, at }: FieldScope, key: "sameAs" | "numbered"): boolean {
  if (row.repeat)
    context.report(`${key} is for a field that has one value, not one in a repeat; remove it`, [...at, key]);
  return !row.repeat;
}

/** It is as private as the field that it equals. */
function resolveSameAs(scope: FieldScope): Partial<FieldModel> | undefined {
  const { context, field, raw, at } = scope;
  if (raw.sameAs === undefined || !isSingle(scope, "sameAs")) return undefined;
  const path = [...at, "sameAs"];
  // The encoder copies the value, so an exact number, which is a text, goes only with another.
  const plainNumber: KindDemand = {
    kinds: NUMBER.kinds.filter((kind) => kind !== "exact"),
    noun: "a number with no tsType: string",
  };
  const demand = [TEXT, plainNumber].find(({ kinds }) => kinds.includes(field.kind));
  const found = findEnclosing(
    scope,
    raw.sameAs,
    path,
    demand ?? { kinds: [field.kind], noun: `a field of kind ${field.kind}` },
  );
  if (!found) return undefined;
  const { of, field: other } = found;
  const mark = (["personal", "identifier"] as const).find((key) => field[key]);
  if (mark && !other.personal && !other.identifier)
    context.report(
      `${field.name} is marked ${mark}, but ${of}.${other.name} has the same value and is not; mark both`,
      path,
    );
  const marks = {
    personal: other.personal || (field.personal ?? other.personal),
    identifier: field.identifier ?? other.identifier,
  };
  return { sameAs: { of, field: other.name }, ...marks };
}

function resolveNumbered(scope: FieldScope): Partial<FieldModel> | undefined {
  const { context, section, field, raw, at } = scope;
  if (raw.numbered === undefined || !isSingle(scope, "numbered")) return undefined;
  const path = [...at, "numbered"];
  const { within, from = "1" } = raw.numbered;
  if (section.name !== "body")
    return context.report("only the lines of the body are numbered; remove it, or give a value", path);
  if (field.kind === "decimal")
    return context.report(`${field.name} has decimals, and so numbers nothing; remove one of the two`, path);
  if (field.kind === "exact")
    return context.report(`${field.name} has tsType: string, and so numbers nothing; remove one of the two`, path);
  if (raw.sameAs)
    return context.report("a field is numbered or sameAs another, not both; remove one", path, [...at, "sameAs"]);
  const groups = [...enclosersOf(scope), section].filter(({ type }) => type);
  if (within !== undefined && !findEncloser(scope, within, [...path, "within"], groups)) return undefined;
  return { numbered: { ...(within && { within }), from: Number(from) } };
}

/** The types that count within one group share one series of numbers. */
export function checkNumbering(context: Context, bodies: readonly SectionModel[]): void {
  const all = bodies.flatMap((section) =>
    section.fields.flatMap((field) => (field.numbered ? { section, field, ...field.numbered } : [])),
  );
  const pathTo = ({ section, field }: (typeof all)[number]): Path => [
    ...pathOf(section),
    "fields",
    field.number,
    "numbered",
  ];
  for (const [index, one] of all.entries()) {
    const other = all
      .slice(0, index)
      .find(({ within, section, from }) => within === one.within && (section === one.section || from !== one.from));
    if (!other) continue;
    const fault =
      other.section === one.section
        ? "would each take a number from one series; remove one"
        : "share one series, but start at different numbers; give both one from";
    context.report(
      `${nameOf(other.section)}.${other.field.name} and ${nameOf(one.section)}.${one.field.name} ${fault}`,
      pathTo(one),
      pathTo(other),
    );
  }
}
