// With `tolerant: false`, what would be read with a warning is refused.

import { type Finding, isNormalized } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { layoutFault } from "../kinds/date-spellings.js";
import { unknownCodeCause } from "../kinds/nearest-codes.js";
import type { Field } from "../tables/field.js";

/** `findings` are one cell's, and `text` is that cell without its padding. A number may still have spaces around it. */
export function isRespelled(findings: readonly Finding[], text: string): boolean {
  return findings.some((finding) => {
    const { id, field } = finding;
    if (!isNormalized(finding) || field?.kind === "text") return false;
    return id !== "normalized/spaces" || !field?.numeric || text === "";
  });
}

export function otherSpellingCause(text: string, field: Field): Cause {
  if (field.codes) return unknownCodeCause(text, field.codes);
  if (field.numeric) return { id: "invalid-number/not-a-number" };
  return field.kind === "timestamp" ? { id: "invalid-date/timestamp" } : layoutFault(text, field);
}
