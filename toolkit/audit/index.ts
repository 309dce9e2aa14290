// `gazflux/audit`: checks across all the files received. Node only.

import { stat } from "node:fs/promises";
import type { Encoding, Spec } from "gazflux/runtime";
import { specs as builtInSpecs } from "../../generated/index.js";
import { toCanonicalDate } from "../../runtime/internal.js";
import { localToday } from "../days.js";
import { listFluxPaths } from "../flux-paths.js";
import type { AuditFinding, AuditResult } from "./findings.js";
import { findGaps } from "./gaps.js";
import { findBrokenLifecycles } from "./lifecycle.js";
import { type Received, receive } from "./receive.js";
import { findRepeats, withoutExtractedCopies, withoutRepeats } from "./repeats.js";
import { StatusLog } from "./status-log.js";

export type { AuditFinding, AuditResult };

export interface AuditOptions {
  /** As in `2025-01-31`. Default: the machine's date. */
  today?: string | undefined;
  /** Default: the built-in specs. A generated folder's index exports its own `specs`. */
  specs?: readonly Spec[] | undefined;
  /** The id of the spec to read every file with. */
  as?: string | undefined;
  /** @internal As for `decode`. */
  asName?: string | undefined;
  /** The files' encoding, as for `decode`. */
  encoding?: Encoding | undefined;
  /** Told the size of each read, to show progress. */
  onRead?: ((bytes: number) => void) | undefined;
}

/** Throws if one of the paths does not exist. A file that cannot be read is a finding. */
export async function audit(
  paths: string | readonly string[],
  { today = localToday(), specs = builtInSpecs, as, asName, encoding, onRead }: AuditOptions = {},
): Promise<AuditResult> {
  if (!toCanonicalDate("date", today)) throw new RangeError(`today must be a day such as 2025-01-31, not "${today}"`);
  const log = new StatusLog();
  const context = { specs, as, asName, encoding, onRead, log, series: new Map() };
  try {
    const received: Received[] = [];
    for (const path of [paths].flat()) {
      await stat(path);
      for (const file of await listFluxPaths(path))
        for await (const flux of receive(file, context)) received.push(flux);
    }
    return examine(received, log, specs, today);
  } finally {
    log.close();
  }
}

function examine(received: readonly Received[], log: StatusLog, specs: readonly Spec[], today: string): AuditResult {
  const files = withoutExtractedCopies(received).sort(inHeaderOrder);
  const findings = [
    ...files.flatMap(({ label, fault }): AuditFinding[] =>
      fault ? [{ severity: "error", code: "invalid-file", files: [label], message: fault }] : [],
    ),
    ...findRepeats(files),
    ...findGaps(files, specs, today),
    ...findBrokenLifecycles(withoutRepeats(files), log),
  ];
  return { fileCount: files.length, findings };
}

function inHeaderOrder(a: Received, b: Received): number {
  return (a.created ?? "").localeCompare(b.created ?? "") || (a.sequence ?? 0) - (b.sequence ?? 0) || a.part - b.part;
}
