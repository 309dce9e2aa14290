import { plural } from "../characters.js";
import type { Finding } from "../diagnostics.js";
import type { Values } from "../document.js";
import { envelopeLineCount, fieldInRole } from "../layout.js";
import type { Spec } from "../spec.js";

/** Holds the footer's count to the number of records that were met, sound or not. */
export function checkRecordCount(spec: Spec, footer: object | null, records: number): Finding | undefined {
  const field = fieldInRole(spec.footer, "count");
  const value = field && (footer as Values | null)?.[field.name];
  if (value === null || value === undefined) return undefined;
  const count = Number(value);
  const envelope = envelopeLineCount(spec);
  if (count === (spec.counts === "lines" ? records + envelope : records)) return undefined;
  const withEnvelope = spec.counts === undefined && count === records + envelope;
  const found = spec.counts === "lines" ? plural(records + envelope, "line") : plural(records, "record");
  const cause = withEnvelope
    ? `the footer says ${count} for ${found}, so it seems to count the headers and itself; if it does not, ${plural(envelope, "record")} may be missing`
    : `the footer says ${count}, but the file has ${found}`;
  return { code: "record-count", cause, field, value: String(value), warning: withEnvelope };
}
