import type { Finding } from "../diagnostics/finding.js";
import type { Spec } from "../spec/spec.js";
import { envelopeLineCount, fieldInRole } from "../tables/layout.js";
import type { Values } from "../tables/values.js";

/** Checks the footer's count against the number of records, faulty ones included. */
export function checkRecordCount(
  spec: Spec,
  footer: object | null,
  records: number,
  skipped: number,
): Finding | undefined {
  const field = fieldInRole(spec.footer, "count");
  const value = field && (footer as Values | null)?.[field.name];
  if (value === null || value === undefined) return undefined;
  const stated = Number(value);
  const envelope = envelopeLineCount(spec) + skipped;
  const count = spec.counts === "lines" ? records + envelope : records;
  if (stated === count) return undefined;
  const where = { field, value: String(value) };
  if (spec.counts === undefined && stated === records + envelope)
    return { id: "record-count/with-envelope", params: { stated, count, envelope }, ...where };
  return { id: `record-count/${spec.counts ?? "records"}`, params: { stated, count }, ...where };
}
