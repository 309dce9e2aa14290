// A line that waits to be judged, and what its identity reads in it.

import { shortest } from "../kinds/exact-numbers.js";
import { instantKeyOf, instantOf } from "../kinds/timestamps.js";
import type { Identity, Spec } from "../spec/spec.js";
import type { Field } from "../tables/field.js";
import type { Section } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { earlierFirst, type FluxRank } from "./flux-order.js";

/** Each cause of a doubt, and the kind that it is listed under. */
export const DOUBT_KINDS = {
  several: "several",
  "two-figures": "several",
  ambiguous: "ambiguous",
  "other-span": "ambiguous",
  "no-original": "no-original",
  rule: "rule",
} as const;

/**
 * `several`: its key has readings that cannot all be right. `ambiguous`: a correction or a deletion that fits no one
 * line, and changes nothing. `no-original`: one whose key has no original. `rule`: it is in force, and breaks a calculation.
 */
export type DoubtKind = (typeof DOUBT_KINDS)[keyof typeof DOUBT_KINDS];

/** The lines of one record type, in one flux. */
export interface ReadFlux extends FluxRank {
  spec: Spec;
  section: Section;
  file: string | null;
  /** The fields that its identity reads, other than those of the key. */
  matched: readonly Field[];
  /** The names of its timestamps, of which one instant has several spellings. */
  instants: readonly string[];
  /** Those of its exact numbers, which are texts. */
  exacts: readonly string[];
}

export interface KeptLine {
  /** Its place among all the lines that were read, from 0. */
  id: number;
  /** While it is judged, it may have only the `matched` fields. */
  record: Values;
  flux: ReadFlux;
  line: number;
  doubt: keyof typeof DOUBT_KINDS | null;
}

export function earlierLineFirst(a: KeptLine, b: KeptLine): number {
  return (a.flux === b.flux ? 0 : earlierFirst(a.flux, b.flux)) || a.line - b.line;
}

/** An empty field, or one that an older version lacks, is an empty text. */
export function textIn({ record, flux }: Pick<KeptLine, "record" | "flux">, name: string | undefined): string {
  const text = String((name && record[name]) ?? "");
  if (flux.exacts.includes(name as string)) return shortest(text);
  return text && flux.instants.includes(name as string) ? instantKeyOf(text) : text;
}

export function variantOf(line: KeptLine, { variant = [] }: Identity): string[] {
  return variant.map((name) => textIn(line, name));
}

export function actionOf(record: Values, identity: Identity): "original" | "correction" | "deletion" {
  const { action, corrections, deletions } = identity;
  const value = action && record[action];
  if (deletions?.includes(value as string)) return "deletion";
  return corrections?.includes(value as string) ? "correction" : "original";
}

/** One end of its span, as a value that can be compared. Null if it is not known. */
export function boundOf({ record, flux }: KeptLine, name: string | undefined): number | bigint | string | null {
  const value = (name === undefined ? null : (record[name] ?? null)) as number | bigint | string | null;
  if (typeof value === "string" && flux.exacts.includes(name as string))
    return value.includes(".") ? Number(value) : BigInt(value);
  return value !== null && flux.instants.includes(name as string) ? instantOf(value as string) : value;
}
