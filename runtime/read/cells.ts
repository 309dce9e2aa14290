import { trimSpaces } from "../characters.js";
import type { AllowableCode, Finding } from "../diagnostics.js";
import { CarefulReader } from "../fields/careful-reader.js";
import type { SplitLine } from "../input/split-cells.js";
import type { Dialect, Section } from "../layout.js";

const OTHER_SEPARATORS = [";", ",", "\t", "|"];

/** The separators to try, the spec's own first. */
export function candidateSeparators(own: readonly string[]): string[] {
  return [...new Set([...own, ...OTHER_SEPARATORS])];
}

export function nameSeparator(separator: string): string {
  return separator === "\t" ? "a tab" : `"${separator}"`;
}

/** The number of cells, less the empty ones at the end. Zero for a blank line. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => trimSpaces(cell) !== "") + 1;
}

/** A table of the bytes that blank lines are made of. */
export function blankBytes(separators: readonly string[]): Uint8Array {
  const table = new Uint8Array(256);
  for (const character of [...separators, " ", "\t", "\x1a"]) table[character.charCodeAt(0)] = 1;
  return table;
}

/** Whether a value is delivered despite this finding of `readCells`. */
export function isTolerated({ code, warning }: Finding): boolean {
  return warning === true || code === "normalized";
}

export function readCells<Value extends object>(
  section: Section<Value>,
  split: SplitLine,
  dialect: Dialect,
  allow: readonly AllowableCode[] = [],
): { value: Value; findings: Finding[] } {
  const reader = new CarefulReader(section.fields, split, dialect, allow);
  return { value: section.read(reader), findings: reader.findings };
}
