import type { AllowableCode } from "../diagnostics/diagnostic.js";
import { type Finding, isTolerated } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { CarefulReader, inLineOrder } from "../read/careful-reader.js";
import {
  type FieldCells,
  type LineCodec,
  type LineValues,
  type Row,
  type SplitLine,
  structureOf,
} from "../read/codec.js";
import { type FastReader, NONE_SEEN, type SeenWarnings } from "../read/fast-reader.js";
import { cite } from "../rules/broken-rule.js";
import { Enclosing } from "../structure/enclosing.js";
import { type LineShape, shapeOf } from "../structure/line-shape.js";
import { setValueIn } from "../structure/record-values.js";
import { isDefaultType, type TypeFinder, UNKNOWN_TYPE } from "../structure/type-finder.js";
import type { Field } from "../tables/field.js";
import { type Dialect, endMarkOf, type Layout, type Section } from "../tables/layout.js";
import { sizeOfItem, takesRest } from "../tables/rows.js";
import { cellIndexOf, factsOf, type Slot, sizeOf, slotsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import { trimSpaces } from "../text/characters.js";
import { charactersOf, cutCells, inOtherUnits, sliceOf, withoutPadding } from "../text/cut-cells.js";
import { FixedFastReader } from "./fixed-fast-reader.js";
import { mayHideLoss, ShortLines } from "./short-lines.js";
import { type UnpaddedCells, unpadded } from "./unpadded.js";

type Characters = string | readonly string[];

const SHORT: Finding = { id: "normalized/short-line" };

/** Units that a file's writer may have counted instead of characters. Each shifts the fields that follow an accent. */
const OTHER_UNITS: readonly ["bytes" | "accents", (character: string) => number][] = [
  ["bytes", (character) => new TextEncoder().encode(character).length],
  ["accents", (character) => character.length],
];

/** One file of lines in which each field takes its width. */
export class FixedCodec implements LineCodec {
  readonly dialect: Readonly<Dialect>;
  readonly blankCharacters = "";
  readonly dialectChange = undefined;
  readonly columns = undefined;
  readonly width: number;
  readonly enclosing: Enclosing = new Enclosing();
  private readonly layout: Layout;
  private readonly careful: CarefulReader;
  private readonly tags: TypeFinder | undefined;
  private readonly endMark: ReturnType<typeof endMarkOf>;
  private readonly shortLines = new ShortLines();
  private fast: FastReader | undefined;

  constructor(layout: Layout, dialect: Readonly<Dialect>) {
    this.layout = layout;
    this.careful = new CarefulReader(layout, dialect);
    this.dialect = dialect;
    this.width = layout.widths.at(-1) ?? 0;
    this.tags =
      layout.recordTypes &&
      structureOf(layout)?.typeFinderOf(layout.recordTypes, this.enclosing, (type, text) =>
        this.countsIn(type, charactersOf(text as string)),
      );
    this.endMark = endMarkOf(layout);
  }

  split(text: string, section: Section = this.typeOf({ text }), counts?: readonly number[]): SplitLine {
    const characters = charactersOf(text);
    return { text, cells: cutCells(characters, slotsOf(section, counts ?? this.countsIn(section, characters))) };
  }

  /** The row's section is not known yet. Only a service header's cells are needed this early, so no others are cut. */
  splitRow(_buffer: LineBuffer, line: Line, inBody: boolean): Row {
    const section = inBody ? UNKNOWN_TYPE : (this.layout.serviceHeader ?? UNKNOWN_TYPE);
    return { line, lines: [line], ...this.split(line.text, section) };
  }

  assignCells(section: Section, { text, line }: SplitLine & Partial<Row>): FieldCells | Finding {
    if (section === UNKNOWN_TYPE) return (this.tags as TypeFinder).unknownTypeFinding(text, text);
    const characters = charactersOf(text);
    const shape = this.shapeIn(section, characters);
    if ("id" in shape) return shape;
    const { counts, reasons } = shape;
    const params = { count: lengthFor(section, counts, characters), expected: sizeOf(section, counts) };
    const { count, expected } = params;
    const byCounts: Finding = { id: "line-length/repeat", params: { ...params, repeats: reasons }, value: text };
    if (hasOtherCount(section, counts, count)) return byCounts;
    const slots = slotsOf(section, counts);
    const cells = cutCells(characters, slots);
    if (withoutPadding(cells[slots.length] ?? "") !== "")
      return reasons.length > 0
        ? byCounts
        : {
            id: `line-length/${count >= 2 * expected ? "joined" : "overflow"}`,
            params: { ...params, key: slots.at(-1)?.kind === "text" ? "rest" : undefined },
            value: text,
          };
    if (count >= expected) return { ...unpadded(slots, cells), counts };
    if (text.includes("\t")) return { id: "line-length/tab", params, value: text };
    const { trimmed } = this.dialect;
    const last = slotAt(slots, count);
    const assigned = { ...unpadded(slots, cells, last, trimmed), counts, ...(!trimmed && { assumption: SHORT }) };
    const units =
      line?.encoding !== "single-byte" && /[^\0-~]/.test(text) && this.otherUnits(section, characters, assigned);
    if (units) return { id: `line-length/${units}`, params, value: text };
    if (!last || slotAt(slots, count + 1) !== last || !mayHideLoss(last, this.dialect)) return assigned;
    const key = last === slots.at(-1) && !last.align ? "rest" : undefined;
    return { id: "line-length/in-text", params: { ...params, field: cite(last), key }, value: text };
  }

  read(section: Section, assigned: UnpaddedCells, allow?: readonly AllowableCode[]): LineValues {
    const reading = this.careful.read(section, assigned, allow);
    const { oddlyPadded = [], misfits = [] } = assigned;
    for (const field of oddlyPadded) reading.findings.push({ id: "normalized/odd-padding", field });
    if (misfits.length === 0) return reading;
    const faulty = new Set<Slot | undefined>(misfits.map(({ field }) => field));
    for (const { field } of misfits) setValueIn(reading.value as Values, field, null);
    return {
      ...reading,
      findings: inLineOrder([...reading.findings.filter(({ field }) => !faulty.has(field)), ...misfits]),
    };
  }

  movedBack(section: Section, text: string, { counts }: FieldCells, by: number): FieldCells {
    const slots = slotsOf(section, counts);
    const characters = by > 0 ? charactersOf(text).slice(by) : charactersOf(" ".repeat(-by) + text);
    return { ...unpadded(slots, cutCells(characters, slots)), counts };
  }

  isBlank({ text }: SplitLine): boolean {
    return trimSpaces(text) === "";
  }

  typeOf({ text }: Pick<SplitLine, "text">): Section {
    return this.tags?.ofLine(text) ?? this.layout.body;
  }

  identify(row: SplitLine): Section | "footer" {
    const type = this.typeOf(row);
    return this.isFooter(row, type) ? "footer" : type;
  }

  typesHiddenIn({ text }: Row, first: Section): Section[] {
    const characters = [...charactersOf(text)];
    const types: Section[] = [];
    for (let type = first, start = 0; type !== UNKNOWN_TYPE && this.tags; types.push(type)) {
      start += sizeOf(type, start === 0 ? this.countsIn(type, characters) : undefined) || characters.length;
      if (start >= characters.length) break;
      type = this.typeOf({ text: characters.slice(start, start + this.tags.longest).join("") });
    }
    return types;
  }

  missingHeader(header: Section, row: Row): Cause | undefined {
    if (this.isSound(header, row)) return undefined;
    const type = this.identify(row);
    if (type === "footer") return { id: "field-count/footer-for-header" };
    return this.isSound(type, row) ? { id: "field-count/record-for-header" } : undefined;
  }

  takeLabels(): undefined {}

  noteLine({ text, line }: Row, { assumption }: FieldCells): void {
    if (assumption === SHORT) this.shortLines.add(line.number);
    else if (text.endsWith(" ")) this.shortLines.keepsSpaces = true;
  }

  checkFile(lineCount: number): Finding | undefined {
    return this.shortLines.check(lineCount);
  }

  fastReader(seen: SeenWarnings): FastReader {
    this.fast ??= new FixedFastReader(this.layout, this.dialect, this.tags, this.enclosing, this.shortLines, seen);
    return this.fast;
  }

  loneReader(): FastReader {
    return this.fastReader(NONE_SEEN);
  }

  isSound(section: Section, split: SplitLine): boolean {
    const assigned = this.assignCells(section, split);
    return !("id" in assigned) && this.read(section, assigned).findings.every(isTolerated);
  }

  private shapeIn(section: Section, characters: Characters): LineShape | Finding {
    const read = (field: Field, start: number): { value: unknown } | Finding => {
      const { cells, misfits } = unpadded([field], [sliceOf(characters, start, start + (field.room as number))]);
      return misfits?.[0] ?? this.careful.readAhead(field, cells[0] as string);
    };
    return shapeOf(section, { size: characters.length, read }, this.enclosing);
  }

  /** Undefined unless the line can have them. */
  private countsIn(section: Section, characters: Characters): readonly number[] | undefined {
    const shape = this.shapeIn(section, characters);
    return "id" in shape || hasOtherCount(section, shape.counts, lengthFor(section, shape.counts, characters))
      ? undefined
      : shape.counts;
  }

  /**
   * A footer is known by its end mark, unless the line is a valid record that happens to hold it. With no end mark, it
   * is a line that has valid footer values and cannot be a record.
   */
  private isFooter(row: SplitLine, type: Section): boolean {
    const { endMark, layout } = this;
    const { footer } = layout;
    if (!footer) return false;
    if (!endMark) {
      const characters = charactersOf(row.text);
      const counts = this.countsIn(type, characters);
      const mayBeRecord = isDefaultType(type)
        ? lengthFor(type, counts, characters) === sizeOf(type, counts)
        : type !== UNKNOWN_TYPE;
      return !mayBeRecord && this.isSound(footer, row);
    }
    const cell = this.split(row.text, footer).cells[cellIndexOf(footer, endMark.field)] ?? "";
    if (trimSpaces(cell).toUpperCase() !== endMark.text.toUpperCase()) return false;
    return this.isSound(footer, row) || !this.isSound(type, row);
  }

  /**
   * A short line may be a whole line that was padded in bytes, say. Returns those units, if they would give other
   * values.
   */
  private otherUnits(
    section: Section,
    characters: string | string[],
    assigned: FieldCells,
  ): "bytes" | "accents" | undefined {
    return OTHER_UNITS.find(([, unitsOf]) => {
      const units = inOtherUnits(characters, unitsOf);
      const { counts } = assigned;
      if (units.length !== sizeOf(section, counts)) return false;
      const slots = slotsOf(section, counts);
      const other = { ...unpadded(slots, cutCells(units, slots)), counts };
      if (other.cells.every((cell, index) => cell === assigned.cells[index] || slots[index]?.filler)) return false;
      // A line that ends with a space was not shortened by an editor's trimming.
      return characters.at(-1) === " " || this.read(section, other).findings.every(isTolerated);
    })?.[0];
  }
}

/** A line's length, without what a last field takes as the rest of it. */
function lengthFor(section: Section, counts: readonly number[] | undefined, { length }: Characters): number {
  return takesRest(factsOf(section).rows.at(-1)) ? Math.min(length, sizeOf(section, counts)) : length;
}

/**
 * Whether a line of this length holds another number of items than its counts say. A line that only lacks or adds
 * spaces at its end is let through, unless the difference could be whole items.
 */
function hasOtherCount(section: Section, counts: readonly number[], length: number): boolean {
  const { rows, repeats } = factsOf(section);
  const surplus = length - sizeOf(section, counts);
  return (
    surplus !== 0 &&
    repeats.some((row) => {
      const size = sizeOfItem(row);
      if (row.repeat?.times !== undefined) return false;
      if (surplus < 0) return surplus % size === 0 || length <= sizeOf(section, counts, row.number) - size;
      return surplus % size === 0 && rows.some(({ number, filler }) => number > row.number && !filler);
    })
  );
}

function slotAt(slots: readonly Slot[], position: number): Slot | undefined {
  let end = 0;
  return slots.find(({ room = 0 }) => {
    end += room;
    return position > 0 && end >= position;
  });
}
