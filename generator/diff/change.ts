import type { SectionName } from "../../runtime/tables/field.js";

/**
 * What a change breaks. "files": a valid file is now refused, or gives other values. "code": a program that reads the
 * records may no longer compile. "meaning": the values mean something else, or are checked less, and nothing would show
 * it.
 */
export const BREAK_KINDS = ["files", "code", "meaning"] as const;
export type Breaks = readonly (typeof BREAK_KINDS)[number][];

export const NOTHING: Breaks = [];
export const FILES: Breaks = ["files"];
export const CODE: Breaks = ["code"];
export const BOTH: Breaks = ["files", "code"];

export const MEANING: Breaks = ["meaning"];

export interface Change {
  spec: string;
  section: SectionName | null;
  /** The record type, in a body that has several. */
  recordType?: string;
  /** Its number in the new spec, or in the old one if it was removed. */
  field: number | null;
  breaks: Breaks;
  message: string;
}

/** A change, before it is given its section and its field. */
export type Difference = [text: string, breaks: Breaks];

export function breaking(files: boolean, code: boolean, meaning = false): Breaks {
  return [...(files ? FILES : []), ...(code ? CODE : []), ...(meaning ? MEANING : [])];
}

/** `subject old → new`, or nothing if the two are the same. */
export function changed(
  subject: string,
  before: string | undefined,
  after: string | undefined,
  breaks: Breaks = NOTHING,
): Difference[] {
  return before === after ? [] : [[`${subject}${subject && " "}${before ?? "none"} → ${after ?? "none"}`, breaks]];
}
