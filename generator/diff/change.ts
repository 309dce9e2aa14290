import type { SectionName } from "../../runtime/field.js";

/** "files": one that was valid is now refused, or gives other values. "code": a program that reads the records may no longer compile. */
export type Breaks = readonly ("files" | "code")[];

export const NOTHING: Breaks = [];
export const FILES: Breaks = ["files"];
export const CODE: Breaks = ["code"];
export const BOTH: Breaks = ["files", "code"];

export interface Change {
  spec: string;
  section: SectionName | null;
  /** Its number in the new spec, or in the old one if it was removed. */
  field: number | null;
  breaks: Breaks;
  message: string;
}

/** A change before it has a place. */
export type Difference = [text: string, breaks: Breaks];

export function breaking(files: boolean, code: boolean): Breaks {
  return files ? (code ? BOTH : FILES) : code ? CODE : NOTHING;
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
