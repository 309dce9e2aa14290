// The kinds of rule across fields. Generated code calls one method per rule, with the record's values.

import { toNumber } from "./bigints.js";
import type { Finding } from "./diagnostics.js";
import { patternFault } from "./fields/text.js";
import type { Field, Pattern } from "./spec.js";

interface RuleBase {
  /** The field that the warning is about. */
  field: string;
  /** Checked only on records that have these values. */
  when?: Readonly<Record<string, string | number | boolean>>;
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
  RequiredRule | TogetherRule | NotBeforeRule | BelongsRule | PatternRule | DifferenceRule | ProductRule;

type Figure = number | bigint | null;

/** Keeps binary fractions from tipping a value that is exactly at its tolerance. */
const FLOAT_SLACK = 1e-6;
/** No index has more wheels; the bound keeps a wild value from costing time. */
const MAX_WHEELS = 99;

export class RuleChecker {
  readonly findings: Finding[] = [];
  private readonly fields: ReadonlyMap<string, Field>;

  constructor(fields: readonly Field[]) {
    this.fields = new Map(fields.map((field) => [field.name, field]));
  }

  required(rule: RequiredRule, value: unknown): void {
    if (value !== null) return;
    const conditions = Object.entries(rule.when ?? {}).map(([name, wanted]) => `${this.cite(name)} is ${wanted}`);
    this.report(
      rule,
      value,
      `empty, but a value is expected${conditions.length > 0 ? ` when ${conditions.join(" and ")}` : ""}`,
    );
  }

  together(rule: TogetherRule, value: unknown, other: unknown): void {
    if ((value === null) === (other === null)) return;
    const cited = this.cite(rule.other);
    this.report(
      rule,
      value,
      value === null
        ? `empty, but a value is expected since ${cited} is ${other}`
        : `filled, but expected empty since ${cited} is`,
    );
  }

  notBefore(rule: NotBeforeRule, value: string | null, other: string | null): void {
    if (value === null || other === null || value >= other) return;
    this.report(rule, value, `${value} is before ${this.cite(rule.other)}; expected ${other} or later`);
  }

  belongs(rule: BelongsRule, value: string | null, other: string | null): void {
    if (value === null || other === null || !Object.hasOwn(rule.owners, value)) return;
    const owners = rule.owners[value] ?? [];
    if (owners.includes(other)) return;
    this.report(rule, value, `${value} goes with ${owners.join(" or ")}, but ${this.cite(rule.other)} is ${other}`);
  }

  pattern(rule: PatternRule, value: string | null): void {
    const cause = value === null ? undefined : patternFault(rule.pattern, value);
    if (cause) this.report(rule, value, cause);
  }

  /** `passedZero` is null where the file has no such flag: an index that fell is then taken to have passed zero. */
  difference(
    rule: DifferenceRule,
    value: Figure,
    end: Figure,
    start: Figure,
    wheels: Figure = null,
    passedZero: boolean | null = null,
  ): void {
    if (value === null || end === null || start === null) return;
    const last = toNumber(end);
    const first = toNumber(start);
    // Nearly every record: an index that rose, small enough for doubles to be exact.
    const plain = !passedZero && first >= 0 && last >= first && last < Number.MAX_SAFE_INTEGER;
    if (plain && Math.abs(toNumber(value) - (last - first)) <= rule.tolerance) return;
    const turn =
      wheels !== null && (passedZero ?? end < start)
        ? 10n ** BigInt(Math.max(0, Math.min(Number(wheels), MAX_WHEELS)))
        : 0n;
    const expected = add(subtract(end, start), turn);
    if (Math.abs(Number(subtract(value, expected))) <= rule.tolerance + FLOAT_SLACK) return;
    const figures = `${end} − ${start}${turn ? ` + ${turn} for passing zero` : ""}`;
    const flag = rule.rollover?.flag;
    const hint =
      flag && !turn && end < start ? `; the index fell, but ${this.cite(flag)} does not say that it passed zero` : "";
    this.reportFigure(rule, value, expected, rule.tolerance, `${figures}, ${this.citeBoth(rule.of)}`, hint);
  }

  product(rule: ProductRule, value: Figure, left: Figure, right: Figure): void {
    if (value === null || left === null || right === null) return;
    const a = toNumber(left);
    const b = toNumber(right);
    const tolerance = rule.tolerance + rule.uncertainty[0] * Math.abs(b) + rule.uncertainty[1] * Math.abs(a);
    const expected = a * b;
    if (Math.abs(toNumber(value) - expected) <= tolerance + FLOAT_SLACK + Math.abs(expected) * 1e-15) return;
    this.reportFigure(rule, value, expected, tolerance, `${left} × ${right}, ${this.citeBoth(rule.of)}`);
  }

  private reportFigure(
    rule: Rule,
    value: Figure,
    expected: number | bigint,
    tolerance: number,
    working: string,
    hint = "",
  ): void {
    this.report(
      rule,
      value,
      `${value}, but ${rounded(expected)} ± ${rounded(tolerance)} is expected (${working})${hint}`,
    );
  }

  private report(rule: Rule, value: unknown, cause: string): void {
    this.findings.push({ code: "rule", cause, field: this.fields.get(rule.field), value: String(value ?? "") });
  }

  private cite(name: string): string {
    const field = this.fields.get(name);
    return `field ${field?.number} (${field?.label})`;
  }

  private citeBoth(names: readonly string[]): string {
    return `fields ${names.map((name) => this.fields.get(name)?.number).join(" and ")}`;
  }
}

/** Exact unless a figure has a fraction. */
function subtract(a: number | bigint, b: number | bigint): number | bigint {
  const whole = (figure: number | bigint): boolean => typeof figure === "bigint" || Number.isInteger(figure);
  return whole(a) && whole(b) ? BigInt(a) - BigInt(b) : Number(a) - Number(b);
}

function add(a: number | bigint, b: bigint): number | bigint {
  return subtract(a, -b);
}

function rounded(figure: number | bigint): string {
  return typeof figure === "bigint" ? String(figure) : String(Number(figure.toFixed(4)));
}
