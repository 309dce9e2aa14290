// What a codec needs to know of record types, even for a body that has one.

import type { Finding } from "../diagnostics/finding.js";
import type { RecordType, Section } from "../tables/layout.js";
import type { Enclosing } from "./enclosing.js";

/** Stands for the type of a line that has no known tag. No cells fit it. */
export const UNKNOWN_TYPE: Section = { fields: [], read: () => ({}), write() {} };

/** Tells a line's record type. */
export interface TypeFinder {
  /** How many characters of a fixed-width line it may look at. */
  readonly longest: number;
  /** The type of a delimited line. */
  ofCells(cells: readonly string[]): Section;
  /** The type of a fixed-width line. */
  ofLine(text: string): Section;
  /** The type of the line that starts here, on the fast path. In fixed width it ends at `end`, and `separator` is NaN. Undefined if it needs care. */
  ofBytes(bytes: Uint8Array, start: number, end: number, separator: number): RecordType | undefined;
  /** `tag` is the part of the line that would hold a tag. */
  unknownTypeFinding(tag: string, text: string): Finding;
}

/** The counts of a line's repeats, if it is of this type. Undefined if it cannot be. */
export type CountsIn = (type: Section, line: string | readonly string[]) => readonly number[] | undefined;

/** Whether any line can be of this type. The one table of a plain body is such a type. */
export function isDefaultType(type: Section & Partial<RecordType>): boolean {
  return type !== UNKNOWN_TYPE && !type.tag && !type.when;
}

/** The first enclosing record that chooses this type, and whose values are not known. */
export function unknownChooser({ when }: Section & Partial<RecordType>, enclosing: Enclosing): string | undefined {
  return when?.find(({ of }) => of !== undefined && enclosing.recordOf(of) === null)?.of;
}
