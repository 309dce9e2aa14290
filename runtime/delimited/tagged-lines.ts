import { trimSpaces } from "../characters.js";
import type { Codec, Feature, Fit, RecordSink, Row, Split } from "../codec.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal, type Finding } from "../diagnostics.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { Dialect, Layout, Section } from "../layout.js";
import { rowsAhead } from "../read/rows.js";
import { Tags, UNKNOWN_TYPE } from "../structure/tags.js";
import { skipToFirstLine } from "./bare-table.js";
import { candidateSeparators } from "./cells.js";
import { isFooter } from "./footer.js";
import { TrailingCodec } from "./trailing-separator.js";
import { VariedLines } from "./varied-lines.js";
import { WidthRule } from "./width-rule.js";

function typeOfCells(tags: Tags, cells: readonly string[]): Section {
  return tags.ofCell(trimSpaces(cells[0] ?? ""));
}

/** Each line has the width of its own type. */
class TaggedWidths extends WidthRule {
  private readonly tags: Tags;

  constructor({ recordTypes = [] }: Layout, tags: Tags) {
    super(
      recordTypes.map(({ fields }) => fields.length).sort((a, b) => a - b),
      null,
    );
    this.tags = tags;
  }

  override get legal(): readonly number[] {
    return this.widths;
  }

  override fit(cells: readonly string[]): number | undefined {
    return this.ruleFor(cells).fit(cells);
  }

  override describeMisfit(cells: readonly string[], separator: string): string {
    return this.ruleFor(cells).describeMisfit(cells, separator);
  }

  private ruleFor(cells: readonly string[]): WidthRule {
    const type = typeOfCells(this.tags, cells);
    return new WidthRule(type === UNKNOWN_TYPE ? [] : [type.fields.length], this.above);
  }
}

/** Delimited lines of several record types, which their first field tells apart. */
class TaggedCodec extends TrailingCodec {
  private readonly tags = new Tags(this.layout.recordTypes ?? [], this.dialect.separator);
  protected override widths: WidthRule = new TaggedWidths(this.layout, this.tags);

  override typeOf({ cells }: Split): Section {
    return typeOfCells(this.tags, cells);
  }

  override fit(section: Section, split: Split): Fit | Finding {
    return section === UNKNOWN_TYPE ? this.tags.unknown(split.cells[0] ?? "") : super.fit(section, split);
  }

  hiddenIn({ cells, lines }: Row, { fields }: Section): Section[] {
    // With no trailing separator, the next tag is stuck to the last value.
    const joined = cells.length > fields.length ? cells.slice(Math.max(0, fields.length - 1)) : [];
    const types = (this.layout.recordTypes ?? []).filter((type) =>
      joined.some((cell, index) => cell.endsWith(type.tag) && joined.length - index >= type.fields.length),
    );
    return [...types, ...lines.slice(1).map(({ text }) => this.typeOf(this.split(text)))];
  }

  override missingHeader(header: Section, row: Row): string | undefined {
    const { recordType, fields } = this.typeOf(row);
    const isRecord = row.cells.length === fields.length && fields.length !== header.fields.length;
    return isRecord ? `this line is a record of type ${recordType}` : super.missingHeader(header, row);
  }

  override takeLabels(): undefined {}

  override readRun(buffer: LineBuffer, sink: RecordSink): boolean {
    this.fast ??= new VariedLines(this.layout, this, this.features, this.widths, this.tags);
    return super.readRun(buffer, sink);
  }

  /** A line that has a tag is the footer only by its end mark, and only if it is not a whole record. */
  protected override isFooter(cells: string[]): boolean {
    const type = typeOfCells(this.tags, cells);
    if (type === UNKNOWN_TYPE) return isFooter(this.layout, cells, this, []);
    return cells.length !== type.fields.length && isFooter(this.layout, cells, this, [cells.length]);
  }
}

/** With no service header, the separator is the one that follows a tag. */
async function findTable(
  lines: LineBuffer,
  log: DiagnosticLog,
  layout: Layout,
  codec: Codec,
  foreign?: string,
): Promise<Partial<Dialect>> {
  const { dialect } = layout;
  await skipToFirstLine(lines, log, dialect.separator);
  let isOwnPossible = false;
  for (const separator of candidateSeparators([dialect.separator])) {
    const opened = codec.open(layout, { ...dialect, separator });
    for await (const row of rowsAhead(lines, opened)) {
      if (opened.typeOf(row) === UNKNOWN_TYPE) continue;
      if (row.cells.length > 1) return { separator };
      isOwnPossible = true;
    }
  }
  if (foreign && !isOwnPossible) throw new Fatal("unknown-flux", foreign);
  return {};
}

/** For a delimited spec with several record types. It has the trailing separator too. */
export const taggedLines: Feature = { Codec: TaggedCodec, findTable };
