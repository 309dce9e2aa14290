import type { SectionName } from "../../runtime/tables/field.js";
import type { Role } from "../../runtime/tables/layout.js";
import type { SampleHint } from "../../runtime/tables/sample-hint.js";
import type { FieldModel, SectionModel } from "../model.js";
import type { Context } from "./context.js";
import { ANY_ROW, type FieldFinder, fieldFinder, historyOf, type KindDemand, TEXT } from "./find-field.js";
import { resolveFields, splitRows } from "./resolve-fields.js";
import type { Lists } from "./resolve-lists.js";
import { withPositions } from "./resolve-positions.js";
import { resolveRules } from "./resolve-rules.js";
import { asWritten } from "./resolve-tags.js";
import type { Path } from "./yaml-file.js";

const WHOLE: KindDemand = { kinds: ["integer"], noun: "a whole number of at most 15 digits" };
const roleDemands: Partial<Record<Role, KindDemand>> = {
  sequence: WHOLE,
  count: { kinds: ["integer", "bigint"], noun: "a whole number" },
  created: { kinds: ["dateTime"], noun: "a date with a time" },
  endMark: { kinds: ["code", "text", "integer", "bigint"], noun: "a code, a text or a whole number" },
};

export function resolveSection(context: Context, table: Path, lists: Lists, narrowest?: number): SectionModel {
  const name = table[0] as SectionName;
  const raw = context.table(table);
  const rows = splitRows(withPositions(context, table, resolveFields(context, table, lists, narrowest)));
  const { fields } = rows;
  if (fields.length === 0 && name === "body" && table.length === 1 && rows.fillers)
    context.report("the body has only fillers, so its records would be empty; name a field", table);
  const find = fieldFinder(context, table, fields);
  const roles = Object.entries(raw.roles ?? {}).flatMap(([role, reference]) => {
    const field = find(reference, [name, "roles", role], roleDemands[role as Role] ?? TEXT);
    if (role === "created" && field?.dated && field.dated.minute === undefined)
      context.report(`${field.name} has no minutes, and so cannot say when a file was made; name another field`, [
        name,
        "roles",
        role,
      ]);
    if (role === "endMark" && field) checkEndMark(context, field, [name, "roles", role]);
    return field ? [[role, field.name]] : [];
  });
  const mark = fields.find((field) => field.name === Object.fromEntries(roles).endMark);
  return {
    name,
    ...rows,
    fields: fields.map((field) => (field === mark ? asWritten(field, raw.fields?.[field.number]?.value ?? "") : field)),
    rules: resolveRules(context, table, find, lists),
    roles: Object.fromEntries(roles),
    samples: resolveSamples(context, table, fields, find),
  };
}

function checkEndMark(context: Context, { name, kind, value, numeric }: FieldModel, path: Path): void {
  if (kind !== "code" && value === undefined)
    context.report(
      `nothing says which mark ${name} holds; give it a value, or a list with the mark as its one code`,
      path,
    );
  else if (numeric?.signed)
    context.report(
      `${name} has a sign, and so more than one spelling; start its length with 9, or read it as a text`,
      path,
    );
}

/** The legal numbers of rows in a table's lines, narrowest first. */
export function resolveWidths(context: Context, table: Path): number[] {
  const { fields = {}, widths = [] } = context.table(table);
  const full = Math.max(1, ...Object.keys(fields).map(Number).filter(Number.isInteger));
  if (widths.length > 0 && context.spec.dialect?.fixedWidth)
    context.report(
      "in fixed width a short line is padded, so there are no widths; set widths to null",
      [...table, "widths"],
      ["dialect", "fixedWidth"],
    );
  for (const [index, width] of widths.entries()) {
    if (Number(width) > full)
      context.report(
        `the width ${width} is beyond the ${table.at(-1)}'s ${full} fields; list only narrower lines`,
        [...table, "widths", index],
        [...table, "fields"],
      );
  }
  return [...new Set([...widths.map(Number), full])].sort((a, b) => a - b);
}

function resolveSamples(
  context: Context,
  table: Path,
  fields: readonly FieldModel[],
  find: FieldFinder,
): Record<string, SampleHint> {
  const hints = new Map<string, SampleHint>(
    fields.filter((field) => field.unused && !field.mandatory).map((field) => [field.name, { filled: 0 }]),
  );
  for (const [reference, raw] of Object.entries(context.table(table).samples ?? {})) {
    const { min, max, days, filled, ...rest } = raw;
    const path = [...table, "samples", reference];
    const kept = (name: string): FieldModel | undefined => {
      const history = historyOf(context, table, name, path);
      const field = fields.find(({ number }) => String(number) === history?.number);
      return field?.name === name || !history?.replacedIn.has(name) ? field : undefined;
    };
    // An inherited hint for a field that is gone does no harm.
    const field = context.isInherited(path) ? kept(reference) : find(reference, path, ANY_ROW);
    rest.sum &&= rest.sum.map((name) => kept(name)?.name ?? name);
    if (field && rest.follows) {
      const at = [...path, "follows"];
      const demand = { kinds: [field.kind], noun: `a field of kind ${field.kind}` };
      const followed = context.isInherited(at) ? kept(rest.follows) : find(rest.follows, at, demand);
      if (followed?.kind === field.kind) rest.follows = followed.name;
      else Reflect.deleteProperty(rest, "follows");
    }
    rest.like &&= rest.like.replace(/(?<=\{)\w+(?=\})/g, (name) => kept(name)?.name ?? name);
    if (Number(min) > Number(max)) context.report("min is above max; swap them", path);
    const figures = Object.entries({ min, max, days, filled }).flatMap(([key, text]) =>
      text === undefined ? [] : [[key, Number(text)]],
    );
    if (field) hints.set(field.name, { ...rest, ...Object.fromEntries(figures) });
  }
  return Object.fromEntries(
    fields.flatMap(({ name }) => (hints.has(name) ? [[name, hints.get(name) as SampleHint]] : [])),
  );
}
