// What is in force, as SQL. Every window is partitioned by the key, so that a condition on it reaches the index.

import { groupBy, type Identity, rulingVersion } from "../../../runtime/internal.js";
import { identifier, literal, relation } from "../sql.js";
import { breaksCalculation } from "./calculations.js";
import { KEY_DOUBTS } from "./judge-key.js";
import { mergedFields, type Table } from "./shapes.js";

/** A tie is settled by the file's key. Its id would make the result depend on the order of loading. */
const IN_ORDER = "_created NULLS FIRST, _sequence NULLS FIRST, _part, _file, line";

/** The specs whose lines go by one identity. `specs` is undefined if they all do. */
export interface Branch {
  identity: Identity | undefined;
  specs: readonly string[] | undefined;
}

export function branchesOf({ shapes }: Table): Branch[] {
  const groups = [...groupBy(shapes, (shape) => JSON.stringify(rulingVersion(shapes, shape).identity ?? null))];
  return groups.map(([identity, own]) => ({
    identity: JSON.parse(identity) ?? undefined,
    specs: groups.length > 1 ? own.map(({ spec }) => spec) : undefined,
  }));
}

export function keyColumnsOf({ columns }: Table, { key }: Identity): string[] {
  return key.map((name) => identifier(columns[name] as string));
}

/** A branch's lines, with `_in_force` and `doubt`. `source` has the table's columns, and every line of the keys that it has. */
export function judgedLines(table: Table, { identity, specs }: Branch, source: string = relation(table.name)): string {
  const lines = `SELECT l.*, f.spec AS _spec, f.created AS _created, f.sequence AS _sequence, f.part AS _part, f.sort_key AS _file
    FROM ${source} l JOIN gazflux.flux_file f ON f.id = l.file_id
    ${specs ? `WHERE f.spec IN (${specs.map(literal).join(", ")})` : ""}`;
  const judged = identity
    ? withVerdicts(table, identity, lines)
    : `SELECT *, true AS _in_force, NULL::text AS _doubt, NULL::integer AS _replaced FROM (${lines}) AS lines`;
  const values = mergedFields(table).map(({ name }) => identifier(table.columns[name] as string));
  const hasTwoFigures = `(SELECT count(DISTINCT ROW(${values.join(", ")})::text) > 1 FROM ${relation(table.name)} AS pair
    WHERE pair.file_id = judged.file_id AND pair.line IN (judged.line, judged._replaced))`;
  const isBroken = breaksCalculation(table);
  return `SELECT *, CASE
      WHEN _doubt IS NOT NULL THEN _doubt
      WHEN _replaced IS NOT NULL AND ${hasTwoFigures} THEN 'several'
      ${isBroken ? `WHEN _in_force AND ${isBroken} THEN 'rule'` : ""}
    END AS doubt FROM (${judged}) AS judged`;
}

/** Adds `_in_force`, `_doubt`, and `_replaced`: the original that a line replaces in its own file. */
function withVerdicts(table: Table, identity: Identity, lines: string): string {
  const key = `PARTITION BY ${keyColumnsOf(table, identity).join(", ")}, distributor`;
  const window = `WINDOW same_key AS (${key} ORDER BY ${IN_ORDER} ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)`;
  const isLast = "lead(line) OVER same_key IS NULL";
  const previous = "CASE WHEN lag(file_id) OVER same_key = file_id THEN lag(line) OVER same_key END";
  if (!identity.variant && !identity.action)
    return `SELECT *, ${isLast} AS _in_force, NULL::text AS _doubt, ${previous} AS _replaced FROM (${lines}) AS lines ${window}`;
  const { action, variant, meter, start, end } = factsOfLine(table, identity);
  // Nearly every key has only originals of one reading, of which the last is in force.
  const ranked = `SELECT *, row_number() OVER same_key AS _rank, ${isLast} AS _is_last, ${previous} AS _previous,
      bool_or(${action} <> 'original') OVER same_key OR min(_variant) OVER same_key <> max(_variant) OVER same_key AS _is_intricate
    FROM (SELECT *, ${variant} COLLATE "C" AS _variant FROM (${lines}) AS lines) AS lines ${window}`;
  const facts = ["file_id", "line", action, '_variant COLLATE "default"', meter, start, end].map(
    (fact) => `array_agg(${fact}) FILTER (WHERE _is_intricate) OVER same_key`,
  );
  // The function runs for a key's first line, and the next step hands its result to the others.
  const called = `SELECT *, CASE WHEN _is_intricate AND _rank = 1 THEN gazflux.judge_key(${facts.join(", ")}) END AS _verdicts
    FROM (${ranked}) AS ranked ${window}`;
  const verdict = (part: number): string => `(max(_verdicts) OVER (${key}))[_rank][${part}]`;
  return `SELECT *, coalesce(${verdict(1)} = 1, _is_last) AS _in_force,
      (ARRAY[${KEY_DOUBTS.map(literal).join(", ")}])[${verdict(2)}] AS _doubt,
      nullif(coalesce(${verdict(3)}, _previous), 0) AS _replaced
    FROM (${called}) AS called`;
}

/** What `judge_key` takes of each line. */
export function factsOfLine(
  table: Table,
  identity: Identity,
): Record<"action" | "variant" | "meter" | "start" | "end", string> {
  const { variant = [], span, action, corrections = [], deletions = [] } = identity;
  const column = (name: string): string => identifier(table.columns[name] as string);
  const typeOf = (name: string | undefined): string | undefined =>
    mergedFields(table).find((field) => field.name === name)?.type;
  // No value is an empty text, so '' can stand for null and, unlike null, be equal to itself.
  const textOf = (name: string | undefined): string => {
    if (!name) return "''::text";
    const text = `coalesce(${column(name)}::text, '')`;
    // An exact 7.50 is the same as 7.5.
    return typeOf(name) === "numeric"
      ? `regexp_replace(${text}, '([.][0-9]*[1-9])0+$|[.]0+$', ${literal("\\1")})`
      : text;
  };
  const actionIn = (values: readonly (string | boolean)[]): string =>
    values.length > 0 ? `${textOf(action)} IN (${values.map((value) => literal(String(value))).join(", ")})` : "false";
  const boundOf = (name: string | undefined): string => {
    const type = typeOf(name);
    if (!name || !type) return "NULL::numeric";
    if (/^(date|timestamp)/.test(type)) return `extract(epoch FROM ${column(name)})::numeric`;
    // A column is text for a time with no minutes, or where the versions have no other type in common.
    return type === "text"
      ? `nullif(regexp_replace(${column(name)}, '[^0-9]', '', 'g'), '')::numeric`
      : `${column(name)}::numeric`;
  };
  return {
    action: `CASE WHEN ${actionIn(deletions)} THEN 'deletion' WHEN ${actionIn(corrections)} THEN 'correction' ELSE 'original' END`,
    variant: `ARRAY[${variant.map(textOf).join(", ")}]::text[]::text`,
    meter: span ? textOf(span.of) : "NULL::text",
    start: boundOf(span?.from),
    end: boundOf(span?.to),
  };
}
