import type { Diagnostic, DiagnosticCode } from "gazflux/runtime";
import type { Audience } from "../../runtime/internal.js";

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
  /** For the codes that are usually errors, where a warning calls for something else. */
  asWarning: Record<"too-long" | "pattern" | "record-count" | "total", Remedy>;
}

export function wordRemedy({ code, severity }: Diagnostic, remedies: Remedies, audience: Audience): string {
  const asWarning: Partial<Remedies["byCode"]> = severity === "warning" ? remedies.asWarning : {};
  const remedy = asWarning[code] ?? remedies.byCode[code];
  if (typeof remedy === "string") return remedy;
  if (audience === "page") return remedy[0];
  const names = Object.entries(SETTINGS).map(([name, [flag, option]]) => [
    name,
    audience === "command" ? flag : remedies.nameOption(option),
  ]);
  return remedy[0] + remedy[1](Object.fromEntries(names), audience);
}
