// `gazflux/audit`: checks across all the files received. Node only.

import { stat } from "node:fs/promises";
import type { AllowableCode, Spec, ValidateOptions } from "gazflux/runtime";
import { type AbortOptions, type Encoding, earlierFirst } from "../../runtime/internal.js";
import { localDayOf, requireDay } from "../days.js";
import { listFluxPaths } from "../flux-paths.js";
import { givenSpecs } from "../given-specs.js";
import type { AuditFinding, AuditResult } from "./findings.js";
import { findGaps } from "./gaps.js";
import { findBrokenLifecycles } from "./lifecycle.js";
import { type ReceivedFlux, receive } from "./receive.js";
import { findInvalidFiles, findRepeats, withoutExtractedCopies, withoutRepeats } from "./repeats.js";
import { emptyFolder, findSilences } from "./silence.js";
import { StatusLog } from "./status-log.js";

export type { AuditFinding, AuditResult };

export interface AuditOptions extends AbortOptions {
  /** As in `2025-01-31`. Default: the machine's date. */
  today?: string | undefined;
  /** Report only on files of this day or later. Older files are still read, to know what came before. */
  since?: string | undefined;
  /** The most days that a feed may go without a file. Default: no limit. */
  maxSilence?: number | undefined;
  /** Errors to take as warnings, as for `decode`. */
  allow?: readonly AllowableCode[] | undefined;
  /** Default: the built-in specs. A generated folder's index exports its own `specs`. */
  specs?: readonly Spec[] | undefined;
  /** The id of the spec to read every file with. */
  as?: string | undefined;
  /** @internal As for `decode`. */
  audience?: ValidateOptions["audience"];
  /** The files' encoding, as for `decode`. */
  encoding?: Encoding | undefined;
  /** Told the size of each read, to show progress. */
  onRead?: ((bytes: number) => void) | undefined;
}

/** Throws if one of the paths does not exist. A file that cannot be read is a finding. */
export async function audit(paths: string | readonly string[], options: AuditOptions = {}): Promise<AuditResult> {
  const { today = localDayOf(new Date()), since, maxSilence, as, audience, encoding, allow, onRead, signal } = options;
  signal?.throwIfAborted();
  requireDay("today", today);
  if (since !== undefined) requireDay("since", since);
  if (maxSilence !== undefined && !(maxSilence >= 0))
    throw new RangeError(`maxSilence must be a number of days, not ${maxSilence}`);
  const specs = givenSpecs(options);
  const log = new StatusLog();
  const context = { specs, options: { as, audience, encoding, allow, signal }, onRead, log, series: new Map() };
  try {
    const received: ReceivedFlux[] = [];
    const empty: string[] = [];
    for (const path of [paths].flat()) {
      await stat(path);
      const before = received.length;
      for (const file of listFluxPaths(path)) for await (const flux of receive(file, context)) received.push(flux);
      if (!received.slice(before).some(({ series, spec }) => series ?? spec)) empty.push(path);
    }
    const files = withoutExtractedCopies(received).sort(inHeaderOrder);
    const recent = files.filter(({ day }) => !since || !day || day >= since);
    const labels = new Set(recent.map(({ label }) => label));
    const findings = [
      ...findInvalidFiles(files),
      ...findRepeats(files),
      ...findGaps(files, specs, today),
      ...findBrokenLifecycles(withoutRepeats(files), log),
    ].filter((finding) => finding.files.some((label) => labels.has(label)));
    // `since` does not apply here: the longer a feed has been silent, the older its last file.
    const silences =
      maxSilence === undefined ? [] : [...empty.map(emptyFolder), ...findSilences(files, today, maxSilence)];
    return { fileCount: recent.length, findings: [...findings, ...silences] };
  } finally {
    log.close();
  }
}

function inHeaderOrder(a: ReceivedFlux, b: ReceivedFlux): number {
  return earlierFirst({ header: a, sortKey: "" }, { header: b, sortKey: "" });
}
