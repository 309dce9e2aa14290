import type { Section } from "../layout.js";
import { RuleChecker } from "../rules/rule-checker.js";

/** The rules that a line's values break, each with the name of its field. The values are as a decoder delivers them. */
export function brokenRules(section: Section, values: object): { name: string; cause: string }[] {
  const rules = new RuleChecker();
  rules.fields = section.fields;
  section.check?.(values, rules);
  return rules.findings.map(({ field, cause }) => ({ name: field?.name ?? "", cause }));
}
