import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Figure } from "../rules/arithmetic.js";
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
import type { Field } from "../spec/field.js";
import {
  checkBelongs,
  checkDifference,
  checkNotBefore,
  checkPattern,
  checkProduct,
  checkRequired,
  checkTogether,
} from "./rule-checks.js";

/** A broken rule, as the runtime in a package of release 23512e3 words it. */
interface WordedFinding {
  cause: string;
  maskedCause?: string;
  field: Field;
  value: string;
}

/** A `RuleLog` that the checks of earlier releases can use too. Code of release 2caadc6 calls these methods. */
export interface RuleChecker extends RuleLog {
  required(rule: RequiredRule, value: unknown): void;
  together(rule: TogetherRule, value: unknown, other: unknown): void;
  notBefore(rule: NotBeforeRule, value: string | null, other: string | null): void;
  belongs(rule: BelongsRule, value: string | null, other: string | null): void;
  pattern(rule: PatternRule, value: string | null): void;
  difference(
    rule: DifferenceRule,
    value: Figure,
    end: Figure,
    start: Figure,
    wheels?: Figure,
    passedZero?: boolean | null,
  ): void;
  product(rule: ProductRule, value: Figure, left: Figure, right: Figure): void;
  /** @internal A package of release 23512e3 has its own runtime, which reads these fields and adds to these findings. */
  fields: readonly Field[];
  /** @internal */
  readonly findings: WordedFinding[];
}

export function asRuleChecker(log: RuleLog): RuleChecker {
  return {
    broken: log.broken,
    required: checkRequired.bind(null, log),
    together: checkTogether.bind(null, log),
    notBefore: checkNotBefore.bind(null, log),
    belongs: checkBelongs.bind(null, log),
    pattern: checkPattern.bind(null, log),
    difference: checkDifference.bind(null, log),
    product: checkProduct.bind(null, log),
    fields: [],
    findings: [],
  };
}

export function takeWordedFindings(checker: RuleChecker): Finding[] {
  const worded = (text: string): Cause => ({ id: "rule/as-worded", params: { text } });
  return checker.findings.splice(0).map(({ cause, maskedCause, field, value }) => ({
    ...worded(cause),
    field,
    value,
    maskedCause: maskedCause === undefined ? undefined : worded(maskedCause),
  }));
}
