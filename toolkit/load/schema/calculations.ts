// A spec's calculations as SQL, so that a view knows which lines break one. runtime/rules/arithmetic.ts has the same sums.

import { identifier, literal } from "../sql.js";
import type { Calculation, Table } from "./shapes.js";

const SLACK = "0.000001";

/** A condition on a line's columns and its `_spec`. It is not true if a field that it needs is empty. */
export function breaksCalculation(table: Table): string | undefined {
  const cases = table.shapes.flatMap(({ spec, calculations = [] }) =>
    calculations.length > 0
      ? `WHEN ${literal(spec)} THEN ${calculations.map((rule) => isBroken(table, rule)).join(" OR ")}`
      : [],
  );
  return cases.length > 0 ? `CASE _spec ${cases.join("\n")} END` : undefined;
}

function isBroken({ columns }: Table, rule: Calculation): string {
  const column = (name: string): string => identifier(columns[name] as string);
  const figure = (name: string): string => `${column(name)}::numeric`;
  const [left, right] = rule.of.map(figure);
  let expected = `${left} ${rule.kind === "product" ? "*" : "-"} ${right}`;
  let tolerance = `${rule.tolerance} + ${SLACK}`;
  if (rule.kind === "product")
    tolerance += ` + ${rule.uncertainty[0]} * abs(${right}) + ${rule.uncertainty[1]} * abs(${left})`;
  else if (rule.rollover) {
    const { wheels, flag } = rule.rollover;
    const passedZero = `coalesce(${flag ? `${column(flag)}::boolean, ` : ""}${left} < ${right})`;
    expected += ` + CASE WHEN ${passedZero} AND ${column(wheels)} IS NOT NULL THEN 10 ^ greatest(0, least(${figure(wheels)}, 99)) ELSE 0 END`;
  }
  const conditions = Object.entries(rule.when ?? {}).map(([name, is]) => `${column(name)} = ${literal(String(is))}`);
  return `(${[...conditions, `abs(${figure(rule.field)} - (${expected})) > ${tolerance}`].join(" AND ")})`;
}
