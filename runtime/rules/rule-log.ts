import type { Finding } from "../diagnostics.js";
import type { Field } from "../field.js";
import type { Rule } from "./rule.js";

/** Where the checks of a line's rules put what they find. */
export interface RuleLog {
  /** @internal */
  fields: readonly Field[];
  /** @internal */
  readonly findings: Finding[];
}

export function fieldNamed(log: RuleLog, name: string): Field | undefined {
  return log.fields.find((field) => field.name === name);
}

export function reportRule(log: RuleLog, rule: Rule, value: unknown, cause: string): void {
  log.findings.push({ code: "rule", cause, field: fieldNamed(log, rule.field), value: String(value ?? "") });
}

/** For a cause that gives the values of these other fields, beside the rule's own. */
export function reportComparison(
  log: RuleLog,
  rule: Rule,
  value: unknown,
  others: readonly string[],
  cause: string,
): void {
  reportRule(log, rule, value, cause);
  if ([rule.field, ...others].some((name) => fieldNamed(log, name)?.personal))
    (log.findings.at(-1) as Finding).maskedCause =
      `does not agree with ${others.map((name) => citeField(log, name)).join(" and ")}`;
}

export function citeField(log: RuleLog, name: string): string {
  const field = fieldNamed(log, name);
  return `field ${field?.number} (${field?.label})`;
}
