// A doubt is an error, unless the caller allows it.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import type { FluxError } from "../diagnostics/flux-error.js";
import { loadWording } from "../diagnostics/load-wording.js";
import type { Cause } from "../diagnostics/messages.js";
import type { ValidateOptions } from "../read/options.js";
import { brokenCalculations } from "../rules/check-rules.js";
import type { KeptLine } from "./kept-line.js";

/** A diagnostic for each of these lines, and the error to throw if they stop the figures. */
export async function reportDoubts(
  doubts: readonly KeptLine[],
  options: ValidateOptions,
): Promise<{ diagnostics: Diagnostic[]; error: FluxError | undefined }> {
  const log = new DiagnosticLog(options, null, await loadWording(options.lang));
  const diagnostics = doubts.map((line) => {
    const { file } = line.flux;
    return { ...log.add("body", line.line, findingOf(line, options)), ...(file !== null && { file }) };
  });
  if (log.failed) return { diagnostics, error: log.toError(diagnostics) };
  for (const warning of diagnostics) await options.onWarning?.(warning, warning.file ?? null);
  return { diagnostics, error: undefined };
}

function findingOf({ doubt, flux, record, line }: KeptLine, options: ValidateOptions): Finding {
  if (doubt !== "rule") return { id: `doubt/${doubt ?? "several"}` };
  const [broken] = brokenCalculations(flux.section, record) as [Finding];
  // A log masks what is personal.
  const { id, params } = new DiagnosticLog(options).add("body", line, broken);
  return { id: "doubt/rule", params: { rule: { id, params } as Cause }, field: broken.field };
}
