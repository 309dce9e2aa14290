import type { Diagnostic, Report } from "gazflux/runtime";
import { english, plural, type SectionName, type ValueShape } from "../../runtime/internal.js";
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
  shape(shape: ValueShape): string;
  fix: string;
  alsoAt: string;
  valid: string;
  invalid: string;
  failedOnWarnings: string;
  timesInAll(count: number): string;
  omitted(count: number): string;
  suspect(count: number): string;
  damaged: string;
  cut: string;
  counts(report: Report): string;
  files(count: number, valid: number): string;
  stoppedByDoubts(count: number): string;
  inForce(counts: Record<"files" | "repeats" | "records" | "doubts" | "rejects", number>): string;
  nothingInForce: string;
  /** `command` is the one that fits the spec to the file. */
  specMayBeWrong(command: string): string;
  semicolon: string;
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
  shape: english.shape,
  fix: "fix",
  alsoAt: "also at",
  valid: "valid",
  invalid: "invalid",
  failedOnWarnings: "failed on warnings (--strict)",
  timesInAll: (count) => `${plural(count, "time")} in all`,
  omitted: (count) => `${plural(count, "more diagnostic")} not listed; --max-diagnostics raises the limit`,
  suspect: (count) => `${plural(count, "more diagnostic")} not listed, as the damage may be their cause`,
  damaged: "the archive is damaged",
  cut: "the file is cut short",
  counts: describeCounts,
  files: (count, valid) => `${plural(count, "file")}: ${valid} valid, ${count - valid} not`,
  stoppedByDoubts: (count) => `no record is given, because of ${plural(count, "doubt")}`,
  inForce: ({ files, repeats, records, doubts, rejects }) =>
    `${plural(files, "file")}${repeats > 0 ? ` (${plural(repeats, "repeat")})` : ""}: ${plural(records, "record")} in force, ${plural(doubts, "doubt")}${rejects > 0 ? `, ${plural(rejects, "faulty line")} left out` : ""}`,
  nothingInForce: "no record is given, as a file failed",
  specMayBeWrong: (command) =>
    `nearly every line fails alike, so the spec may be wrong, rather than the file; see what it would have to change: ${command}`,
  semicolon: "; ",
};
