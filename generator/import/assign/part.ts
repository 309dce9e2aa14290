import type { SectionName } from "../../../runtime/tables/field.js";
import type { FieldTable } from "../guide.js";
import type { Tag } from "./tags.js";

/** A table, and what it is to the spec: a section, or a record type of the body. */
export interface Part {
  table: FieldTable;
  section: SectionName;
  /** `tag` is the spec's key: there is none for a constant in mid-line. */
  type?: { name: string; tag: string | undefined };
  /** The constant by which its lines are known. */
  mark?: Tag | undefined;
}

export function recordType(table: FieldTable, name: string, mark: Tag | undefined): Part {
  const tag = mark?.startsLine && mark.values.length === 1 ? mark.values[0] : undefined;
  return { table, section: "body", type: { name, tag }, mark };
}
