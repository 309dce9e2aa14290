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

export function citeField(log: RuleLog, name: string): string {
  const field = fieldNamed(log, name);
  return `field ${field?.number} (${field?.label})`;
}
