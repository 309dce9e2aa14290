import type { Finding } from "../diagnostics/finding.js";
import type { SectionName } from "../tables/field.js";
import type { Section } from "../tables/layout.js";
import type { Slot } from "../tables/slots.js";

/** A line that was just written, and has no line end yet. */
export interface WrittenLine {
  /** Null for the line of column names. */
  section: SectionName | null;
  number: number;
  /** Where it starts in the sink. */
  start: number;
  /** How many cells it has. */
  cellCount: number;
}

/** Writes lines into a sink. It is apart from `LineCodec`, so that a bundle that only decodes can leave it out. */
export interface WritingCodec {
  /** Adds the faults of each value to `findings`. A plain section has no `slots`. */
  write(section: Section, value: object, cellCount: number, slots?: readonly Slot[]): void;
  writeLabels?(cellCount: number): void;
  readonly findings: Finding[];
  /** Checks the whole line, and returns a fault if it would not be read back as it was meant. */
  readBack(line: WrittenLine): Finding | undefined;
}
