import type { Finding } from "../diagnostics/finding.js";
import { type Tags, UNKNOWN_TYPE } from "../structure/tags.js";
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

/** Decides how many of a body line's cells are fields. The first line of a legal width sets the width of the file. */
export class WidthRule {
  settledWidth: number | undefined;
  above: LineAbove | null;
  /** Narrowest first. */
  readonly widths: readonly number[];
  /** In a body of several record types, each line has the width of its own type instead. */
  private readonly tags: Tags | undefined;

  constructor(widths: readonly number[], above: LineAbove | null, tags?: Tags) {
    this.widths = widths;
    this.above = above;
    this.tags = tags;
  }

  get legal(): readonly number[] {
    return this.settledWidth === undefined || this.tags ? this.widths : [this.settledWidth];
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

  wrongWidthFinding(cells: readonly string[], separator: string): Finding {
    const asAbove = this.widths.length > this.legal.length;
    return {
      id: "field-count/record",
      params: { count: cells.length, widths: this.legalFor(cells), separator, asAbove },
    };
  }

  private legalFor(cells: readonly string[]): readonly number[] {
    const type = this.tags?.ofCells(cells);
    if (!type) return this.legal;
    return type === UNKNOWN_TYPE ? [] : [type.fields.length];
  }
}
