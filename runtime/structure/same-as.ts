import type { Finding } from "../diagnostics/finding.js";
import { MASK } from "../diagnostics/messages.js";
import { isSameValue } from "../layout/record-values.js";
import type { Values } from "../spec/document.js";
import type { Section } from "../spec/layout.js";
import type { Enclosing } from "./enclosing.js";

/** The fields that differ from those of an enclosing record. Undefined if there is none. An empty one says nothing. */
export function mismatches({ fields }: Section, record: object, enclosing: Enclosing): Finding[] | undefined {
  let findings: Finding[] | undefined;
  for (const field of fields) {
    const { sameAs } = field;
    if (sameAs === undefined) continue;
    const outer = enclosing.recordOf(sameAs.of);
    const own = (record as Values)[field.name] ?? null;
    if (!outer || own === null || isSameValue(own, outer[sameAs.field])) continue;
    const value = String(own);
    const place = { other: `${sameAs.of}.${sameAs.field}`, line: enclosing.lineOf(sameAs.of) };
    const params = { ...place, value, otherValue: String(outer[sameAs.field] ?? "") };
    const masked = { ...place, value: MASK, otherValue: MASK };
    const id = "mismatch/same-as";
    findings ??= [];
    findings.push({ id, params, field, value, maskedCause: field.personal ? { id, params: masked } : undefined });
  }
  return findings;
}
