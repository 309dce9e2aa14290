import type { Finding } from "../diagnostics/finding.js";
import { MASK } from "../diagnostics/messages.js";
import type { Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import type { Enclosing } from "./enclosing.js";
import { comparable, isSameValue } from "./record-values.js";

/** The fields that differ from those of an enclosing record. Undefined if there is none. An empty one says nothing. */
export function mismatches(section: Section, record: object, enclosing: Enclosing): Finding[] | undefined {
  let findings: Finding[] | undefined;
  for (const { field, name, of, other } of factsOf(section).shared) {
    const outer = enclosing.recordOf(of);
    const own = (record as Values)[name] ?? null;
    if (!outer || own === null || isSameValue(comparable(field, own), comparable(field, outer[other]))) continue;
    const value = String(own);
    const place = { other: `${of}.${other}`, line: enclosing.lineOf(of) };
    const params = { ...place, value, otherValue: String(outer[other] ?? "") };
    const masked = { ...place, value: MASK, otherValue: MASK };
    const id = "mismatch/same-as";
    const cited = [value, params.otherValue].map((text) => ({ field, value: text }));
    findings ??= [];
    findings.push({ id, params, field, value, maskedCause: { id, params: masked }, cited });
  }
  return findings;
}
