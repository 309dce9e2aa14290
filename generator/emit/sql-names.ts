// Names that PostgreSQL takes, and keeps apart.

import { createHash } from "node:crypto";
import { wordsOf } from "../names.js";

/** Longer names are cut to this. */
const MAX_LENGTH = 63;
const SYSTEM_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

function plainName(id: string): string {
  return wordsOf(id).join("_").toLowerCase().slice(0, MAX_LENGTH);
}

/**
 * `ids` are those of all the specs whose tables may be in one database.
 * Where several would share a name none gets it, so that a new spec never takes over the table of an older one.
 */
export function tableName(id: string, ids: readonly string[]): string {
  const name = plainName(id);
  if (name !== "" && ids.every((other) => other === id || plainName(other) !== name)) return name;
  return `${name.slice(0, MAX_LENGTH - 7)}_${createHash("sha256").update(id).digest("hex").slice(0, 6)}`;
}

export function columnName(name: string, names: readonly string[]): string {
  if (!SYSTEM_COLUMNS.includes(name)) return name;
  let free = name;
  while (names.includes(free)) free += "_";
  return free;
}
