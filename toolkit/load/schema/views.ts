// What is in force, as SQL. Every window is partitioned by the key, so that a condition on it reaches the index.

import { createHash } from "node:crypto";
import type { Identity } from "gazflux/runtime";
import { rulingVersion } from "../../../runtime/internal.js";
import { groupBy } from "../../group-by.js";
import { identifier, literal, relation } from "../sql.js";
import type { Table } from "./shapes.js";

/** A tie is settled by the file's key. Its id would make the result depend on the order of loading. */
const LAST_FIRST = "_created DESC NULLS LAST, _sequence DESC NULLS LAST, _part DESC, _file DESC, line DESC";

/** The lines that go by one identity. */
interface Branch {
  identity: Identity | undefined;
  lines: string;
}

export interface View {
  sql: string;
  columns: readonly string[];
}

export const DOUBT = "doubt";

export function currentViewOf({ name }: Table): string {
  return `${name}_current`;
}

/**
 * `columns` are all of the table's, in order. `shown` are those that its `_current` view has so far: a view that others
 * depend on can only gain columns at its end, so `doubt` keeps its place once it has one.
 */
export function viewsOf(table: Table, columns: readonly string[], shown: readonly string[]): Record<string, View> {
  const branches = branchesOf(table);
  const doubts = branches.flatMap(({ identity, lines }) =>
    canDoubt(identity)
      ? `SELECT doubt, ${listOf(columns)} FROM (${doubted(table, identity, lines)}) AS doubted WHERE doubt IS NOT NULL`
      : [],
  );
  const place = shown.includes(DOUBT) ? shown.indexOf(DOUBT) : doubts.length > 0 && columns.length;
  const currentColumns = place === false ? columns : columns.toSpliced(place, 0, DOUBT);
  const current = branches.map(({ identity, lines }) => {
    if (canDoubt(identity))
      return `SELECT ${listOf(currentColumns)} FROM (${doubted(table, identity, lines)}) AS doubted WHERE _in_force`;
    const list = currentColumns.map((name) => (name === DOUBT ? "NULL::text AS doubt" : identifier(name))).join(", ");
    return identity
      ? `SELECT ${list} FROM (${judged(table, identity, lines)}) AS judged WHERE _in_force`
      : `SELECT ${list} FROM (${lines}) AS lines`;
  });
  const viewOf = (parts: readonly string[], own: readonly string[]): View => ({
    sql: parts.join("\nUNION ALL\n"),
    columns: own,
  });
  return {
    ...(branches.some(({ identity }) => identity) && { [currentViewOf(table)]: viewOf(current, currentColumns) }),
    ...(doubts.length > 0 && { [`${table.name}_doubt`]: viewOf(doubts, [DOUBT, ...columns]) }),
  };
}

function canDoubt(identity: Identity | undefined): identity is Identity & ({ action: string } | { variant: string }) {
  return !!(identity?.action || identity?.variant);
}

function listOf(columns: readonly string[]): string {
  return columns.map(identifier).join(", ");
}

/** The columns of each key, under a name that changes with them. */
export function indexesOf(table: Table): Record<string, string> {
  const keys = branchesOf(table).flatMap(({ identity }) => (identity ? keyOf(table, identity) : []));
  const nameOf = (key: string): string =>
    `${table.name}_key_${createHash("sha256").update(key).digest("hex").slice(0, 6)}`;
  return Object.fromEntries(keys.map((key) => [nameOf(key), key]));
}

function branchesOf(table: Table): Branch[] {
  const groups = [
    ...groupBy(table.shapes, (shape) => JSON.stringify(rulingVersion(table.shapes, shape).identity ?? null)),
  ];
  return groups.map(([identity, shapes]) => ({
    identity: JSON.parse(identity) ?? undefined,
    lines: `SELECT l.*, f.created AS _created, f.sequence AS _sequence, f.part AS _part, f.sort_key AS _file
      FROM ${relation(table.name)} l JOIN gazflux.flux_file f ON f.id = l.file_id
      ${groups.length > 1 ? `WHERE f.spec IN (${shapes.map(({ spec }) => literal(spec)).join(", ")})` : ""}`,
  }));
}

function keyOf({ columns }: Table, { key }: Identity): string {
  return key.map((name) => identifier(columns[name] as string)).join(", ");
}

/** Adds `_in_force`. Where lines can be corrected, also `_first_variant`, null if the key has no original, and `_reading`. */
function judged(table: Table, identity: Identity, lines: string): string {
  const { variant, action, corrections = [], deletions = [] } = identity;
  const key = `${keyOf(table, identity)}, distributor`;
  if (!variant && !action)
    return `SELECT *, row_number() OVER (PARTITION BY ${key} ORDER BY ${LAST_FIRST}) = 1 AS _in_force FROM (${lines}) AS lines`;
  // No value is an empty text, so '' can stand for null and, unlike null, be equal to itself.
  const textOf = (name: string | undefined): string =>
    name ? `coalesce(${identifier(table.columns[name] as string)}::text, '')` : "''::text";
  const actionIn = (values: readonly (string | boolean)[]): string =>
    values.length > 0 ? `${textOf(action)} IN (${values.map((value) => literal(String(value))).join(", ")})` : "false";
  const own = `${textOf(variant)} COLLATE "C"`;
  const original = `NOT ${actionIn([...corrections, ...deletions])}`;
  const matched = `SELECT *,
      min(${own}) FILTER (WHERE ${original}) OVER same_key AS _first_variant,
      max(${own}) FILTER (WHERE ${original}) OVER same_key AS _last_variant,
      bool_or(${original}) OVER (PARTITION BY ${key}, ${own}) AS _has_own_original
    FROM (${lines}) AS lines WINDOW same_key AS (PARTITION BY ${key})`;
  const assigned = `SELECT *, CASE
      WHEN _has_own_original THEN ${own}
      WHEN _first_variant IS NULL THEN ''
      WHEN _first_variant = _last_variant THEN _first_variant
    END AS _reading FROM (${matched}) AS matched`;
  return `SELECT *, _reading IS NOT NULL AND NOT ${actionIn(deletions)}
      AND row_number() OVER (PARTITION BY ${key}, _reading ORDER BY ${LAST_FIRST}) = 1 AS _in_force
    FROM (${assigned}) AS assigned`;
}

function doubted(table: Table, identity: Identity, lines: string): string {
  return `SELECT *, CASE
      WHEN _first_variant IS NULL THEN 'no-original'
      WHEN _reading IS NULL THEN 'ambiguous'
      WHEN _in_force AND count(*) FILTER (WHERE _in_force) OVER (PARTITION BY ${keyOf(table, identity)}, distributor) > 1 THEN 'several'
    END AS doubt FROM (${judged(table, identity, lines)}) AS judged`;
}
