// Adjusts a made-up record to its rules, leaving alone the fields that are pinned.

import { type Field, isBelow } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import {
  type DifferenceRule,
  type Exact,
  meets,
  type Numeric,
  operandsOf,
  type ProductRule,
  plus,
  type Rule,
  type SumRule,
  spellExact,
  toExact,
} from "../../runtime/internal.js";
import { asFigure } from "./figures.js";

export interface LineInProgress {
  values: Values;
  /** The caller's overrides, and what follows from them. */
  pinned: Set<string>;
  fields: readonly Field[];
  field(name: string): Field;
  /** A new value that is not null, and that suits the rule if it has a pattern. */
  make(name: string, rule?: Rule): unknown;
}

/** Sets a field unless it is pinned, and says whether it did. */
function set({ values, pinned }: LineInProgress, name: string, value: unknown): boolean {
  if (!pinned.has(name)) values[name] = value;
  return !pinned.has(name);
}

function setFigure(line: LineInProgress, name: string, value: number): boolean {
  return set(line, name, asFigure(line.field(name), value));
}

/** The value comes from another field, which may be another kind of number. */
function setLike(line: LineInProgress, name: string, value: unknown): boolean {
  return line.field(name).numeric ? setFigure(line, name, Number(value)) : set(line, name, value);
}

type Calculation = DifferenceRule | ProductRule | SumRule;

const calculationsByRules = new WeakMap<readonly Rule[], Calculation[]>();

/** Each comes after those that give its operands. */
function calculationsOf(rules: readonly Rule[]): Calculation[] {
  const known = calculationsByRules.get(rules);
  if (known) return known;
  const all = rules.filter((rule) => "of" in rule);
  const [seen, ordered] = [new Set<Calculation>(), [] as Calculation[]];
  const visit = (rule: Calculation): void => {
    if (seen.has(rule)) return;
    seen.add(rule);
    for (const other of all) if (operandsOf(rule).includes(other.field)) visit(other);
    ordered.push(rule);
  };
  all.forEach(visit);
  calculationsByRules.set(rules, ordered);
  return ordered;
}

export function satisfyArithmetic(line: LineInProgress, rules: readonly Rule[]): void {
  const { values, pinned } = line;
  const active = calculationsOf(rules).filter(
    (rule) =>
      meets(rule.when, line.fields, values) && [rule.field, ...operandsOf(rule)].every((name) => values[name] !== null),
  );
  // Backwards first, so that a pinned result decides the figures that lead to it.
  for (const rule of active.toReversed()) {
    if (rule.kind === "product" && pinned.has(rule.field)) solveFactor(line, rule);
  }
  for (const rule of active) {
    if (rule.kind === "difference") satisfyDifference(line, rule);
    else if (rule.kind === "sum") satisfySum(line, rule, active);
    else setFigure(line, rule.field, Number(values[rule.of[0]]) * Number(values[rule.of[1]]) * (rule.times ?? 1));
  }
}

function solveFactor(line: LineInProgress, { field, of: [left, right], times = 1 }: ProductRule): void {
  const [free, other] = line.pinned.has(left) ? [right, left] : [left, right];
  setFigure(line, free, Number(line.values[field]) / Number(line.values[other]) / times);
  line.pinned.add(free).add(other);
}

/** If the result is pinned, the gap goes to a term that no other calculation has. */
function satisfySum(line: LineInProgress, rule: SumRule, all: readonly Calculation[]): void {
  const { values, pinned } = line;
  const names = operandsOf(rule);
  const signOf = (name: string): 1 | -1 => (rule.of.includes(name) ? 1 : -1);
  const exactOf = (name: string): Exact => toExact(values[name] as Numeric);
  const sum = rule.of.reduce(
    (total, term, index) => plus(total, exactOf(names[index] as string), term.startsWith("-") ? -1 : 1),
    toExact(0),
  );
  const isInOther = (name: string): boolean =>
    all.some((other) => other !== rule && [other.field, ...operandsOf(other)].includes(name));
  const open = names.filter((name) => !pinned.has(name));
  const free = pinned.has(rule.field) ? (open.find((name) => !isInOther(name)) ?? open[0]) : rule.field;
  if (free === undefined) return;
  const value = free === rule.field ? sum : plus(exactOf(free), plus(exactOf(rule.field), sum, -1), signOf(free));
  const field = line.field(free);
  const text = spellExact(value, field.numeric?.decimals);
  // A pinned term may have more digits than a double.
  set(line, free, field.kind === "exact" && Math.abs(Number(text)) > 1e12 ? text : asFigure(field, Number(text)));
}

function satisfyDifference(line: LineInProgress, { field, of: [end, start], rollover }: DifferenceRule): void {
  const { values, pinned } = line;
  const figure = (name: string): number => Number(values[name]);
  const flag = rollover?.flag;
  const turn = rollover ? 10 ** figure(rollover.wheels) : 0;
  if (pinned.has(end) && pinned.has(start)) {
    const fell = figure(end) < figure(start);
    if (flag) set(line, flag, fell);
    const gap =
      typeof values[end] === "bigint" && typeof values[start] === "bigint"
        ? Number(values[end] - values[start])
        : figure(end) - figure(start);
    setFigure(line, field, gap + ((flag ? values[flag] : fell) ? turn : 0));
    return;
  }
  if (flag && (pinned.has(end) || pinned.has(start))) set(line, flag, false);
  const lost = flag && values[flag] === true ? turn : 0;
  if (pinned.has(end)) {
    if (!lost && figure(field) > figure(end)) setFigure(line, field, figure(end) / 2);
    set(line, start, plusExactly(line.field(start), values[end], lost - figure(field)));
    return;
  }
  if (lost) setFigure(line, start, turn - Math.ceil(figure(field) / 2));
  set(line, end, plusExactly(line.field(end), values[start], figure(field) - lost));
}

/** Exact, for a pinned index of more digits than a double holds. */
function plusExactly(field: Field, base: unknown, by: number): unknown {
  if (field.kind === "exact")
    return spellExact(plus(toExact(base as Numeric), toExact(asFigure(field, by))), field.numeric?.decimals);
  return typeof base === "bigint" && field.kind === "bigint"
    ? base + BigInt(Math.round(by))
    : asFigure(field, Number(base) + by);
}

export function satisfyOthers(line: LineInProgress, rules: readonly Rule[]): void {
  const { values } = line;
  for (const rule of rules) {
    if (!meets(rule.when, line.fields, values)) continue;
    const value = values[rule.field] as string | null;
    const other = "other" in rule ? (values[rule.other] as string | null) : null;
    switch (rule.kind) {
      case "required":
        if (value === null) set(line, rule.field, line.make(rule.field));
        break;
      case "empty":
        set(line, rule.field, null);
        break;
      case "together":
        if ((value === null) === (other === null)) break;
        if (!set(line, rule.field, other === null ? null : line.make(rule.field)))
          set(line, rule.other, value === null ? null : line.make(rule.other));
        break;
      case "notBefore":
      case "notBelow":
        if (
          value !== null &&
          other !== null &&
          (rule.kind === "notBelow" ? isBelow(value, other) : value < other) &&
          !setLike(line, rule.field, other)
        )
          setLike(line, rule.other, value);
        break;
      case "belongs": {
        const owners = value !== null && Object.hasOwn(rule.owners, value) ? rule.owners[value] : undefined;
        if (!owners || other === null || owners.includes(other) || set(line, rule.other, owners[0])) break;
        set(line, rule.field, Object.keys(rule.owners).find((code) => rule.owners[code]?.includes(other)) ?? value);
        break;
      }
      case "pattern":
        if (value !== null && !rule.pattern.regex.test(value)) set(line, rule.field, line.make(rule.field, rule));
        break;
    }
  }
}
