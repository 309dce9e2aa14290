// A short line was trimmed by an editor, or else lost characters in its middle, which shifts every value after them.

import type { Finding } from "../diagnostics/finding.js";
import { kinds } from "../kinds/table.js";
import type { Field } from "../tables/field.js";
import type { Dialect } from "../tables/layout.js";

const LISTED_LINES = 10;

/** Whether a line that ends inside this field may have lost characters, where nothing else would show it. */
export function mayHideLoss({ kind, mandatory, filler, value, align }: Field, { trimmed }: Dialect): boolean {
  if (align === "right") return kinds[kind].content !== "digits";
  return kind === "text" && mandatory && !filler && value === undefined && !trimmed;
}

/** Follows one file, to tell whether it was trimmed. */
export class ShortLines {
  /** A line of full length ends with a space. */
  keepsSpaces = false;
  count = 0;
  private readonly lines: number[] = [];

  /** Any more short lines are only counted. */
  get isListFull(): boolean {
    return this.count >= LISTED_LINES;
  }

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
