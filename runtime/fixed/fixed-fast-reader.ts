import { asciiString } from "../fast-path/bytes-to-text.js";
import { endOfContent } from "../fast-path/find-cells.js";
import { REWRITTEN, WINDOW_SIZE, windowBytes, windowView } from "../fast-path/window.js";
import { kinds } from "../kinds/table.js";
import type { FastReader, SeenWarnings } from "../read/fast-reader.js";
import type { Enclosing } from "../structure/enclosing.js";
import { isDefaultType, type TypeFinder } from "../structure/type-finder.js";
import { type Dialect, endMarkOf, type Layout, recordTypesOf, type Section } from "../tables/layout.js";
import { takesRest } from "../tables/rows.js";
import { factsOf, membersOf, sizeOf } from "../tables/slots.js";
import { CR, LF, SPACE } from "../text/ascii.js";
import type { LineEncoding } from "../text/decode-line.js";
import { FixedCursor } from "./fixed-cursor.js";
import { mayHideLoss, type ShortLines } from "./short-lines.js";

const bytes = windowBytes;
const view = windowView;

interface LineRooms {
  /** Without its repeats. */
  length: number;
  rooms: Int32Array;
  /** Its last field has what is left of each line. After a repeat, the careful reader works that out. */
  takesRest: boolean;
  /** For each lesser length: 1 if such a line can only have lost spaces. */
  mayEndAt: Uint8Array;
}

/** Runs the cursor over the lines of a fixed-width body, whole or without their last spaces. */
export class FixedFastReader implements FastReader {
  type: Section;
  encoding: LineEncoding = "ascii";
  end = 0;
  private readonly tags: TypeFinder | undefined;
  private readonly roomsByType: ReadonlyMap<Section, LineRooms>;
  private readonly cursor: FixedCursor;
  private readonly shortLines: ShortLines;
  private readonly seen: SeenWarnings;
  private readonly isTrimmed: boolean;
  private readonly endMark: { start: number; end: number; text: string } | undefined;
  /** The current line's length in characters. */
  private length = 0;
  private endsWithSpace = false;
  /** That of its warning, if it is short. */
  private counter: { count: number } | undefined;

  constructor(
    layout: Layout,
    dialect: Dialect,
    tags: TypeFinder | undefined,
    enclosing: Enclosing,
    shortLines: ShortLines,
    seen: SeenWarnings,
  ) {
    this.type = layout.body;
    this.tags = tags;
    this.roomsByType = new Map(recordTypesOf(layout).map((type) => [type, lineRoomsOf(layout, type)]));
    this.cursor = new FixedCursor(dialect.decimal, enclosing);
    this.shortLines = shortLines;
    this.seen = seen;
    this.isTrimmed = dialect.trimmed === true;
    const mark = endMarkOf(layout);
    const { position = 1, room = 0 } = mark?.field ?? {};
    this.endMark = mark && { start: position - 1, end: position - 1 + room, text: mark.text.toUpperCase() };
  }

  read(start: number): object | undefined {
    const { cursor, tags } = this;
    const end = this.narrowLine(start);
    const { length } = this;
    this.end = end;
    if ((bytes[end] !== CR && bytes[end] !== LF) || length === 0) return undefined;
    if (tags !== undefined) {
      const type = tags.ofBytes(bytes, start, start + length, Number.NaN);
      if (type === undefined) return undefined;
      this.type = type;
    }
    if (bytes[start] === SPACE && endOfContent(start, start + length) === start) return undefined;
    if (this.endMark !== undefined && this.hasEndMark(start)) return undefined;
    const expected = this.roomsByType.get(this.type) as LineRooms;
    this.endsWithSpace = bytes[start + length - 1] === SPACE;
    this.counter = undefined;
    const rest = expected.takesRest ? Math.max(length - expected.length, 0) : 0;
    if (expected.takesRest) expected.rooms[expected.rooms.length - 1] = rest;
    if (length >= expected.length) cursor.startLine(start, expected.rooms, length - expected.length - rest);
    else if (this.pad(start, expected)) cursor.startLine(REWRITTEN, expected.rooms, 0);
    else return undefined;
    const record = this.type.read(cursor);
    return cursor.succeeded() ? record : undefined;
  }

  confirm(): void {
    if (this.endsWithSpace) this.shortLines.keepsSpaces = true;
    if (this.counter === undefined) return;
    this.counter.count++;
    this.shortLines.count++;
  }

  /** Copies a short line to `REWRITTEN`, with the spaces that it lacks. False if it needs care. */
  private pad(start: number, expected: LineRooms): boolean {
    const { length } = this;
    if (expected.mayEndAt[length] !== 1 || this.endsWithSpace) return false;
    // A line that has its length in bytes may have been padded in bytes.
    if (this.end - start === expected.length) return false;
    if (!this.isTrimmed) {
      this.counter = this.shortLines.isListFull ? this.seen.counterOf("normalized/short-line") : undefined;
      if (this.counter === undefined) return false;
    }
    bytes.copyWithin(REWRITTEN, start, start + length).fill(SPACE, REWRITTEN + length, REWRITTEN + expected.length);
    return true;
  }

  /**
   * Rewrites each letter from À to ÿ as one byte, in place. Returns where it stopped: at the line end, or at any other
   * non-ASCII character.
   */
  private narrowLine(start: number): number {
    let from = endOfAscii(start);
    let to = from;
    this.encoding = "ascii";
    while ((bytes[from] as number) >= 0xc0) {
      const next = bytes[from + 1] as number;
      const encoding = next >= 0x80 && next < 0xc0 ? "utf-8" : "single-byte";
      if ((encoding === "utf-8" && bytes[from] !== 0xc3) || (this.encoding !== "ascii" && this.encoding !== encoding))
        break;
      this.encoding = encoding;
      bytes[to++] = encoding === "utf-8" ? next + 0x40 : (bytes[from] as number);
      from += encoding === "utf-8" ? 2 : 1;
      for (const end = endOfAscii(from); from < end; ) bytes[to++] = bytes[from++] as number;
    }
    this.length = to - start;
    return from;
  }

  private hasEndMark(lineStart: number): boolean {
    const { start, end, text } = this.endMark as NonNullable<FixedFastReader["endMark"]>;
    const size = Math.min(end, this.length) - start;
    return (
      size > 0 &&
      asciiString(lineStart + start, size)
        .trim()
        .toUpperCase() === text
    );
  }
}

function lineRoomsOf(layout: Layout, type: Section): LineRooms {
  const { rows, leastCounts } = factsOf(type);
  const rooms = Int32Array.from(rows.flatMap(membersOf), ({ room = 0 }) => room);
  const length = sizeOf(
    type,
    leastCounts.map(() => 0),
  );
  // With no end mark, a short line that has no tag may be the footer.
  const mayBeFooter = layout.footer && !layout.footer.roles?.endMark && isDefaultType(type);
  const mayEndAt = new Uint8Array(leastCounts.length > 0 || mayBeFooter || length > WINDOW_SIZE ? 0 : length);
  let end = 0;
  for (const row of rows) {
    const start = end;
    end += row.room ?? 0;
    const isText = kinds[row.kind].content !== "digits";
    const mayBeShort =
      row.filler || (isText ? !mayHideLoss(row, layout.dialect) : row.align === "left" && layout.dialect.trimmed);
    mayEndAt.fill(1, mayBeShort ? start + 1 : end, end + 1);
  }
  return { length, rooms, mayEndAt, takesRest: leastCounts.length === 0 && takesRest(rows.at(-1)) };
}

/** The first control character or byte beyond ASCII. It tests four bytes at a time, each in its top bit. */
function endOfAscii(start: number): number {
  for (let offset = start; ; offset += 4) {
    const word = view.getInt32(offset, true);
    const stops = (word | (word + 0x01010101) | (word - 0x20202020)) & 0x80808080;
    if (stops !== 0) return offset + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}
