// A file that fails as a whole says so before anything else.

import type { Diagnostic, Report } from "gazflux/runtime";
import { isFileError } from "gazflux/tools";
import { fileErrorsFirst } from "../../runtime/internal.js";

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

/** A report's diagnostics, as they are best shown to people. */
export function listFaults({ diagnostics, omittedCount }: Report): ListedFaults {
  const all = fileErrorsFirst(diagnostics);
  const failure = all.slice(0, 1).find(isFileError);
  if (failure?.id !== "archive/crc" && failure?.id !== "archive/directory") {
    const harm = failure?.code === "missing-footer" ? "cut" : undefined;
    return { failure, harm, listed: all, suspectCount: 0, omittedCount };
  }
  return { failure, harm: "damaged", listed: [failure], suspectCount: all.length - 1 + omittedCount, omittedCount: 0 };
}
