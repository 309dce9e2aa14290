// A spec's calculations as SQL, so that a view knows which lines break one. runtime/rules/ has the same sums.

import { operandsOf } from "../../../runtime/internal.js";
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
  const [left, right] = operandsOf(rule).map(figure);
  let expected = `${left} - ${right}`;
  let tolerance = rule.isExact ? `${rule.tolerance}` : `${rule.tolerance} + ${SLACK}`;
  if (rule.kind === "sum") {
    expected = rule.of
      .map((term) => (term.startsWith("-") ? `- ${figure(term.slice(1))}` : `+ ${figure(term)}`))
      .join(" ");
  } else if (rule.kind === "product") {
    const times = rule.times === undefined ? "" : ` * (${rule.times})`;
    expected = `${left} * ${right}${times}`;
    tolerance += ` + ${rule.uncertainty[0]} * abs(${right}${times}) + ${rule.uncertainty[1]} * abs(${left}${times})`;
  } else if (rule.rollover) {
    const { wheels, flag } = rule.rollover;
    const passedZero = `coalesce(${flag ? `${column(flag)}::boolean, ` : ""}${left} < ${right})`;
    expected += ` + CASE WHEN ${passedZero} AND ${column(wheels)} IS NOT NULL THEN 10 ^ greatest(0, least(${figure(wheels)}, 99)) ELSE 0 END`;
  }
  const conditions = Object.entries(rule.when ?? {}).map(
    ([name, is]) => `${column(name)} IN (${[is].flat().map((value) => literal(String(value)))})`,
  );
  return `(${[...conditions, `abs(${figure(rule.field)} - (${expected})) > ${tolerance}`].join(" AND ")})`;
}
