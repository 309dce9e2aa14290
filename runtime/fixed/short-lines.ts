// A short line was trimmed by an editor, or else lost characters in its middle, which shifts every value after them.

import type { Finding } from "../diagnostics/finding.js";

const LISTED_LINES = 10;

/** Follows one file, to tell whether it was trimmed. */
export class ShortLines {
  /** A line of full length ends with a space. */
  keepsSpaces = false;
  private count = 0;
  private readonly lines: number[] = [];

  add(line: number): void {
    if (++this.count <= LISTED_LINES) this.lines.push(line);
  }

  /** An editor trims every line. So if only a few are short while others keep their spaces, it was not an editor. */
  check(lineCount: number): Finding | undefined {
    const { count, lines } = this;
    if (count === 0 || !this.keepsSpaces || count * 10 >= lineCount) return undefined;
    return { id: "line-length/not-trimmed", params: { count, lines } };
  }
}
