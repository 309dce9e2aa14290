// A fixed-width file whose lines all have one length may come with no line ends. This adds them before it is read.

import { Fatal } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { type Chunks, concatenate, prepend } from "../input/chunks.js";
import { MAX_LINE_BYTES } from "../input/line-buffer.js";
import type { SpecCandidates } from "../read/codec.js";
import type { Spec } from "../spec/spec.js";
import { type Layout, recordTypesOf } from "../tables/layout.js";
import { takesRest } from "../tables/rows.js";
import { factsOf, sizeOf, slotsOf } from "../tables/slots.js";
import { CR, CTRL_Z, LF } from "../text/ascii.js";
import { charactersOf, cutCells, withoutPadding } from "../text/cut-cells.js";
import { decodeLine } from "../text/decode-line.js";
import type { Encoding } from "../text/encodings.js";

/** Enough for any character, with its accents. */
const LOOKAHEAD = 128;
const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

export function headerCells({ serviceHeader }: Layout, text: string): string[] {
  const fields = serviceHeader ? slotsOf(serviceHeader) : [];
  return cutCells(charactersOf(text), fields).slice(0, fields.length);
}

/** The length of the spec's lines, if they all have the same. Otherwise undefined. */
export function commonLineLength(spec: Spec): number | undefined {
  const sections = [spec.serviceHeader, spec.functionalHeader, ...recordTypesOf(spec), spec.footer];
  const [length, ...others] = new Set(sections.flatMap((section) => (section ? sizeOf(section) : [])));
  const isElastic = sections.some((one) => one && (factsOf(one).isElastic || takesRest(factsOf(one).rows.at(-1))));
  return spec.dialect.fixedWidth && others.length === 0 && !isElastic ? length : undefined;
}

export async function* addLineEnds(chunks: Chunks, { specs, applies, encodingOf }: SpecCandidates): Chunks {
  const { start, line } = await readFirstLine(chunks);
  const all = prepend(start, chunks);
  for (const spec of specs) {
    const length = commonLineLength(spec);
    if (!line || !length) continue;
    const { text } = decodeLine(line.subarray(0, MAX_LINE_BYTES), encodingOf(spec));
    // Less than that may be one record that is too long.
    const holdsSeveral = line.length >= MAX_LINE_BYTES || charactersOf(text).length >= 2 * length;
    if (holdsSeveral && applies(spec, headerCells(spec, text)))
      return yield* inLines(all, length, encodingOf(spec), !spec.recordTypes);
  }
  yield* all;
}

/**
 * Reads far enough to tell whether the file is a single line. `start` is what was read; `line` is that line, or its
 * start.
 */
async function readFirstLine(chunks: Chunks): Promise<{ start: Uint8Array; line?: Uint8Array }> {
  const held: Uint8Array[] = [];
  let size = 0;
  let lineEnd = -1;
  while (size <= 2 * MAX_LINE_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    // A copy, as a source may reuse its buffer.
    held.push(new Uint8Array(value));
    for (let index = 0; index < value.length && size + index <= 2 * MAX_LINE_BYTES; index++) {
      const byte = value[index] as number;
      if (lineEnd < 0 && (byte === LF || byte === CR)) lineEnd = size + index;
      else if (lineEnd >= 0 && lineEnd <= MAX_LINE_BYTES && byte > 0x20) return { start: concatenate(held) };
    }
    size += value.length;
  }
  const start = concatenate(held);
  return { start, line: lineEnd < 0 ? start : start.subarray(0, lineEnd) };
}

/**
 * Adds a line end after each record. With `mustBeWhole`, a short last record is an error: without tags, it is the only
 * sign that a character was lost somewhere.
 */
async function* inLines(chunks: Chunks, length: number, encoding: Encoding | undefined, mustBeWhole: boolean): Chunks {
  let rest: Uint8Array = new Uint8Array();
  for (let isLast = false; !isLast; ) {
    const { done, value } = await chunks.next();
    isLast = done === true;
    let bytes = done ? rest : concatenate([rest, value]);
    while (isLast && bytes.at(-1) === CTRL_Z) bytes = bytes.subarray(0, -1);
    const lines = new Uint8Array(bytes.length + Math.ceil(bytes.length / length));
    let size = 0;
    let from = 0;
    let short: Cause | undefined;
    for (;;) {
      while (bytes[from] === LF || bytes[from] === CR) from++;
      const end = from < bytes.length ? endOfRecord(bytes, from, length, encoding, isLast) : undefined;
      if (end === undefined) break;
      const record = bytes.subarray(from, end);
      const endsLine = end === bytes.length || bytes[end] === LF || bytes[end] === CR;
      if (mustBeWhole && endsLine) short = describeShort(record, length, encoding);
      if (short) break;
      lines.set(record, size);
      size += record.length;
      if (end < bytes.length) lines[size++] = LF;
      from = end;
    }
    yield lines.subarray(0, size);
    if (short) throw new Fatal(short);
    rest = bytes.subarray(from);
  }
}

function describeShort(record: Uint8Array, length: number, encoding: Encoding | undefined): Cause | undefined {
  const { text } = decodeLine(record, encoding);
  const found = charactersOf(text).length;
  if (found >= length || withoutPadding(text) === "") return undefined;
  return { id: "line-length/last-record", params: { count: found, expected: length } };
}

/**
 * Where a record ends: after `length` characters, or at an earlier line end. Undefined if more bytes are needed to
 * tell.
 */
function endOfRecord(
  bytes: Uint8Array,
  start: number,
  length: number,
  encoding: Encoding | undefined,
  isLast: boolean,
): number | undefined {
  const isSingleByte = encoding !== undefined && encoding !== "utf-8";
  let end = start;
  let bits = 0;
  for (; end < start + length && end < bytes.length && bytes[end] !== LF && bytes[end] !== CR; end++)
    bits |= bytes[end] as number;
  if (end + LOOKAHEAD > bytes.length && !isLast) return undefined;
  if (end < start + length || isSingleByte || (bits | (bytes[end] ?? 0)) < 0x80) return end;
  for (let reach = length + 2 * LOOKAHEAD; ; reach *= 2) {
    const isAll = start + reach >= bytes.length;
    const [text = "", next] = utf8.decode(bytes.subarray(start, start + reach)).split(/[\r\n]/, 2);
    const characters = [...charactersOf(text)];
    const own = new TextEncoder().encode(characters.slice(0, length).join(""));
    const isSettled =
      next !== undefined || (isAll && isLast) || own.length + LOOKAHEAD < Math.min(reach, bytes.length - start);
    // What is not UTF-8 has a byte per character.
    if (isSettled) return own.every((byte, index) => byte === bytes[start + index]) ? start + own.length : end;
    if (isAll) return undefined;
  }
}
