import type { Finding } from "../diagnostics/finding.js";
import type { RepeatCount } from "../diagnostics/messages.js";
import { type Layout, type RecordType, recordTypesOf } from "../tables/layout.js";
import { factsOf, sizeOf } from "../tables/slots.js";
import { filledCount } from "./cells.js";

/** The line just above the body, which shows whether something padded the file's lines. */
export interface LineAbove {
  cellCount: number;
  /** How many empty cells it has after its own fields. */
  surplus: number;
}

/** `ownCount` is how many fields the line should have; for a line of names, as many as it fills. */
export function lineAbove(cells: readonly string[], ownCount = filledCount(cells)): LineAbove {
  return { cellCount: cells.length, surplus: cells.length - ownCount };
}

/** How many cells a line should have, fewest first. */
type CellCounts = (cells: readonly string[]) => readonly number[];

/** A quote that is still open is not followed beyond this many items of a repeat whose count has no bound. */
const FOLLOWED_ITEMS = 1000;

/** The spec's `widths` in cells: a repeat is one row, and several cells. One that varies counts as empty. */
export function cellCountsOf({ body, recordTypes, widths }: Layout): readonly number[] {
  return recordTypes ? widths : widths.map((width) => sizeOf(body, undefined, width));
}

/** `ofLine` applies where the lines of one file differ: by their type, or by their counts. */
export function cellCountRuleOf(layout: Layout, ofLine: CellCounts): CellCountRule {
  if (!layout.recordTypes && !factsOf(layout.body).isElastic) return new CellCountRule(cellCountsOf(layout), null);
  const bounds = recordTypesOf(layout).flatMap((type) => {
    const mostCounts = factsOf(type).repeats.map(
      ({ repeat = {} }) => repeat.times ?? repeat.max ?? Math.max(...Object.values(repeat.counts ?? [FOLLOWED_ITEMS])),
    );
    return [sizeOf(type, undefined, (type as RecordType).widths?.[0]), sizeOf(type, mostCounts)];
  });
  return new CellCountRule([Math.min(...bounds), Math.max(...bounds)], null, ofLine);
}

/** Decides how many of a body line's cells are fields. The first line with a legal count settles it for the file. */
export class CellCountRule {
  settled: number | undefined;
  above: LineAbove | null;
  /** Fewest first. Where each line has its own, the least and the most. */
  readonly counts: readonly number[];
  private readonly ofLine: CellCounts | undefined;

  constructor(counts: readonly number[], above: LineAbove | null, ofLine?: CellCounts) {
    this.counts = counts;
    this.above = above;
    this.ofLine = ofLine;
  }

  get isPerFile(): boolean {
    return this.ofLine === undefined;
  }

  get legal(): readonly number[] {
    return this.settled === undefined || this.ofLine ? this.counts : [this.settled];
  }

  get widest(): number {
    return this.legal.at(-1) ?? 0;
  }

  /** How many cells the line has without any padding cells, or undefined if it has too few or too many cells. */
  countOf(cells: readonly string[]): number | undefined {
    const { above } = this;
    const legal = this.legalFor(cells);
    if (legal.includes(cells.length)) return cells.length;
    // Extra empty cells count as padding only if the line above has them too. Otherwise they may come from a separator
    // typed in a comment.
    const padded = legal.filter((count) => count < cells.length && filledCount(cells) <= count);
    return (
      padded.find((count) => cells.length - count === above?.surplus) ??
      (cells.length === above?.cellCount ? padded.at(-1) : undefined)
    );
  }

  wrongCountFinding(cells: readonly string[], separator: string, repeats: readonly RepeatCount[]): Finding {
    // If a line with a legal count has been seen, the file has no such habit.
    const hasOneTooMany = this.settled === undefined && this.legalFor(cells).includes(cells.length - 1);
    if (hasOneTooMany && cells.at(-1) === "")
      return { id: "field-count/ends-with-separator", params: { count: cells.length, separator } };
    if (repeats.length > 0)
      return { id: "field-count/repeat", params: { count: cells.length, widths: this.legalFor(cells), repeats } };
    const asAbove = this.counts.length > this.legal.length;
    return {
      id: "field-count/record",
      params: { count: cells.length, widths: this.legalFor(cells), separator, asAbove },
    };
  }

  private legalFor(cells: readonly string[]): readonly number[] {
    return this.ofLine?.(cells) ?? this.legal;
  }
}
