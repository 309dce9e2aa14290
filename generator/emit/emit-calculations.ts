// The checks that work a figure out from others.

import { isExact } from "../../runtime/internal.js";
import type { DifferenceRule, ProductRule, SumRule } from "../../runtime/tables/rule.js";
import type { SectionModel } from "../model.js";
import type { Module } from "./module.js";
import { Expression } from "./syntax.js";

export interface Check {
  /** The constants that it works out first, by their names. */
  figures?: Record<string, string>;
  /** True if the rule is broken. */
  isBroken: string;
  /** What the message needs, beyond the rule's kind and field. */
  details: object;
}

interface Scope {
  isExact: boolean;
  /** The code of a call to the runtime. */
  call(name: string, ...args: (string | number)[]): string;
  /** The code that gives a field's value. */
  read(field: string): string;
}

export function calculationOf(
  module: Module,
  { fields }: SectionModel,
  rule: DifferenceRule | ProductRule | SumRule,
  read: Scope["read"],
): Check {
  const scope: Scope = {
    isExact: isExact(rule, fields),
    read,
    call: (name, ...args) => module.fluxCall(name, ...args),
  };
  const figures =
    rule.kind === "sum" ? sum(scope, rule) : rule.kind === "product" ? product(scope, rule) : difference(scope, rule);
  const constant = (name: string): Expression | undefined => (name in figures ? new Expression(name) : undefined);
  const tolerance = constant("tolerance");
  return {
    figures,
    isBroken: scope.call(
      scope.isExact ? "isExactlyOff" : "isOff",
      read(rule.field),
      "expected",
      tolerance?.text ?? rule.tolerance,
    ),
    details: {
      of: rule.of,
      expected: constant("expected"),
      tolerance: tolerance ?? rule.tolerance,
      times: rule.kind === "product" ? rule.times : undefined,
      rollover: constant("rollover"),
      flag: rule.kind === "difference" ? rule.rollover?.flag : undefined,
    },
  };
}

const list = (items: readonly (string | number)[]): string => `[${items.join(", ")}]`;

function sum({ call, read }: Scope, { of }: SumRule): Record<string, string> {
  const added = of.filter((term) => !term.startsWith("-")).map(read);
  const subtracted = of.filter((term) => term.startsWith("-")).map((term) => read(term.slice(1)));
  return { expected: call("exactSum", list(added), ...(subtracted.length > 0 ? [list(subtracted)] : [])) };
}

function difference({ isExact, call, read }: Scope, { of, rollover }: DifferenceRule): Record<string, string> {
  const [end, start] = [read(of[0]), read(of[1])];
  const expected = isExact
    ? call("exactSum", list([end, ...(rollover ? ["rollover ?? 0"] : [])]), list([start]))
    : call("difference", end, start, ...(rollover ? ["rollover"] : []));
  if (!rollover) return { expected };
  const { wheels, flag } = rollover;
  return { rollover: call("rollover", end, start, read(wheels), ...(flag ? [read(flag)] : [])), expected };
}

function product(
  { isExact, call, read }: Scope,
  { of, times, tolerance, uncertainty }: ProductRule,
): Record<string, string> {
  const constant = times === undefined ? [] : [times];
  // Each factor's uncertainty is multiplied by the other factor.
  const margins = of.toReversed().flatMap((other, index) => {
    const rounding = uncertainty[index];
    if (!rounding) return [];
    if (isExact) return call("exactAbs", call("exactProduct", rounding, read(other), ...constant));
    return [rounding, call("abs", read(other)), ...constant.map(Math.abs)].join(" * ");
  });
  const widened = isExact ? call("exactSum", list([tolerance, ...margins])) : [tolerance, ...margins].join(" + ");
  return {
    expected: call(isExact ? "exactProduct" : "product", ...of.map(read), ...constant),
    ...(margins.length > 0 && { tolerance: widened }),
  };
}
