// The kinds of rule across fields, as data.

import type { Pattern } from "../spec/formats.js";

interface RuleBase {
  /** The field that the warning is about. */
  field: string;
  /** Checked only on records that have these values. */
  when?: Readonly<Record<string, string | number | boolean>>;
  /** A record that breaks it is withheld. */
  severity?: "error";
}

export interface RequiredRule extends RuleBase {
  kind: "required";
}
export interface TogetherRule extends RuleBase {
  kind: "together";
  other: string;
}
export interface NotBeforeRule extends RuleBase {
  kind: "notBefore";
  other: string;
}
export interface NotBelowRule extends RuleBase {
  kind: "notBelow";
  other: string;
}
export interface UniqueRule extends RuleBase {
  kind: "unique";
  /** The other fields of the key. */
  with: readonly string[];
}
export interface BelongsRule extends RuleBase {
  kind: "belongs";
  other: string;
  /** For each code of `field`, the codes of `other` that it goes with. */
  owners: Readonly<Record<string, readonly string[]>>;
}
export interface PatternRule extends RuleBase {
  kind: "pattern";
  pattern: Pattern;
}
export interface DifferenceRule extends RuleBase {
  kind: "difference";
  of: readonly [string, string];
  tolerance: number;
  rollover?: { wheels: string; flag?: string };
}
export interface ProductRule extends RuleBase {
  kind: "product";
  of: readonly [string, string];
  tolerance: number;
  /** How far each factor may be from its true value, once rounded. */
  uncertainty: readonly [number, number];
}

export type Rule =
  | RequiredRule
  | TogetherRule
  | NotBeforeRule
  | BelongsRule
  | PatternRule
  | DifferenceRule
  | ProductRule
  | NotBelowRule
  | UniqueRule;
