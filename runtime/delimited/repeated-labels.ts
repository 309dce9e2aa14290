// The line of labels again in mid-file, as when two exports were joined.

import { Fatal, type Finding } from "../diagnostics/finding.js";
import type { Layout } from "../tables/layout.js";
import { columnsOf, type Slot } from "../tables/slots.js";
import { trimSpaces } from "../text/characters.js";
import { cellCountsOf } from "./cell-count-rule.js";
import { filledCount } from "./cells.js";
import { matchNames, namesOf, skipLabels } from "./labels.js";

const spelling = (text: string): string => trimSpaces(text).toLowerCase();
/** The same however the text's bytes are decoded, and with or without a byte order mark. */
const outline = (text: string): string => text.replace(/\W/g, "").toLowerCase();

export class RepeatedLabels {
  /** A line of labels could pass for a valid record, as when every field is a text. */
  readonly couldBeRecord: boolean;
  private readonly layout: Layout;
  private readonly columns: readonly Slot[];
  private readonly first: readonly string[];
  private readonly leastCount: number;
  private readonly spellings: ReadonlySet<string>;
  private readonly outlines: ReadonlySet<string>;

  /** `first` is the line of labels above the body. */
  constructor(layout: Layout, first: readonly string[]) {
    this.layout = layout;
    this.columns = columnsOf(layout.body);
    this.first = first.slice(0, filledCount(first));
    this.leastCount = Math.min(this.first.length, cellCountsOf(layout)[0] as number);
    const texts = [
      ...this.first,
      ...this.columns.flatMap((field) => (field.label || field.column ? namesOf(field) : ["", field.name])),
    ];
    this.spellings = new Set(texts.map(spelling));
    this.outlines = new Set(texts.map(outline));
    this.couldBeRecord = this.columns.slice(0, this.leastCount).every((column) => couldHoldOneOf(column, texts));
  }

  /** A quick test of a line's first cell. It is true of every line that `matches`. */
  mayStartWith(cell: string): boolean {
    return this.outlines.has(outline(cell));
  }

  /** Stricter than above the body, since a record must not be taken for labels: every cell has to be one. */
  matches(cells: readonly string[]): boolean {
    const count = filledCount(cells);
    return count >= this.leastCount && cells.every((cell, at) => at >= count || this.spellings.has(spelling(cell)));
  }

  /** For a line that `matches`. Other columns stop the reading, as the records below would be misread. */
  skip(cells: readonly string[], line: number): Finding {
    const orderOf = (names: readonly string[]): string =>
      matchNames(this.columns, names)
        .map((field) => this.columns.indexOf(field as Slot))
        .join();
    if (!this.layout.dialect.columnNames) skipLabels(this.layout, cells, line);
    else if (orderOf(cells) !== orderOf(this.first)) throw new Fatal({ id: "column-names/changed" }, line);
    return { id: "normalized/labels-again" };
  }
}

function couldHoldOneOf({ kind, filler, codes, missing }: Slot, texts: readonly string[]): boolean {
  if (filler || kind === "text" || kind === "openCode") return true;
  return texts.some((text) => text === "" || missing?.includes(text) || (codes?.has(text) ?? /^[-+.,\d]/.test(text)));
}
