// One pass over the files, which notes the size of each table's lines and what each field's cells hold.

import {
  codeOf,
  Fatal,
  lastLine,
  type RecordType,
  recordTypesOf,
  type Scan,
  type Section,
  type SectionName,
  type Slot,
  scanSource,
  slotsOf,
  standaloneCopy,
  trimSpaces,
  type Values,
} from "../../runtime/internal.js";
import type { Row } from "../../runtime/read/codec.js";
import type { FileState } from "../../runtime/read/file-state.js";
import type { Spec } from "../../runtime/spec/spec.js";
import type { Path } from "../load/yaml-file.js";
import type { SampleOptions } from "./api.js";
import { Column } from "./column.js";
import type { Seen } from "./mend.js";
import type { SampleFile } from "./samples.js";

/** So many lines of a wrong size are kept, to look for the place where they differ. */
const KEPT_LINES = 200;

export interface TableSurvey {
  lineCount: number;
  /** In fixed width: how many of its lines end with a space. */
  paddedCount: number;
  /** The lines that are too short or too long, by their number of cells or of characters. */
  bySize: Map<number, Seen>;
  misfits: string[];
  /** By the field's path, joined. */
  columns: Map<string, Column>;
}

/** By the table's path, joined. */
export type Survey = Map<string, TableSurvey>;

export function pathOfTable(name: SectionName, { recordType }: Section): Path {
  return recordType ? [name, "records", recordType] : [name];
}

function pathOfSlot(table: Path, { number, member }: Slot): Path {
  return [...table, "fields", number, ...(member ? ["fields", member.number] : [])];
}

/** `isWanted` picks the fields whose cells are noted, by their path. */
export async function surveyFiles(
  spec: Spec,
  files: readonly SampleFile[],
  options: SampleOptions,
  isWanted: (path: Path) => boolean,
): Promise<Survey> {
  const surveyor = new Surveyor(spec, isWanted);
  for (const { source, name } of files)
    for await (const scan of scanSource(spec, source, { ...options, as: spec.id }))
      await surveyor.read(scan, scan.labelIn(name)).catch((error: unknown) => {
        // The real reading reports it.
        if (!(error instanceof Fatal)) throw error;
      });
  return surveyor.survey;
}

interface Table extends TableSurvey {
  path: Path;
  /** Those of its last line, and the cells among them that are noted. */
  slots?: readonly Slot[];
  noted: { index: number; column: Column }[];
}

class Surveyor {
  readonly survey: Survey = new Map();
  private readonly spec: Spec;
  private readonly isWanted: (path: Path) => boolean;
  private readonly tables = new Map<Section, Table>();
  /** The types whose values decide the type or the counts of the lines below them. */
  private readonly deciders: ReadonlySet<string | undefined>;
  private file = "";
  /** The next line may be the labels above the body. */
  private isAtTop = false;

  constructor(spec: Spec, isWanted: (path: Path) => boolean) {
    this.spec = spec;
    this.isWanted = isWanted;
    const types: readonly (Section & Partial<RecordType>)[] = recordTypesOf(spec);
    const references = types.flatMap(({ when = [], fields }) => [...when, ...fields.map(({ repeat }) => repeat?.by)]);
    this.deciders = new Set(references.flatMap((reference) => reference?.of ?? []));
    const envelope = (["serviceHeader", "functionalHeader", "footer"] as const).map(
      (name) => [name, spec[name]] as const,
    );
    for (const [name, section] of [...envelope, ...types.map((type) => ["body", type] as const)]) {
      if (!section) continue;
      const path = pathOfTable(name, section);
      const table = {
        path,
        lineCount: 0,
        paddedCount: 0,
        bySize: new Map(),
        misfits: [],
        columns: new Map(),
        noted: [],
      };
      this.tables.set(section, table);
      this.survey.set(path.join(), table);
    }
  }

  async read({ head }: Scan, file: string): Promise<void> {
    if (!head) return;
    this.file = file;
    this.isAtTop = true;
    const { state } = head;
    for (const name of ["serviceHeader", "functionalHeader"] as const) {
      const [section, line] = [this.spec[name], head[name]?.line];
      if (section && line) this.note(state, section, { ...state.codec.split(line.text, section), line, lines: [line] });
    }
    if (head.isBodyReadable) while (this.readSome(state) && (await state.lines.fillMore()));
  }

  /** The lines that are buffered. False at the footer. */
  private readSome(state: FileState): boolean {
    const { lines, codec } = state;
    for (;;) {
      lines.skipLinesOf(state.blank);
      const line = lines.peek();
      const row = line && codec.splitRow(lines, line, true);
      if (!row || row === "wait") return true;
      lines.take(lastLine(row));
      const type = codec.identify(row);
      if (type === "footer") this.note(state, this.spec.footer as Section, row);
      if (typeof type === "string") return false;
      const isFirst = this.isAtTop && !codec.dialect.columnNames;
      this.isAtTop = false;
      if (!codec.isBlank(row) && !(isFirst && codec.takeLabels(row)) && !codec.takeLabelsAgain?.(row))
        this.note(state, type, row);
    }
  }

  private note({ codec }: FileState, section: Section, row: Row): void {
    const table = this.tables.get(section);
    if (!table) return;
    const { text, line } = row;
    const { fixedWidth } = codec.dialect;
    table.lineCount++;
    if (fixedWidth && text.endsWith(" ")) table.paddedCount++;
    const assigned = codec.assignCells(section, row);
    const fault = "id" in assigned ? assigned : assigned.assumption;
    if (fault && (["field-count", "line-length"].includes(codeOf(fault)) || fault.id === "normalized/short-line")) {
      const size = fixedWidth ? text.length : row.cells.length;
      const seen = table.bySize.get(size) ?? {
        text: standaloneCopy(text),
        count: 0,
        file: this.file,
        line: line.number,
      };
      table.bySize.set(size, seen);
      seen.count++;
      if (table.misfits.length < KEPT_LINES) table.misfits.push(standaloneCopy(text));
    }
    if ("id" in assigned) return;
    if (this.deciders.has(section.recordType)) {
      const record = codec.read(section, assigned).value as Values;
      codec.enclosing.follow(section.recordType as string, { line: line.number, record });
    }
    const slots = slotsOf(section, assigned.counts);
    if (slots !== table.slots) this.chooseColumns(table, slots);
    const { cells } = assigned;
    for (const { index, column } of table.noted) {
      const cell = cells[index];
      if (cell !== undefined) column.add(cell && trimSpaces(cell), this.file, line.number);
    }
  }

  private chooseColumns(table: Table, slots: readonly Slot[]): void {
    table.slots = slots;
    table.noted = slots.flatMap((slot, index) => {
      const path = pathOfSlot(table.path, slot);
      if (slot.filler || !this.isWanted(path)) return [];
      const { codes } = slot;
      const column = table.columns.get(path.join()) ?? new Column(codes && ((text) => codes.has(text)));
      table.columns.set(path.join(), column);
      return { index, column };
    });
  }
}
