// A file's first and last lines, read with no spec. They show how it is written, and what stands around its records.

import type { Chunks } from "../../runtime/input/chunks.js";
import {
  applyByteOrderMark,
  CR,
  describeBinary,
  Fatal,
  isSepLine,
  LF,
  LineBuffer,
  readStart,
  SIGNATURE_BYTES,
  SkippedLines,
  unpackEach,
} from "../../runtime/internal.js";
import type { SampleOptions } from "./api.js";
import type { Seen } from "./mend.js";
import type { SampleFile } from "./samples.js";

const MAX_FILES = 20;
const FIRST_LINES = 300;
/** A line has one or two. */
const LAST_LINE_ENDS = 100;
const BLANK = /^[\s;,|^\0]*$/;

/** For each flux, without its blank lines. The last lines of a long one have no number. */
export async function readEdges(files: readonly SampleFile[], options: SampleOptions): Promise<Seen[][]> {
  const edges: Seen[][] = [];
  for (const file of files.slice(0, MAX_FILES))
    await forEachBuffer(file, options, async (lines) => {
      if (edges.length < MAX_FILES) edges.push(await edgesOf(lines, file.name));
    });
  return edges.filter(({ length }) => length > 0);
}

/** For a file that its spec cannot read to the end. */
export async function countLines(file: SampleFile, options: SampleOptions): Promise<number> {
  let count = 0;
  await forEachBuffer(file, options, async (lines) => {
    while (await lines.fill())
      for (let line = lines.peek(); line; line = lines.peek()) {
        if (line.tooLong || !BLANK.test(line.text)) count++;
        lines.take(line);
      }
  });
  return count;
}

/** Damage ends a file in silence here, since the real reading reports it. */
async function forEachBuffer(
  { source }: SampleFile,
  { encoding, signal }: SampleOptions,
  visit: (lines: LineBuffer) => Promise<void>,
): Promise<void> {
  try {
    for await (const flux of unpackEach(source, { signal })) {
      const start = await readStart(flux.chunks as Chunks, SIGNATURE_BYTES);
      if (describeBinary(start)) continue;
      const { chunks, origin } = applyByteOrderMark(start, flux.chunks as Chunks);
      const lines = new LineBuffer(chunks, new SkippedLines());
      if (origin === "bytes") lines.encoding = encoding;
      await visit(lines);
    }
  } catch (error) {
    if (!(error instanceof Fatal)) throw error;
  }
}

async function edgesOf(lines: LineBuffer, file: string): Promise<Seen[]> {
  const found: Seen[] = [];
  let isNumbered = true;
  const takeUpTo = async (most: number): Promise<void> => {
    for (let line = await lines.peekAhead(); line && found.length < most; line = await lines.peekAhead()) {
      lines.take(line);
      if (!BLANK.test(line.text) && !isSepLine(line.text))
        found.push({ text: line.text, count: 1, file, line: isNumbered ? line.number : null });
    }
  };
  await takeUpTo(FIRST_LINES);
  do {
    const start = startOfLastLines(lines);
    isNumbered &&= start === lines.position;
    lines.position = start;
  } while (await lines.fill());
  await takeUpTo(Number.POSITIVE_INFINITY);
  return found;
}

function startOfLastLines({ bytes, position, end }: LineBuffer): number {
  let ends = 0;
  for (let at = end - 1; at >= position; at--)
    if ((bytes[at] === LF || bytes[at] === CR) && ++ends > LAST_LINE_ENDS) return at + 1;
  return position;
}
