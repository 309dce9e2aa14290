// Rewrites a line for the cursor, with no quotes or spaces around its values. The rules are those of `splitCells`.

import { REWRITTEN, windowBytes } from "../fast-path/window.js";
import { type Dialect, quoteOf } from "../tables/layout.js";
import { CR, LF, SPACE } from "../text/ascii.js";
import { ONLY_SPACES, SPACES_AFTER, SPACES_BEFORE } from "./line-warnings.js";

const bytes = windowBytes;

/** It sets the rewritten cells apart, as a value in quotes may hold the file's own separator. No value holds this. */
export const UNIT_SEPARATOR = 0x1f;

export class CellUnwrapper {
  /** Where the line ends, in the window. */
  end = 0;
  /** It had quotes or spaces to take off. */
  wasWrapped = false;
  /** The cells that had spaces around them, from 0. Only the first `trimmedCount` are of this line. */
  readonly trimmed: number[] = [];
  /** On which side each had them. */
  readonly sides: number[] = [];
  trimmedCount = 0;
  private readonly separator: number;
  private readonly quote: number;
  /** The quote that a cell cannot hold unless it is quoted. */
  private readonly strayQuote: number;

  constructor(dialect: Dialect) {
    const quote = quoteOf(dialect).charCodeAt(0);
    this.separator = dialect.separator.charCodeAt(0);
    this.quote = dialect.quoting === "none" ? -1 : quote;
    this.strayQuote = dialect.quoting === "rfc4180" ? quote : -1;
  }

  /** Copies the line that starts here to `REWRITTEN`. False if it needs care. */
  unwrap(start: number): boolean {
    const { separator, quote, strayQuote, trimmed } = this;
    let from = start;
    let to = REWRITTEN;
    let trimmedCount = 0;
    for (let cell = 0; ; cell++) {
      let byte = bytes[from] as number;
      if (byte === quote) {
        for (
          byte = bytes[++from] as number;
          byte !== quote || bytes[++from] === quote;
          byte = bytes[++from] as number
        ) {
          if (byte < SPACE) return false;
          bytes[to++] = byte;
        }
        byte = bytes[from] as number;
      } else if (byte !== separator) {
        const cellStart = to;
        const before = byte === SPACE ? SPACES_BEFORE : 0;
        while (byte === SPACE) byte = bytes[++from] as number;
        for (; byte !== separator && byte >= SPACE; byte = bytes[++from] as number) {
          if (byte === strayQuote) return false;
          bytes[to++] = byte;
        }
        const after = to > cellStart && bytes[to - 1] === SPACE ? SPACES_AFTER : 0;
        while (to > cellStart && bytes[to - 1] === SPACE) to--;
        if (before + after > 0) {
          this.sides[trimmedCount] = to === cellStart ? ONLY_SPACES : before + after;
          trimmed[trimmedCount++] = cell;
        }
      }
      if (byte !== separator) break;
      bytes[to++] = UNIT_SEPARATOR;
      from++;
    }
    bytes[to] = LF;
    this.end = from;
    this.trimmedCount = trimmedCount;
    this.wasWrapped = from - start !== to - REWRITTEN;
    return bytes[from] === CR || bytes[from] === LF;
  }
}
