import type { Finding } from "../diagnostics.js";
import type { Section } from "../layout.js";
import { RuleChecker } from "../rules/rule-checker.js";

/** One serves every line, as a check never waits. */
const log = /* @__PURE__ */ new RuleChecker();

/** The rules that a sound line breaks, if any. */
export function checkRules(section: Section, values: object): Finding[] | undefined {
  log.fields = section.fields;
  section.check?.(values, log);
  return log.findings.length > 0 ? log.findings.splice(0) : undefined;
}
