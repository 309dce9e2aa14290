// Compares what a section checks beyond its fields: rules, roles and totals. One that only follows a renamed field has
// not changed.

import { isDeepStrictEqual } from "node:util";
import type { Role } from "../../runtime/tables/layout.js";
import { describeRule, describeTotal } from "../describe.js";

import type { RuleModel, SectionModel } from "../model.js";
import { type Breaks, breaking, changed, type Difference, FILES, NOTHING } from "./change.js";

/** Gives the new name of a field of the section, of a record type, or of a `type.field`. */
export type Rename = (name: string) => string;

export function diffRules(before: SectionModel, after: SectionModel, rename: Rename): Difference[] {
  const olds = before.rules.map((rule) => renamed(rule, rename));
  const areOne = (a: RuleModel, b: RuleModel): boolean => describe(a) === describe(b);
  return [...new Set([...olds, ...after.rules].map(({ name }) => name))].flatMap((name) => {
    const [old, rule] = [olds, after.rules].map((rules) => rules.find((one) => one.name === name));
    const isKept = !old || after.rules.some((one) => areOne(old, one) || isStricter(one, old));
    // A new rule breaks nothing if it only warns.
    const refusesMore = rule?.severity !== undefined && !olds.some((one) => areOne(one, rule) || isStricter(one, rule));
    return changed(
      `rule ${name}:`,
      old && describe(old),
      rule && describe(rule),
      breaking(refusesMore, false, !isKept),
    );
  });
}

function describe(rule: RuleModel): string {
  return describeRule(
    rule.kind === "pattern" ? { ...rule, pattern: { ...rule.pattern, expected: rule.pattern.regex } } : rule,
  );
}

function renamed(rule: RuleModel, rename: Rename): RuleModel {
  const { wheels, flag } = (rule.kind === "difference" && rule.rollover) || {};
  return {
    ...rule,
    field: rename(rule.field),
    ...("other" in rule && { other: rename(rule.other) }),
    ...("with" in rule && { with: rule.with.map(rename) }),
    ...("of" in rule && { of: rule.of.map((term) => term.replace(/\w+/, (name) => rename(name))) }),
    ...(wheels && { rollover: { wheels: rename(wheels), flag: flag && rename(flag) } }),
    ...(rule.when && { when: renameKeys(rule.when, rename) }),
  } as RuleModel;
}

function renameKeys<Value>(map: Readonly<Record<string, Value>>, rename: Rename): Record<string, Value> {
  return Object.fromEntries(Object.entries(map).map(([name, value]) => [rename(name), value]));
}

/** Whether it is the old rule with fewer or wider conditions, less tolerance, or a rollover flag where there was none. */
function isStricter(rule: RuleModel, old: RuleModel): boolean {
  const { wheels, flag } = (old.kind === "difference" && old.rollover) || {};
  const inferred = !flag && rule.kind === "difference" && rule.rollover?.wheels === wheels && { rollover: undefined };
  const slack = (one: RuleModel): number[] =>
    "tolerance" in one ? [one.tolerance, ...("uncertainty" in one ? one.uncertainty : [])] : [];
  const bare = (one: RuleModel): string =>
    describe({
      ...one,
      ...inferred,
      when: undefined,
      severity: undefined,
      tolerance: 0,
      uncertainty: [0, 0],
    } as RuleModel);
  return (
    bare(rule) === bare(old) &&
    (rule.severity !== undefined || old.severity === undefined) &&
    slack(rule).every((figure, index) => figure <= (slack(old)[index] as number)) &&
    Object.entries(rule.when ?? {}).every(([name, values]) =>
      [old.when?.[name]].flat().every((value) => [values].flat().includes(value as string)),
    )
  );
}

/** These two decide whether a file is valid. The others say what it is, to the audit and in its name. */
const CHECKED_ROLES: readonly string[] = ["count", "endMark"];

export function diffRoles(before: SectionModel, after: SectionModel, rename: Rename): Difference[] {
  return (Object.keys({ ...before.roles, ...after.roles }) as Role[]).flatMap((role) => {
    const [old, name] = [before.roles[role], after.roles[role]];
    const isChecked = name !== undefined && CHECKED_ROLES.includes(role);
    return changed(
      `role ${role}:`,
      old && rename(old),
      name,
      breaking(isChecked, false, old !== undefined || !isChecked),
    );
  });
}

export function diffTotals(
  before: SectionModel,
  after: SectionModel,
  rename: Rename,
  renameTerm: Rename,
): Difference[] {
  const olds = (before.totals ?? []).map((total) => {
    const [type = ""] = (total.sum ?? total.count)?.[0]?.replace(/^-/, "").split(".") ?? [];
    const renameCondition: Rename = (name) => renameTerm(`${type}.${name}`).split(".")[1] ?? name;
    const { field, sum, count, when } = total;
    return {
      ...total,
      field: rename(field),
      sum: sum?.map(renameTerm),
      count: count?.map(renameTerm),
      when: when && renameKeys(when, renameCondition),
    };
  });
  const totals = after.totals ?? [];
  return [...new Set([...olds, ...totals].map(({ field }) => field))].flatMap((field) => {
    const [old, total] = [olds, totals].map((list) => list.find((one) => one.field === field));
    const breaks: Breaks = old ? breaking(total !== undefined, false, true) : FILES;
    return changed("total", old && describeTotal(old), total && describeTotal(total), breaks);
  });
}

export function diffSamples(before: SectionModel, after: SectionModel, rename: Rename): Difference[] {
  const isChanged = Object.entries(renameKeys(before.samples, rename)).some(
    ([name, hint]) =>
      after.fields.some((field) => field.name === name && !field.formerNames) &&
      !isDeepStrictEqual(hint, after.samples[name]),
  );
  const isAdded = before.fields.some(
    ({ name }) => !Object.hasOwn(before.samples, name) && Object.hasOwn(after.samples, rename(name)),
  );
  return isChanged || isAdded ? [["sample hints changed", NOTHING]] : [];
}
