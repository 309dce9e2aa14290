// A body of several record types: which stands in whose group.

import type { RecordType } from "../../runtime/tables/layout.js";
import type { SectionModel } from "../model.js";
import { whyNotAName } from "../names.js";
import type { Context } from "./context.js";
import type { Lists } from "./resolve-lists.js";
import { resolveSection, resolveWidths } from "./resolve-section.js";
import { resolveTag } from "./resolve-tags.js";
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
    const fix = context.isInherited(["body", key]) ? `set body.${key} to null` : "move them under a type";
    context.report(`a body with records has no ${key} of its own; ${fix}`, ["body", key], RECORDS);
  }
  return names.map((recordType) => {
    const at = [...RECORDS, recordType];
    checkName(context, recordType, names);
    const widths = resolveWidths(context, at);
    const section = resolveSection(context, at, lists, widths.length > 1 ? widths[0] : undefined);
    const reserved = section.fields.find(({ name }) => name === "recordType");
    if (reserved)
      context.report("recordType is the key that names each record's type; rename this field, as in recordTypeCode", [
        ...at,
        "fields",
        reserved.number,
        "name",
      ]);
    const { fields, ...tagged } = resolveTag(context, at, section, separator);
    const place = { ...resolvePlace(context, recordType), ...resolveOccurs(context, at) };
    return { ...section, fields, type: { recordType, ...tagged, ...place, ...(widths.length > 1 && { widths }) } };
  });
}

function checkName(context: Context, name: string, names: readonly string[]): void {
  const at = [...RECORDS, name];
  const namesake = names.slice(0, names.indexOf(name)).find((other) => other.toUpperCase() === name.toUpperCase());
  const why = whyNotAName(name);
  if (why) context.report(`"${name}" cannot name a record type; ${why}, such as meterReading`, at);
  else if (namesake) context.report(`"${namesake}" and "${name}" would have one name as files; rename one`, at);
}

function resolveOccurs(context: Context, at: Path): Pick<RecordType, "occurs"> | undefined {
  const { min, max } = context.table(at).occurs ?? {};
  if (Number(min) > Number(max)) return context.report("min is above max; swap them", [...at, "occurs"]);
  const occurs = { ...(Number(min) > 0 && { min: Number(min) }), ...(max && { max: Number(max) }) };
  return Object.keys(occurs).length > 0 ? { occurs } : undefined;
}

/** A faulty `parent` or `closes` is left out, so that later steps never meet a cycle. */
function resolvePlace(context: Context, name: string): Pick<RecordType, "parents" | "closes"> {
  const { records = {} } = context.spec.body ?? {};
  const { parent = [], closes } = context.table([...RECORDS, name]);
  const parents = [...new Set([parent].flat())];
  const key = closes === undefined ? "parent" : "closes";
  const outers = closes === undefined ? parents : [closes];
  if (outers.length === 0 || !outers.every((outer) => canEnclose(context, name, key, outer))) return {};
  if (closes === undefined) return { parents };
  if (parents.some((outer) => outer !== closes && ![records[closes]?.parent].flat().includes(outer)))
    context.report(
      `${name} closes ${closes}, which already says where it stands; remove parent`,
      [...RECORDS, name, "parent"],
      [...RECORDS, name, key],
    );
  return { closes };
}

function canEnclose(context: Context, name: string, key: string, outer: string): boolean {
  const { records = {} } = context.spec.body ?? {};
  const at = [...RECORDS, name, key];
  const type = records[outer];
  if (!type) {
    const others = Object.keys(records).filter((other) => other !== name);
    const advice = others.length > 0 ? suggest(outer, others) : `add it under records, or remove ${key}`;
    if (!context.hasShapeFault([...RECORDS, outer]))
      context.report(`${key} names the unknown record type "${outer}"; ${advice}`, at, [...RECORDS, outer]);
    return false;
  }
  const seen = new Set<string>();
  const wayBack = (from: string): string[] | undefined => {
    if (from === name) return [name];
    if (seen.has(from)) return undefined;
    seen.add(from);
    const way = [records[from]?.closes ?? records[from]?.parent ?? []].flat().map(wayBack).find(Boolean);
    return way && [from, ...way];
  };
  const circle = wayBack(outer);
  if (circle)
    context.report(`${key} goes round in a circle (${[name, ...circle].join(" → ")}); remove one of its links`, at);
  else if (type.closes !== undefined)
    context.report(`${outer} closes a group, and so opens none; write ${key}: ${type.closes}, or another type`, at, [
      ...RECORDS,
      outer,
      "closes",
    ]);
  return !circle && type.closes === undefined;
}
