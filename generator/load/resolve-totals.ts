import { outerTypesOf } from "../../runtime/internal.js";
import type { Total } from "../../runtime/tables/layout.js";
import { ancestriesOf, nameOf, pathOf, type SectionModel, sectionNames } from "../model.js";
import type { Context } from "./context.js";
import { ANY_ROW, type FieldFinder, fieldFinder, NUMBER } from "./find-field.js";
import { resolveCondition } from "./resolve-rules.js";
import type { RawTotal } from "./schema.js";
import { suggest } from "./suggest.js";
import type { Path } from "./yaml-file.js";

interface TotalScope {
  context: Context;
  holder: SectionModel;
  bodies: readonly SectionModel[];
  at: Path;
}

/** A closing type or the footer, with its totals. */
export function withTotals(context: Context, holder: SectionModel, bodies: readonly SectionModel[]): SectionModel {
  const table = pathOf(holder);
  const { totals: raws = {}, closes } = context.table(table);
  if (Object.keys(raws).length === 0) return holder;
  if (holder.type && !holder.type.closes) {
    const message = `${holder.type.recordType} closes no group, so it has nothing to total; add closes, or remove totals`;
    if (closes === undefined && !context.hasShapeFault([...table, "closes"]))
      context.report(message, [...table, "totals"]);
    return holder;
  }
  const totals = Object.entries(raws).flatMap(
    ([reference, raw]) =>
      resolveTotal({ context, holder, bodies, at: [...table, "totals", reference] }, reference, raw) ?? [],
  );
  const twice = totals.find(({ field }, index) => totals.findIndex((other) => other.field === field) < index);
  if (twice)
    context.report(`two totals are held by ${twice.field}; set one to null`, [...table, "totals", twice.field]);
  // The encoder fills them in this order.
  const needsAnother = ({ sum }: Total): number =>
    Number(totals.some(({ field }) => sum?.map(withoutSign).includes(`${nameOf(holder)}.${field}`)));
  return { ...holder, totals: totals.toSorted((a, b) => needsAnother(a) - needsAnother(b)) };
}

function finderOf(context: Context, section: SectionModel): FieldFinder {
  return fieldFinder(context, pathOf(section), section.fields);
}

function resolveTotal(
  scope: TotalScope,
  reference: string,
  { sum, count, when, lastDigits }: RawTotal,
): Total | undefined {
  const { context, holder, at } = scope;
  const field = finderOf(context, holder)(reference, at, NUMBER);
  if (sum && count)
    return context.report("a total has sum or count, not both; set one to null", [...at, "count"], [...at, "sum"]);
  if (!sum && !count)
    return context.reportMissing("a total needs sum, with fields as type.field, or count, with types; add one", at);
  const key = sum ? "sum" : "count";
  const terms = (sum ?? count ?? []).map((text, index) =>
    (sum ? resolveSum : resolveCount)(scope, text, [...at, key, index]),
  );
  if (!field || !terms.every((term) => term !== undefined)) return undefined;
  const texts = terms.map(({ text }) => text);
  const unsigned = texts.map(withoutSign);
  if (unsigned.includes(`${nameOf(holder)}.${field.name}`))
    return context.report(`${field.name} cannot be a term of its own sum; remove it`, [...at, key]);
  const twice = unsigned.findIndex((text, index) => unsigned.indexOf(text) < index);
  if (twice >= 0) return context.report(`${unsigned[twice]} is listed twice; remove one`, [...at, key, twice]);
  const conditions =
    when &&
    resolveWhen(
      scope,
      when,
      terms.map(({ section }) => section),
    );
  return {
    field: field.name,
    [key]: texts,
    ...(conditions && { when: conditions }),
    ...(lastDigits && { lastDigits: Number(lastDigits) }),
  };
}

interface Term {
  text: string;
  /** Undefined for a header or the footer. */
  section?: SectionModel;
}

function withoutSign(term: string): string {
  return term.replace(/^- */, "");
}

function resolveSum(scope: TotalScope, written: string, path: Path): Term | undefined {
  const { context, bodies } = scope;
  const text = withoutSign(written);
  const dot = text.indexOf(".");
  const [first] = bodies;
  if (dot < 0 && first?.type) {
    const owner = bodies.find(({ fields }) => fields.some(({ name }) => name === text)) ?? first;
    return context.report(`"${text}" does not say whose field it is; write it as in ${nameOf(owner)}.${text}`, path);
  }
  const section = typeInGroup(scope, dot < 0 ? "body" : text.slice(0, dot), path);
  const [name = "", ...inner] = text.slice(dot + 1).split(".");
  const row =
    section && finderOf(context, section)(name, path, inner.length > 0 ? ANY_ROW : { ...NUMBER, takesRepeats: true });
  if (!row) return undefined;
  const numbers = row.fields?.filter(({ numeric }) => numeric).map((member) => member.name) ?? [];
  if (inner.length > 0 && !numbers.includes(inner.join(".")))
    return context.report(
      `${row.name} has no number "${inner.join(".")}"; ${numbers.length > 0 ? suggest(inner.join("."), numbers) : "name another field"}`,
      path,
    );
  return { text: `${text === written ? "" : "-"}${[nameOf(section), row.name, ...inner].join(".")}`, section };
}

function resolveCount(scope: TotalScope, text: string, path: Path): Term | undefined {
  const { context, holder, bodies } = scope;
  const isEnvelope = sectionNames.some((name) => name === text && name !== "body" && context.spec[name]);
  if (holder.name === "footer" && isEnvelope && !bodies.some((section) => nameOf(section) === text)) return { text };
  const section = typeInGroup(scope, text, path);
  return section && { text, section };
}

function typeInGroup({ context, holder, bodies }: TotalScope, name: string, path: Path): SectionModel | undefined {
  const section = bodies.find((candidate) => nameOf(candidate) === name);
  if (!section)
    return context.report(`there is no record type "${name}"; ${suggest(name, bodies.map(nameOf))}`, path, [
      "body",
      "records",
      name,
    ]);
  const opener = holder.type?.closes;
  const { parent, closes } = context.table(pathOf(section));
  // A place that is faulty has its own message.
  const isPlaced = outerTypesOf(section.type)[0] === [closes ?? parent].flat()[0];
  if (
    opener === undefined ||
    !isPlaced ||
    [section, ...ancestriesOf(section, bodies).flat()].some((type) => nameOf(type) === opener)
  )
    return section;
  return context.report(
    `${name} is not in the group of ${opener}; give it parent: ${opener}, or leave it out of this total`,
    path,
  );
}

/** Each of the total's types must have the field, under one name. */
function resolveWhen(
  { context, at }: TotalScope,
  when: NonNullable<RawTotal["when"]>,
  sections: readonly (SectionModel | undefined)[],
): Total["when"] {
  const entries = Object.entries(when).flatMap(([reference, texts]) => {
    const path = [...at, "when", reference];
    const byType = sections.map((section) =>
      section
        ? [texts].flat().flatMap((text) => resolveCondition(context, finderOf(context, section), path, text))
        : (context.report("when applies to records, not to a header or the footer; remove one of the two", path) ?? []),
    );
    const found = byType.filter((conditions) => conditions.length > 0);
    if (new Set(found.map((conditions) => JSON.stringify(conditions))).size > 1)
      context.report(
        `"${reference}" is not the same field in each type of this total; give it one name and one type`,
        path,
      );
    const [conditions = []] = found;
    return conditions[0] ? [[conditions[0][0], conditions.map(([, value]) => value)]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
