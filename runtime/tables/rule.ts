// The kinds of rule across fields, as data.

import type { Field } from "./field.js";
import type { Pattern } from "./formats.js";

type Wanted = string | number | boolean;

/** By field: the value that it has, or a list of those that it may have. */
export type Conditions = Readonly<Record<string, Wanted | readonly Wanted[]>>;

interface RuleBase {
  /** The field that the warning is about. */
  field: string;
  /** Checked only on records that have these values. */
  when?: Conditions;
  /** A record that breaks it is withheld. */
  severity?: "error";
}

export interface RequiredRule extends RuleBase {
  kind: "required";
}
export interface EmptyRule extends RuleBase {
  kind: "empty";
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
  /** A constant factor. */
  times?: number;
}
export interface SumRule extends RuleBase {
  kind: "sum";
  /** Each after a `-` if it is subtracted. */
  of: readonly string[];
  tolerance: number;
}

export type Rule =
  | RequiredRule
  | EmptyRule
  | SumRule
  | TogetherRule
  | NotBeforeRule
  | BelongsRule
  | PatternRule
  | DifferenceRule
  | ProductRule
  | NotBelowRule
  | UniqueRule;

/** The names of the fields that a calculation works from. */
export function operandsOf({ of }: { of: readonly string[] }): string[] {
  return of.map((term) => term.replace(/^-/, ""));
}

/** A sum is worked out with no rounding, and so is any calculation that has an exact number. */
export function isExact(
  rule: DifferenceRule | ProductRule | SumRule,
  fields: readonly Pick<Field, "name" | "kind">[],
): boolean {
  const names = [rule.field, ...rule.of];
  return rule.kind === "sum" || fields.some(({ name, kind }) => kind === "exact" && names.includes(name));
}
