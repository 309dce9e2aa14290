// Looks at the rows ahead, which may need more of the file than is buffered.

import type { Line, LineBuffer } from "../input/line-buffer.js";
import type { LineCodec, Row } from "./codec.js";

/** How many non-blank lines are searched for a file's first line, or for its separator. */
export const SEARCHED_LINES = 20;

export async function awaitRow(buffer: LineBuffer, line: Line, codec: LineCodec, inBody: boolean): Promise<Row> {
  for (;;) {
    const row = codec.splitRow(buffer, line, inBody);
    if (row !== "wait") return row;
    await buffer.fillMore();
  }
}

/** The next few rows that are not blank, from the reading position or after a line. None is taken. */
export async function* rowsAhead(buffer: LineBuffer, codec: LineCodec, after?: Line): AsyncGenerator<Row> {
  let last = after;
  for (let count = 0; count < 2 * SEARCHED_LINES; count++) {
    const line = await buffer.peekAhead(last);
    if (!line || line.tooLong) return;
    last = line;
    if (buffer.skipped.matches(line.text)) continue;
    const row = await awaitRow(buffer, line, codec, true);
    if (!codec.isBlank(row)) yield row;
    last = lastLine(row);
  }
}

export function lastLine({ lines }: Row): Line {
  return lines.at(-1) as Line;
}

export function spanOf(row: Row): [first: number, last: number] {
  return [row.line.number, lastLine(row).number];
}
