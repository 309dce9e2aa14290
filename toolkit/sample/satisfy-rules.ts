// Adjusts a made-up record to its rules, leaving alone the fields that are pinned.

import type { DifferenceRule, Field, ProductRule, Rule } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import { asFigure } from "./figures.js";

export interface LineInProgress {
  values: Values;
  /** The caller's overrides, and what follows from them. */
  pinned: Set<string>;
  field(name: string): Field;
  /** A new value that is not null, and that suits the rule if it has a pattern. */
  make(name: string, rule?: Rule): unknown;
}

function applies({ when }: Rule, values: Values): boolean {
  for (const name in when) if (String(values[name]) !== String(when[name])) return false;
  return true;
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

export function satisfyArithmetic(line: LineInProgress, rules: readonly Rule[]): void {
  const { values, pinned } = line;
  const active = rules
    .filter((rule) => rule.kind === "difference" || rule.kind === "product")
    .filter((rule) => applies(rule, values) && [rule.field, ...rule.of].every((name) => values[name] !== null));
  // Backwards first, so that a pinned result decides the figures that lead to it.
  for (const rule of active.toReversed()) {
    if (rule.kind === "product" && pinned.has(rule.field)) solveFactor(line, rule);
  }
  for (const rule of active) {
    if (rule.kind === "difference") satisfyDifference(line, rule);
    else setFigure(line, rule.field, Number(values[rule.of[0]]) * Number(values[rule.of[1]]));
  }
}

function solveFactor(line: LineInProgress, { field, of: [left, right] }: ProductRule): void {
  const [free, other] = line.pinned.has(left) ? [right, left] : [left, right];
  setFigure(line, free, Number(line.values[field]) / Number(line.values[other]));
  line.pinned.add(free).add(other);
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
function plusExactly(field: Field, base: unknown, by: number): number | bigint {
  return typeof base === "bigint" && field.kind === "bigint"
    ? base + BigInt(Math.round(by))
    : asFigure(field, Number(base) + by);
}

export function satisfyOthers(line: LineInProgress, rules: readonly Rule[]): void {
  const { values } = line;
  for (const rule of rules) {
    if (!applies(rule, values)) continue;
    const value = values[rule.field] as string | null;
    const other = "other" in rule ? (values[rule.other] as string | null) : null;
    switch (rule.kind) {
      case "required":
        if (value === null) set(line, rule.field, line.make(rule.field));
        break;
      case "together":
        if ((value === null) === (other === null)) break;
        if (!set(line, rule.field, other === null ? null : line.make(rule.field)))
          set(line, rule.other, value === null ? null : line.make(rule.other));
        break;
      case "notBefore":
      case "notBelow":
        if (value !== null && other !== null && value < other && !setLike(line, rule.field, other))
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
