import type { Finding } from "../diagnostics.js";
import type { Field } from "../field.js";
import { checkDifference, checkProduct, type Figure } from "./arithmetic.js";
import { checkBelongs, checkNotBefore, checkPattern, checkRequired, checkTogether } from "./checks.js";
import type {
  BelongsRule,
  DifferenceRule,
  NotBeforeRule,
  PatternRule,
  ProductRule,
  RequiredRule,
  TogetherRule,
} from "./rule.js";
import type { RuleLog } from "./rule-log.js";

/** The checks as methods, which is how code of format version 1 calls them. A bundle cannot leave a method out. */
export class RuleChecker implements RuleLog {
  /** @internal */
  fields: readonly Field[] = [];
  /** @internal */
  readonly findings: Finding[] = [];

  required(rule: RequiredRule, value: unknown): void {
    checkRequired(this, rule, value);
  }

  together(rule: TogetherRule, value: unknown, other: unknown): void {
    checkTogether(this, rule, value, other);
  }

  notBefore(rule: NotBeforeRule, value: string | null, other: string | null): void {
    checkNotBefore(this, rule, value, other);
  }

  belongs(rule: BelongsRule, value: string | null, other: string | null): void {
    checkBelongs(this, rule, value, other);
  }

  pattern(rule: PatternRule, value: string | null): void {
    checkPattern(this, rule, value);
  }

  difference(
    rule: DifferenceRule,
    value: Figure,
    end: Figure,
    start: Figure,
    wheels?: Figure,
    passedZero?: boolean | null,
  ): void {
    checkDifference(this, rule, value, end, start, wheels, passedZero);
  }

  product(rule: ProductRule, value: Figure, left: Figure, right: Figure): void {
    checkProduct(this, rule, value, left, right);
  }
}
