// A body of several record types: their tags, and which stands in whose group.

import type { RecordType } from "../../runtime/spec/layout.js";
import { type FieldModel, lineLengthOf, type SectionModel } from "../model.js";
import { isUsableFieldName } from "../names.js";
import type { Context } from "./context.js";
import type { Lists } from "./resolve-lists.js";
import { resolveSection } from "./resolve-section.js";
import { suggest } from "./suggest.js";
import type { Path } from "./yaml-file.js";

const RECORDS = ["body", "records"];

export function resolveRecords(context: Context, lists: Lists, separator: string): SectionModel[] {
  const { records = {}, ...body } = context.spec.body ?? {};
  const names = Object.keys(records);
  if (names.length === 0)
    context.reportMissing("records has no type; add them by name, each with its tag and fields", RECORDS);
  for (const key of ["fields", "rules", "samples", "widths"] as const) {
    if (Object.keys(body[key] ?? {}).length === 0) continue;
    const fix = context.isInherited(["body", key])
      ? `set body.${key} to null`
      : key === "widths"
        ? "remove them"
        : "move them under a type";
    context.report(`a body with records has no ${key} of its own; ${fix}`, ["body", key], RECORDS);
  }
  return names.map((recordType) => {
    const at = [...RECORDS, recordType];
    checkName(context, recordType, names);
    const section = resolveSection(context, at, lists);
    const reserved = section.fields.find(({ name }) => name === "recordType");
    if (reserved)
      context.report("recordType is the key that names each record's type; rename this field, as in recordTypeCode", [
        ...at,
        "fields",
        reserved.number,
        "name",
      ]);
    const { fields, ...tagged } = resolveTag(context, at, section, separator);
    return { ...section, fields, type: { recordType, ...tagged, ...resolvePlace(context, recordType) } };
  });
}

function checkName(context: Context, name: string, names: readonly string[]): void {
  const at = [...RECORDS, name];
  const namesake = names.slice(0, names.indexOf(name)).find((other) => other.toUpperCase() === name.toUpperCase());
  if (!isUsableFieldName(name))
    context.report(
      `"${name}" cannot name a record type; use letters and digits, starting with a letter, as in meterReading`,
      at,
    );
  else if (namesake) context.report(`"${namesake}" and "${name}" would have one name as files; rename one`, at);
}

type TagValue = NonNullable<RecordType["fromTag"]>[string];

interface TaggedType {
  tag: string;
  fromTag?: Record<string, TagValue>;
  fields: readonly FieldModel[];
}

function resolveTag(context: Context, at: Path, section: SectionModel, separator: string): TaggedType {
  const { tag } = context.table(at);
  const path = [...at, "tag"];
  const untagged = { tag: tag ?? "", fields: section.fields };
  const refuse = (message: string, ...more: Path[]): TaggedType => context.report(message, path, ...more) ?? untagged;
  if (tag === undefined)
    return (
      context.reportMissing(`${at.at(-1)} has no tag; add the text that its lines start with, as in tag: "01"`, at) ??
      untagged
    );
  const types = Object.entries(context.spec.body?.records ?? {});
  const [first = ""] = types.find(([, other]) => other.tag === tag) ?? [];
  if (first !== at.at(-1))
    return refuse(`duplicate tag "${tag}" on ${first} and ${at.at(-1)}; give each type its own`, [
      ...RECORDS,
      first,
      "tag",
    ]);
  const isFixed = separator === "";
  if (!(isFixed ? /^ *[!-~][ -~]*$/ : /^[!#-~]([ !#-~]*[!#-~])?$/).test(tag) || (!isFixed && tag.includes(separator)))
    return refuse(
      `no line can start with the tag "${tag}"; use letters, digits or signs, with no accent, quote or separator`,
    );
  if (section.fields.length < Object.keys(context.table(at).fields ?? {}).length || section.fields.length === 0)
    return untagged;
  if (isFixed && tag.length > lineLengthOf(section))
    return refuse(`the tag is longer than the line's ${lineLengthOf(section)} characters; shorten it`);
  const fields = isFixed ? section.fields : section.fields.with(0, asWritten(section.fields[0] as FieldModel, tag));
  const covered = isFixed
    ? fields.filter(({ position = 1, width = 0 }) => width > 0 && position + width - 1 <= tag.length)
    : fields.slice(0, 1);
  const fromTag: Record<string, TagValue> = {};
  for (const field of covered) {
    const { position = 1, width = tag.length } = field;
    const text = tag.slice(position - 1, position - 1 + width).trimEnd();
    if (text === "" && !field.mandatory) continue;
    const value = heldBy(field, text, isFixed);
    if (value === undefined)
      return refuse(
        `field ${field.number} (${field.name}) cannot hold "${text}", which the tag puts there; change one of the two`,
        [...at, "fields", field.number],
      );
    fromTag[field.name] = value;
  }
  return { tag, ...(Object.keys(fromTag).length > 0 && { fromTag }), fields };
}

/** A number that is a tag keeps the tag's zeros. */
function asWritten(field: FieldModel, tag: string): FieldModel {
  return field.numeric && /^0\d/.test(tag) ? { ...field, numeric: { ...field.numeric, padded: true } } : field;
}

/** Undefined unless the field reads this text, and writes it back the same. */
function heldBy(
  { kind, size, codes, pattern, numeric }: FieldModel,
  text: string,
  isFixed: boolean,
): TagValue | undefined {
  if (numeric) {
    if (!/^\d+$/.test(text) || text.length > numeric.digits || kind === "decimal" || numeric.overpunch)
      return undefined;
    const value = kind === "bigint" ? BigInt(text) : Number(text);
    return String(value).padStart(numeric.padded || isFixed ? numeric.digits : 1, "0") === text ? value : undefined;
  }
  if (text === "" || text.length > (size ?? text.length)) return undefined;
  if (kind === "text") return !pattern || new RegExp(pattern.regex, "u").test(text) ? text : undefined;
  if (!codes?.open && !codes?.values.some(({ code }) => code === text)) return undefined;
  return kind === "flag" ? text === (codes.trueCode ?? "O") : text;
}

/** A faulty `parent` or `closes` is left out, so that later steps never meet a cycle. */
function resolvePlace(context: Context, name: string): { parent?: string; closes?: string } {
  const { records = {} } = context.spec.body ?? {};
  const { parent, closes } = context.table([...RECORDS, name]);
  const key = closes === undefined ? "parent" : "closes";
  const outer = closes ?? parent;
  const at = [...RECORDS, name, key];
  const refuse = (message: string, ...paths: Path[]): object => context.report(message, ...paths) ?? {};
  if (outer === undefined) return {};
  const type = records[outer];
  if (!type) {
    const others = Object.keys(records).filter((other) => other !== name);
    const advice = others.length > 0 ? suggest(outer, others) : `add it under records, or remove ${key}`;
    return context.hasShapeFault([...RECORDS, outer])
      ? {}
      : refuse(`${key} names the unknown record type "${outer}"; ${advice}`, at, [...RECORDS, outer]);
  }
  const chain = [name];
  for (
    let next: string | undefined = outer;
    next !== undefined;
    next = records[next]?.closes ?? records[next]?.parent
  ) {
    if (next === name)
      return refuse(`${key} goes round in a circle (${[...chain, name].join(" → ")}); remove one of its links`, at);
    if (chain.includes(next)) return {};
    chain.push(next);
  }
  if (type.closes !== undefined)
    return refuse(`${outer} closes a group, and so opens none; write ${key}: ${type.closes}, or another type`, at, [
      ...RECORDS,
      outer,
      "closes",
    ]);
  if (closes !== undefined && parent !== undefined && parent !== closes && parent !== type.parent)
    context.report(
      `${name} closes ${closes}, which already says where it stands; remove parent`,
      [...RECORDS, name, "parent"],
      at,
    );
  return { [key]: outer };
}
