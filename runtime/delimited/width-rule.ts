import type { Finding } from "../diagnostics/finding.js";
import type { RepeatCount } from "../diagnostics/messages.js";
import { type Layout, type RecordType, recordTypesOf } from "../tables/layout.js";
import { factsOf, sizeOf } from "../tables/slots.js";
import { filledWidth } from "./cells.js";

/** The line just above the body, which shows whether something padded the file's lines. */
export interface LineAbove {
  width: number;
  /** How many empty cells it has after its own fields. */
  surplus: number;
}

/** `ownWidth` is how many fields the line should have; for a line of names, as many as it fills. */
export function lineAbove(cells: readonly string[], ownWidth = filledWidth(cells)): LineAbove {
  return { width: cells.length, surplus: cells.length - ownWidth };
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
export function widthRuleOf(layout: Layout, ofLine: CellCounts): WidthRule {
  if (!layout.recordTypes && !factsOf(layout.body).isElastic) return new WidthRule(cellCountsOf(layout), null);
  const bounds = recordTypesOf(layout).flatMap((type) => {
    const mostCounts = factsOf(type).repeats.map(
      ({ repeat = {} }) => repeat.times ?? repeat.max ?? Math.max(...Object.values(repeat.counts ?? [FOLLOWED_ITEMS])),
    );
    return [sizeOf(type, undefined, (type as RecordType).widths?.[0]), sizeOf(type, mostCounts)];
  });
  return new WidthRule([Math.min(...bounds), Math.max(...bounds)], null, ofLine);
}

/** Decides how many of a body line's cells are fields. The first line of a legal width sets the width of the file. */
export class WidthRule {
  settledWidth: number | undefined;
  above: LineAbove | null;
  /** Narrowest first. Where each line has its own, the least and the most. */
  readonly widths: readonly number[];
  private readonly ofLine: CellCounts | undefined;

  constructor(widths: readonly number[], above: LineAbove | null, ofLine?: CellCounts) {
    this.widths = widths;
    this.above = above;
    this.ofLine = ofLine;
  }

  get isPerFile(): boolean {
    return this.ofLine === undefined;
  }

  get legal(): readonly number[] {
    return this.settledWidth === undefined || this.ofLine ? this.widths : [this.settledWidth];
  }

  get widest(): number {
    return this.legal.at(-1) ?? 0;
  }

  /** The line's width without any padding cells, or undefined if it has too few or too many cells. */
  widthOf(cells: readonly string[]): number | undefined {
    const { above } = this;
    const legal = this.legalFor(cells);
    if (legal.includes(cells.length)) return cells.length;
    // Extra empty cells count as padding only if the line above has them too. Otherwise they may come from a separator
    // typed in a comment.
    const padded = legal.filter((width) => width < cells.length && filledWidth(cells) <= width);
    return (
      padded.find((width) => cells.length - width === above?.surplus) ??
      (cells.length === above?.width ? padded.at(-1) : undefined)
    );
  }

  wrongWidthFinding(cells: readonly string[], separator: string, repeats: readonly RepeatCount[]): Finding {
    // If a line of a legal width has been seen, the file has no such habit.
    const hasOneTooMany = this.settledWidth === undefined && this.legalFor(cells).includes(cells.length - 1);
    if (hasOneTooMany && cells.at(-1) === "")
      return { id: "field-count/ends-with-separator", params: { count: cells.length, separator } };
    if (repeats.length > 0)
      return { id: "field-count/repeat", params: { count: cells.length, widths: this.legalFor(cells), repeats } };
    const asAbove = this.widths.length > this.legal.length;
    return {
      id: "field-count/record",
      params: { count: cells.length, widths: this.legalFor(cells), separator, asAbove },
    };
  }

  private legalFor(cells: readonly string[]): readonly number[] {
    return this.ofLine?.(cells) ?? this.legal;
  }
}
