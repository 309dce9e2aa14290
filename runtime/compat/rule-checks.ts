// Code of release 23512e3 has its rules as data, and calls one of these for each.

import { abs, difference, type Figure, isOff, product, rollover } from "../rules/arithmetic.js";
import { isBefore, isEarlier } from "../rules/comparisons.js";
import type {
  BelongsRule,
  DifferenceRule,
  NotBeforeRule,
  PatternRule,
  ProductRule,
  RequiredRule,
  TogetherRule,
} from "../rules/rule.js";
import type { RuleLog } from "../rules/rule-log.js";

export function checkRequired(log: RuleLog, rule: RequiredRule, value: unknown): void {
  if (value === null) log.broken(rule);
}

export function checkTogether(log: RuleLog, rule: TogetherRule, value: unknown, other: unknown): void {
  if ((value === null) !== (other === null)) log.broken(rule);
}

export function checkNotBefore(log: RuleLog, rule: NotBeforeRule, value: string | null, other: string | null): void {
  if (isBefore(value, other)) log.broken(rule);
}

export function checkNotEarlier(log: RuleLog, rule: NotBeforeRule, value: string | null, other: string | null): void {
  if (isEarlier(value, other)) log.broken(rule);
}

export function checkBelongs(log: RuleLog, rule: BelongsRule, value: string | null, other: string | null): void {
  if (value === null || other === null) return;
  const owners = rule.owners[value];
  if (!Array.isArray(owners) || owners.includes(other)) return;
  log.broken({ ...rule, groups: Object.fromEntries(owners.map((owner) => [owner, [value]])) });
}

export function checkPattern(log: RuleLog, rule: PatternRule, value: string | null): void {
  if (value !== null && !rule.pattern.regex.test(value)) log.broken(rule);
}

export function checkDifference(
  log: RuleLog,
  rule: DifferenceRule,
  value: Figure,
  end: Figure,
  start: Figure,
  wheels: Figure = null,
  passedZero: boolean | null = null,
): void {
  const added = rollover(end, start, wheels, passedZero);
  const expected = difference(end, start, added);
  if (isOff(value, expected, rule.tolerance))
    log.broken({ ...rule, expected, rollover: added, flag: rule.rollover?.flag });
}

export function checkProduct(log: RuleLog, rule: ProductRule, value: Figure, left: Figure, right: Figure): void {
  const expected = product(left, right);
  const tolerance = rule.tolerance + rule.uncertainty[0] * abs(right) + rule.uncertainty[1] * abs(left);
  if (isOff(value, expected, tolerance)) log.broken({ ...rule, expected, tolerance });
}
