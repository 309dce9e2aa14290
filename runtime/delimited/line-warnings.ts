// The warnings of a line that the fast path reads. Each only adds to the count of one that was worded earlier.

import type { Normalization } from "../kinds/field-notes.js";
import type { SeenWarnings } from "../read/fast-reader.js";
import type { Section } from "../tables/layout.js";
import { factsOf, slotsOf } from "../tables/slots.js";

export const ISO_DATE = 0;
/** Spaces on both sides are the sum of these two. */
export const SPACES_BEFORE = 1;
export const SPACES_AFTER = 2;
export const ONLY_SPACES = 4;
export const DAY_FIRST = 5;
export const DECIMAL_COMMA = 6;

const IDS: readonly Normalization[] = [
  "normalized/iso-date",
  "normalized/spaces",
  "normalized/spaces",
  "normalized/spaces",
  "normalized/spaces",
  "normalized/day-first",
  "normalized/decimal-comma",
];

type Counter = { count: number };

export class LineWarnings {
  readonly seen: SeenWarnings;
  /** For each type, by cell and then by kind. */
  private readonly countersByType = new Map<Section, (Counter | undefined)[]>();
  private type: Section | undefined;
  private counters: (Counter | undefined)[] = [];
  private readonly pending: Counter[] = [];
  private pendingCount = 0;

  constructor(seen: SeenWarnings) {
    this.seen = seen;
  }

  startLine(type: Section): void {
    if (type !== this.type) this.turnTo(type);
    this.pendingCount = 0;
  }

  /** `kind` is one of the numbers above, and `cell` is from 0. False if the careful reader has to word it. */
  add(kind: number, cell: number): boolean {
    const counter = this.counters[IDS.length * cell + kind] ?? this.findCounter(this.type as Section, kind, cell);
    if (counter === undefined) return false;
    this.pending[this.pendingCount++] = counter;
    return true;
  }

  /** The line was delivered. */
  confirm(): void {
    for (let index = 0; index < this.pendingCount; index++) (this.pending[index] as Counter).count++;
  }

  private turnTo(type: Section): void {
    this.type = type;
    this.counters = this.countersByType.get(type) ?? new Array(IDS.length * slotsOf(type).length);
    this.countersByType.set(type, this.counters);
  }

  private findCounter(type: Section, kind: number, cell: number): Counter | undefined {
    // Which field a cell has may depend on the line's counts.
    const slot = factsOf(type).isElastic ? undefined : slotsOf(type)[cell];
    if (!slot) return undefined;
    const isPadding = slot.align && [ONLY_SPACES, slot.align === "right" ? SPACES_BEFORE : SPACES_AFTER].includes(kind);
    // What a filler holds gets no warning.
    const counter = slot.filler || isPadding ? { count: 0 } : this.seen.counterOf(IDS[kind] as Normalization, slot);
    this.counters[IDS.length * cell + kind] = counter;
    return counter;
  }
}
