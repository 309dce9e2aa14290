import type { AllowableCode } from "../diagnostics/diagnostic.js";
import { type Finding, isTolerated } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { readWindow } from "../fast-path/read-window.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { kinds } from "../kinds/table.js";
import { CarefulReader } from "../read/careful-reader.js";
import type { FieldCells, LineCodec, LineValues, RecordSink, Row, SplitLine } from "../read/codec.js";
import type { Values } from "../spec/document.js";
import type { Field } from "../spec/field.js";
import { type Dialect, fieldInRole, type Layout, type Section } from "../spec/layout.js";
import { Tags, UNKNOWN_TYPE } from "../structure/tags.js";
import { isSpace, trimSpaces } from "../text/characters.js";
import { charactersOf, cutCells, inOtherUnits, lengthOf, withoutPadding } from "./cut-cells.js";
import { FixedFastLoop } from "./fixed-fast-loop.js";

interface FixedFieldCells extends FieldCells {
  /** The numbers and dates that stop short of their field's end. */
  unfilled?: readonly Field[];
  /** The texts that had tabs or non-breaking spaces in their padding. */
  oddlyPadded?: readonly Field[];
  /** The numbers that have a digit in the place of their trailing sign. */
  unsigned?: readonly Field[];
}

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
  private readonly layout: Layout;
  private readonly careful: CarefulReader;
  private readonly tags: Tags | undefined;
  private readonly endMark: Field | undefined;
  private fastLoop: FixedFastLoop | undefined;

  constructor(layout: Layout, dialect: Readonly<Dialect>) {
    this.layout = layout;
    this.careful = new CarefulReader(dialect);
    this.dialect = dialect;
    this.width = layout.widths.at(-1) ?? 0;
    this.tags = layout.recordTypes && new Tags(layout.recordTypes, "");
    this.endMark = fieldInRole(layout.footer, "endMark");
  }

  split(text: string, section: Section = this.typeOf({ text })): SplitLine {
    return { text, cells: cutCells(charactersOf(text), section.fields) };
  }

  /** The row's section is not known yet. Only a service header's cells are needed this early, so no others are cut. */
  splitRow(_buffer: LineBuffer, line: Line, inBody: boolean): Row {
    const section = inBody ? UNKNOWN_TYPE : (this.layout.serviceHeader ?? UNKNOWN_TYPE);
    return { line, lines: [line], ...this.split(line.text, section) };
  }

  assignCells(section: Section, { text, line }: SplitLine & Partial<Row>): FieldCells | Finding {
    if (section === UNKNOWN_TYPE) return (this.tags as Tags).unknownTagFinding(text);
    const characters = charactersOf(text);
    const cells = cutCells(characters, section.fields);
    const expected = lengthOf(section);
    const wrongLength = (why: "joined" | "overflow" | "bytes" | "accents"): Finding => ({
      id: `line-length/${why}`,
      params: { count: characters.length, expected },
      value: text,
    });
    if (withoutPadding(cells[section.fields.length] ?? "") !== "")
      return wrongLength(characters.length >= 2 * expected ? "joined" : "overflow");
    if (characters.length >= expected) return unpadded(section, cells);
    const lastField = section.fields.findLast(({ position = 1 }) => position <= characters.length);
    const assigned = { ...unpadded(section, cells, lastField), assumption: SHORT };
    const units =
      line?.encoding !== "single-byte" && /[^\0-~]/.test(text) && this.otherUnits(section, characters, assigned);
    return units ? wrongLength(units) : assigned;
  }

  read(section: Section, assigned: FixedFieldCells, allow?: readonly AllowableCode[]): LineValues {
    const reading = this.careful.read(section, assigned, allow);
    for (const field of assigned.oddlyPadded ?? []) reading.findings.push({ id: "normalized/odd-padding", field });
    for (const field of assigned.unsigned ?? [])
      reading.findings.push({ id: "invalid-number/no-trailing-sign", field, value: assigned.cells[field.number - 1] });
    for (const field of assigned.unfilled ?? []) {
      const code = field.numeric ? "invalid-number" : "invalid-date";
      const id = `${code}/${field === assigned.lastField ? "cut" : "unfilled"}` as const;
      const others = reading.findings.filter((finding) => finding.field !== field);
      const finding: Finding = { id, field, value: assigned.cells[field.number - 1] };
      reading.findings = [...others, finding].sort((a, b) => (a.field?.number ?? 0) - (b.field?.number ?? 0));
      (reading.value as Values)[field.name] = null;
    }
    return reading;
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
      start += lengthOf(type);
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

  readCanonicalLines(buffer: LineBuffer, sink: RecordSink): boolean {
    this.fastLoop ??= new FixedFastLoop(this.layout, this.dialect, this.tags);
    const { fastLoop } = this;
    return readWindow(buffer, sink, (window) => fastLoop.read(buffer, window, sink));
  }

  isSound(section: Section, split: SplitLine): boolean {
    const assigned = this.assignCells(section, split);
    return !("id" in assigned) && this.read(section, assigned).findings.every(isTolerated);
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
      const mayBeRecord = this.tags ? type !== UNKNOWN_TYPE : charactersOf(row.text).length === lengthOf(type);
      return !mayBeRecord && this.isSound(footer, row);
    }
    const cell = this.split(row.text, footer).cells[endMark.number - 1] ?? "";
    if (trimSpaces(cell).toUpperCase() !== endMark.codes?.codes[0]?.toUpperCase()) return false;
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
      if (units.length !== lengthOf(section)) return false;
      const other = unpadded(section, cutCells(units, section.fields));
      if (other.cells.every((cell, index) => cell === assigned.cells[index])) return false;
      // A line that ends with a space was not shortened by an editor's trimming.
      return characters.at(-1) === " " || this.read(section, other).findings.every(isTolerated);
    })?.[0];
  }
}

/** Removes each cell's padding. `lastField` is the field that a short line ends in. */
function unpadded({ fields }: Section, cells: readonly string[], lastField?: Field): FixedFieldCells {
  const unfilled: Field[] = [];
  const oddlyPadded: Field[] = [];
  const unsigned: Field[] = [];
  const contents = fields.map((field, index) => {
    const cell = withoutPadding(cells[index] as string);
    const { content, isTooShort } = kinds[field.kind];
    // A trailing sign may be a space.
    const blankSign = field.numeric?.trailingSign && /\d$/.test(cell) ? 1 : 0;
    const hasRoomLeft = cell !== "" && cell.length + blankSign < (field.width as number);
    if (blankSign && cell.length === field.width) unsigned.push(field);
    if (hasRoomLeft && (isTooShort?.(cell, field === lastField) ?? content === "digits")) unfilled.push(field);
    if (content === "free text" && isSpace(cell.charCodeAt(cell.length - 1))) {
      oddlyPadded.push(field);
      return trimSpaces(`.${cell}`).slice(1);
    }
    return field.numeric ? cell.replace(/^ *([+-]?) */, "$1") : cell;
  });
  return { cells: contents, keepsSpaces: contents.map(() => true), lastField, unfilled, oddlyPadded, unsigned };
}
