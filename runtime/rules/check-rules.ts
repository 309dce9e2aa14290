import type { Finding } from "../diagnostics/finding.js";
import type { Section } from "../tables/layout.js";
import type { BrokenRule, RuleLog } from "../tables/rule-log.js";
import type { Values } from "../tables/values.js";
import { findingOf } from "./broken-rule.js";

// All lines share one log. That is safe because a check is synchronous.
const broken: BrokenRule[] = [];
const log: RuleLog = { broken: (rule) => void broken.push(rule) };

/** The findings of the rules that work a figure out from others. */
export function brokenCalculations(section: Section, values: object): Finding[] {
  section.check?.(values, log);
  const calculations = broken.splice(0).filter((rule) => "expected" in rule);
  return calculations.map((rule) => findingOf(rule, section.fields, values as Values));
}

/** Runs a section's generated check on a line whose values are sound. Undefined if it breaks no rule. */
export function checkRules(section: Section, values: object): Finding[] | undefined {
  section.check?.(values, log);
  if (broken.length === 0) return undefined;
  return broken.splice(0).map((rule) => findingOf(rule, section.fields, values as Values));
}
