import type { Diagnostic, Report } from "gazflux/runtime";
import type { SectionName } from "gazflux/tools";
import { plural } from "../../runtime/internal.js";
import { describeCounts } from "../../toolkit/report/counts.js";
import { englishRemedies } from "../../toolkit/report/english-remedies.js";
import type { Remedies } from "../../toolkit/report/remedies.js";

/** The text report's own words, in one language. */
export interface TextWords extends Record<Diagnostic["severity"] | Exclude<SectionName, "body">, string> {
  remedies: Remedies;
  /** With the spaces that the language puts around it. */
  colon: string;
  line: string;
  field: string;
  found: string;
  masked: string;
  fix: string;
  alsoAt: string;
  valid: string;
  invalid: string;
  failedOnWarnings: string;
  timesInAll(count: number): string;
  omitted(count: number): string;
  counts(report: Report): string;
  files(count: number, valid: number): string;
}

export const englishWords: TextWords = {
  remedies: englishRemedies,
  colon: ": ",
  error: "error",
  warning: "warning",
  serviceHeader: "service header",
  functionalHeader: "functional header",
  footer: "footer",
  line: "line",
  field: "field",
  found: "found",
  masked: "masked; --show-personal shows it",
  fix: "fix",
  alsoAt: "also at",
  valid: "valid",
  invalid: "invalid",
  failedOnWarnings: "failed on warnings (--strict)",
  timesInAll: (count) => `${plural(count, "time")} in all`,
  omitted: (count) => `${plural(count, "more diagnostic")} not listed; --max-diagnostics raises the limit`,
  counts: describeCounts,
  files: (count, valid) => `${plural(count, "file")}: ${valid} valid, ${count - valid} not`,
};
