import { compare } from "../text/compare.js";
import type { Spec } from "./spec.js";

type Versioned = { versions?: readonly string[] | undefined } | undefined;

/** Older first, by the last version of each. Runs of digits compare as numbers: 01-10 comes after 01-9. */
export function compareVersions(a: Versioned, b: Versioned): number {
  return compare(rankOf(a), rankOf(b));
}

function rankOf(one: Versioned): string {
  return one?.versions?.at(-1)?.replace(/\d+/g, (digits) => digits.padStart(9, "0")) ?? "";
}

export function latestOf(family: readonly Spec[]): Spec {
  return family.reduce((latest, spec) => (compareVersions(spec.match, latest.match) > 0 ? spec : latest));
}
