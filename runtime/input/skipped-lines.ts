// The lines that a spec's `dialect.skip` passes over.

import type { Dialect } from "../tables/layout.js";

/** A line that `dialect.skip` matched. */
export interface SkippedLine {
  line: number;
  text: string;
}

const compiled = /* @__PURE__ */ new WeakMap<readonly string[], RegExp[]>();

export function isSkipped({ skip }: Pick<Dialect, "skip">, text: string): boolean {
  if (!skip) return false;
  let patterns = compiled.get(skip);
  if (!patterns) {
    patterns = skip.map((source) => new RegExp(`^(?:${source})$`, "su"));
    compiled.set(skip, patterns);
  }
  return patterns.some((pattern) => pattern.test(text));
}

/** Those of one file. */
export class SkippedLines {
  count = 0;
  /** If it is set, each line is added to it. */
  untold: SkippedLine[] | undefined;
  /** 1 for each byte that such a line can start with. Undefined if the spec skips no line. */
  starts: Uint8Array | undefined;
  private dialect: Pick<Dialect, "skip"> = {};

  /** From now on, the lines to skip are this dialect's. */
  follow(dialect: Dialect): void {
    const { skip, skipStarts } = dialect;
    this.dialect = dialect;
    this.starts = skip && new Uint8Array(256).fill(1, skipStarts === undefined ? 0 : 0x80);
    if (this.starts) for (const character of skipStarts ?? "") this.starts[character.charCodeAt(0)] = 1;
  }

  matches(text: string): boolean {
    return isSkipped(this.dialect, text);
  }

  add({ number, text }: { number: number; text: string }): void {
    this.count++;
    this.untold?.push({ line: number, text });
  }
}
