import type { Values } from "../document.js";
import type { Layout, Section } from "../layout.js";
import { requireRecordType } from "../write/shape.js";

/** The table of a record's type. Throws a `FluxError` if it has no known one; `place` then says which record it is. */
export function typeOfRecord(layout: Layout, record: Values, place?: string): Section {
  return requireRecordType(layout, record, { place });
}
