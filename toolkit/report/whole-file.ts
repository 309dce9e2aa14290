// A file that fails as a whole says so before anything else.

import type { Diagnostic, Report } from "gazflux/runtime";
import { fileErrorsFirst, isFileError } from "../../runtime/internal.js";

export interface ListedFaults {
  /** Why the file fails as a whole, if it does. */
  failure: Diagnostic | undefined;
  /** That reason, if the file did not arrive as it was sent. */
  harm: "damaged" | "cut" | undefined;
  listed: Diagnostic[];
  /** How many others are left out because damage may have caused them. */
  suspectCount: number;
  /** How many others the report had no room for. */
  omittedCount: number;
}

/** Whether the archive's bytes are not those that were sent. Unpacking it by hand may then give a file that looks valid. */
export function isDamage({ id }: Diagnostic): boolean {
  return id === "archive/crc" || id === "archive/gzip" || id === "archive/directory" || id === "limit/oversized";
}

/** A report's diagnostics, as they are best shown to people. */
export function listFaults({ diagnostics, omittedCount }: Report): ListedFaults {
  const all = fileErrorsFirst(diagnostics);
  const failure = all.slice(0, 1).find(isFileError);
  if (!failure || !isDamage(failure)) {
    const harm = failure?.code === "missing-footer" ? "cut" : undefined;
    return { failure, harm, listed: all, suspectCount: 0, omittedCount };
  }
  return { failure, harm: "damaged", listed: [failure], suspectCount: all.length - 1 + omittedCount, omittedCount: 0 };
}
