import type { Feature, Fit } from "../codec.js";
import type { AllowableCode, Finding } from "../diagnostics.js";
import type { Dialect, Layout, Section } from "../layout.js";
import type { RuleChecker } from "../rules/rule-checker.js";
import type { RuleLog } from "../rules/rule-log.js";
import { CarefulReader } from "./careful-reader.js";
import type { Parsers } from "./parser.js";

/** What every codec does once a line is in cells. */
export class LineValues {
  dialect: Readonly<Dialect>;
  declare protected readonly layout: Layout;
  declare readonly features: Feature;
  readonly #rules: RuleLog;

  constructor(layout: Layout, dialect: Readonly<Dialect>, features: Feature) {
    this.layout = layout;
    this.dialect = dialect;
    this.features = features;
    this.#rules = features.newRuleLog?.() ?? { fields: [], findings: [] };
  }

  read(section: Section, fit: Fit, allow: readonly AllowableCode[] = []): { value: object; findings: Finding[] } {
    const reader = new CarefulReader(section.fields, fit, this.dialect, this.features.parsers as Parsers, allow);
    return { value: section.read(reader), findings: reader.findings };
  }

  check(section: Section, value: object): Finding[] | undefined {
    if (!section.check) return undefined;
    const rules = this.#rules;
    rules.fields = section.fields;
    // Code that calls the log's methods has no codec of its own, and the one that it is given has them.
    section.check(value, rules as RuleChecker);
    return rules.findings.length > 0 ? rules.findings.splice(0) : undefined;
  }
}
