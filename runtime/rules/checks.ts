// Generated code calls one function per rule, with the record's values.

import { patternFault } from "../values/text.js";
import { instantOf } from "../values/timestamps.js";
import type { BelongsRule, NotBeforeRule, PatternRule, RequiredRule, TogetherRule } from "./rule.js";
import { citeField, type RuleLog, reportComparison, reportRule } from "./rule-log.js";

export function checkRequired(log: RuleLog, rule: RequiredRule, value: unknown): void {
  if (value !== null) return;
  const conditions = Object.entries(rule.when ?? {}).map(([name, wanted]) => `${citeField(log, name)} is ${wanted}`);
  const when = conditions.length > 0 ? ` when ${conditions.join(" and ")}` : "";
  reportRule(log, rule, value, `empty, but a value is expected${when}`);
}

export function checkTogether(log: RuleLog, rule: TogetherRule, value: unknown, other: unknown): void {
  if ((value === null) === (other === null)) return;
  const cited = citeField(log, rule.other);
  const cause =
    value === null
      ? `empty, but a value is expected since ${cited} is ${other}`
      : `filled, but expected empty since ${cited} is`;
  reportComparison(log, rule, value, [rule.other], cause);
}

export function checkNotBefore(log: RuleLog, rule: NotBeforeRule, value: string | null, other: string | null): void {
  // The two may not be equally precise.
  if (value !== null && other !== null && value < other && !other.startsWith(value))
    reportBefore(log, rule, value, other);
}

/** The same for timestamps, whose offsets may differ. */
export function checkNotEarlier(log: RuleLog, rule: NotBeforeRule, value: string | null, other: string | null): void {
  if (value !== null && other !== null && instantOf(value) < instantOf(other)) reportBefore(log, rule, value, other);
}

function reportBefore(log: RuleLog, rule: NotBeforeRule, value: string, other: string): void {
  reportComparison(
    log,
    rule,
    value,
    [rule.other],
    `${value} is before ${citeField(log, rule.other)}; expected ${other} or later`,
  );
}

export function checkBelongs(log: RuleLog, rule: BelongsRule, value: string | null, other: string | null): void {
  if (value === null || other === null) return;
  const owners = rule.owners[value];
  // A code such as "constructor" finds no array.
  if (!Array.isArray(owners) || owners.includes(other)) return;
  const cause = `${value} goes with ${owners.join(" or ")}, but ${citeField(log, rule.other)} is ${other}`;
  reportComparison(log, rule, value, [rule.other], cause);
}

export function checkPattern(log: RuleLog, rule: PatternRule, value: string | null): void {
  const cause = value === null ? undefined : patternFault(rule.pattern, value);
  if (cause) reportRule(log, rule, value, cause);
}
