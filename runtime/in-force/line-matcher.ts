// The lines that go by one identity: which of them are in force, and which are in doubt.

import type { Values } from "../spec/document.js";
import type { Identity, Spec } from "../spec/spec.js";
import { earlierFirst, type FluxRank } from "./flux-order.js";

/**
 * `several`: one of several records in force under one key. `no-original`: a correction or a deletion whose key has no
 * original. `ambiguous`: one that could apply to several records, and is ignored.
 */
export type DoubtKind = "several" | "no-original" | "ambiguous";

export interface ReadFlux extends FluxRank {
  spec: Spec;
  file: string | null;
}

export interface KeptLine {
  record: Values;
  flux: ReadFlux;
  line: number;
  /** Some line with its key and its variant is an original. This one is the last of those lines. */
  hasOriginal: boolean;
  /** Set by `judge`. */
  doubt: DoubtKind | null;
}

export function earlierLineFirst(a: KeptLine, b: KeptLine): number {
  return a.flux === b.flux ? a.line - b.line : earlierFirst(a.flux, b.flux);
}

/** It keeps one line per key and variant, plus the corrections and deletions that have no original of their own. */
export class LineMatcher {
  private readonly identity: Identity;
  /** Timestamps, of which one instant has several spellings. */
  private readonly instants: readonly string[];
  private readonly deletions: readonly string[];
  private readonly marks: readonly string[];
  private readonly byKey = new Map<string, KeptLine[]>();

  constructor(identity: Identity, instants: readonly string[]) {
    this.identity = identity;
    this.instants = instants;
    this.deletions = identity.deletions?.map(String) ?? [];
    this.marks = [...this.deletions, ...(identity.corrections?.map(String) ?? [])];
  }

  add(record: Values, flux: ReadFlux, line: number): void {
    const { key: names, variant, action } = this.identity;
    const key = [flux.header.distributor, ...names.map((name) => this.textOf(record, name))].join("\0");
    const added: KeptLine = {
      record,
      flux,
      line,
      hasOriginal: !this.marks.includes(this.textOf(record, action)),
      doubt: null,
    };
    const kept = this.byKey.get(key);
    if (!kept) {
      this.byKey.set(key, [added]);
      return;
    }
    kept.push(added);
    const own = this.textOf(record, variant);
    const isAlike = (other: KeptLine): boolean => this.textOf(other.record, variant) === own;
    if (!kept.some((other) => other.hasOriginal && isAlike(other))) return;
    const last = lastOf(kept.filter(isAlike));
    last.hasOriginal = true;
    this.byKey.set(
      key,
      kept.filter((other) => other === last || !isAlike(other)),
    );
  }

  /** Adds to both lists, in no order. */
  judge(inForce: KeptLine[], doubts: KeptLine[]): void {
    for (const lines of this.byKey.values()) {
      const originals = lines.filter(({ hasOriginal }) => hasOriginal);
      // With one original or none, every line is about the same thing, whatever its variant.
      const current = (originals.length > 1 ? originals : [lastOf(lines)]).filter(
        ({ record }) => !this.deletions.includes(this.textOf(record, this.identity.action)),
      );
      for (const line of lines) {
        if (originals.length === 0) line.doubt = "no-original";
        else if (originals.length > 1 && !line.hasOriginal) line.doubt = "ambiguous";
        else if (current.length > 1 && current.includes(line)) line.doubt = "several";
        if (line.doubt) doubts.push(line);
      }
      inForce.push(...current);
    }
  }

  /** An empty field, or one that an older version lacks, is an empty text. */
  private textOf(record: Values, name: string | undefined): string {
    const text = String((name && record[name]) ?? "");
    return name && text && this.instants.includes(name) ? String(Date.parse(text)) : text;
  }
}

function lastOf(lines: readonly KeptLine[]): KeptLine {
  return lines.reduce((last, line) => (earlierLineFirst(last, line) < 0 ? line : last));
}
