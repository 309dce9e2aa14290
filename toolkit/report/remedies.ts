import type { Diagnostic, DiagnosticCode, MessageId } from "gazflux/runtime";
import type { Audience } from "../../runtime/internal.js";
import { isDamage } from "./whole-file.js";

/** A setting, as a flag and as an option of the library. */
const SETTINGS = {
  allowTooLong: ["--allow too-long", 'allow: ["too-long"]'],
  allowPattern: ["--allow pattern", 'allow: ["pattern"]'],
  allowRecordCount: ["--allow record-count", 'allow: ["record-count"]'],
  allowTotal: ["--allow total", 'allow: ["total"]'],
  as: ["--as ID", '"as"'],
  encoding: ["--encoding", '"encoding"'],
  maxEntryBytes: ["--max-entry-bytes", '"maxEntryBytes"'],
} as const;

type SettingNames = Record<keyof typeof SETTINGS, string>;

/** What anyone can do. Then, for those who have flags or options and a spec to edit, the rest of the sentence. */
type Remedy = string | readonly [anyone: string, more: (names: SettingNames, audience: Audience) => string];

/** The remedies in one language. */
export interface Remedies {
  nameOption(option: string): string;
  byCode: Record<DiagnosticCode, Remedy>;
  /** For the faults that their code's remedy would make worse, or not mend. */
  byCase: Record<Case, Remedy>;
  /** For the codes that are usually errors, where a warning calls for something else. */
  asWarning: Record<"too-long" | "pattern" | "record-count" | "total", Remedy>;
}

type Case = "damaged" | "moved" | "tooFewFields" | "tooShort" | "lastSeparator" | "noHeader" | "otherCount";

const CASES: Partial<Record<MessageId, Case>> = {
  "field-count/moved": "moved",
  "line-length/moved": "moved",
  "field-count/ends-with-separator": "lastSeparator",
  "field-count/no-trailing-separator": "tooFewFields",
  "field-count/record-for-header": "noHeader",
  "field-count/footer-for-header": "noHeader",
  "field-count/too-wide-for-header": "noHeader",
  "field-count/ends-before-header": "noHeader",
  "field-count/no-count": "otherCount",
  "field-count/repeat": "otherCount",
  "field-count/open-repeat": "otherCount",
  "line-length/repeat": "otherCount",
  "line-length/in-text": "tooShort",
  "line-length/not-trimmed": "tooShort",
  "line-length/last-record": "tooShort",
};

function caseOf(diagnostic: Diagnostic): Case | undefined {
  const { id, params } = diagnostic;
  if (isDamage(diagnostic)) return "damaged";
  if (id !== "field-count/record" && id !== "field-count/envelope") return id && CASES[id];
  const { count } = params;
  const widths = id === "field-count/record" ? params.widths : [params.expected];
  // Between two legal widths, it is taken for the nearer.
  const [nearest = 0] = widths.toSorted((a, b) => Math.abs(a - count) - Math.abs(b - count));
  return count < nearest ? "tooFewFields" : undefined;
}

export function wordRemedy(diagnostic: Diagnostic, remedies: Remedies, audience: Audience): string {
  const { code, severity } = diagnostic;
  const own = caseOf(diagnostic);
  const asWarning: Partial<Remedies["byCode"]> = severity === "warning" ? remedies.asWarning : {};
  const remedy = own ? remedies.byCase[own] : (asWarning[code] ?? remedies.byCode[code]);
  if (typeof remedy === "string") return remedy;
  if (audience === "page") return remedy[0];
  const names = Object.entries(SETTINGS).map(([name, [flag, option]]) => [
    name,
    audience === "command" ? flag : remedies.nameOption(option),
  ]);
  return remedy[0] + remedy[1](Object.fromEntries(names), audience);
}
