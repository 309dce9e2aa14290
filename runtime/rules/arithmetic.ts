// The rules that work a figure out from others.

import { toNumber } from "../values/bigints.js";
import type { DifferenceRule, ProductRule } from "./rule.js";
import { citeField, fieldNamed, type RuleLog, reportComparison } from "./rule-log.js";

export type Figure = number | bigint | null;

/** Keeps binary fractions from tipping a value that is exactly at its tolerance. */
const FLOAT_SLACK = 1e-6;
/** No index has more wheels; the bound keeps a wild value from costing time. */
const MAX_WHEELS = 99;

/** `passedZero` is null where the file has no such flag: an index that fell is then taken to have passed zero. */
export function checkDifference(
  log: RuleLog,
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
  const expected = subtract(subtract(end, start), -turn);
  if (Math.abs(Number(subtract(value, expected))) <= rule.tolerance + FLOAT_SLACK) return;
  const working = `${end} − ${start}${turn ? ` + ${turn} for passing zero` : ""}, ${citeOperands(log, rule)}`;
  const flag = rule.rollover?.flag;
  const hint =
    flag && !turn && end < start
      ? `; the index fell, but ${citeField(log, flag)} does not say that it passed zero`
      : "";
  reportComparison(log, rule, value, rule.of, describeGap(value, expected, rule.tolerance, working) + hint);
}

export function checkProduct(log: RuleLog, rule: ProductRule, value: Figure, left: Figure, right: Figure): void {
  if (value === null || left === null || right === null) return;
  const a = toNumber(left);
  const b = toNumber(right);
  const tolerance = rule.tolerance + rule.uncertainty[0] * Math.abs(b) + rule.uncertainty[1] * Math.abs(a);
  const expected = a * b;
  if (Math.abs(toNumber(value) - expected) <= tolerance + FLOAT_SLACK + Math.abs(expected) * 1e-15) return;
  reportComparison(
    log,
    rule,
    value,
    rule.of,
    describeGap(value, expected, tolerance, `${left} × ${right}, ${citeOperands(log, rule)}`),
  );
}

function describeGap(value: Figure, expected: number | bigint, tolerance: number, working: string): string {
  return `${value}, but ${rounded(expected)} ± ${rounded(tolerance)} is expected (${working})`;
}

function citeOperands(log: RuleLog, { of }: DifferenceRule | ProductRule): string {
  return `fields ${of.map((name) => fieldNamed(log, name)?.number).join(" and ")}`;
}

/** Exact unless a figure has a fraction. */
function subtract(a: number | bigint, b: number | bigint): number | bigint {
  const whole = (figure: number | bigint): boolean => typeof figure === "bigint" || Number.isInteger(figure);
  return whole(a) && whole(b) ? BigInt(a) - BigInt(b) : Number(a) - Number(b);
}

function rounded(figure: number | bigint): string {
  return typeof figure === "bigint" ? String(figure) : String(Number(figure.toFixed(4)));
}
