import type { Section } from "gazflux/runtime";
import { type Layout, requireRecordType, type Values } from "../../runtime/internal.js";

/** The table of a record's type. Throws a `FluxError` if it has no known one; `place` then says which record it is. */
export function typeOfRecord(layout: Layout, record: Values, place?: string): Section {
  return requireRecordType(layout, record, { place });
}
