// What each file is, and whether it is sound.

import { stat } from "node:fs/promises";
import type { FileNameParts, Spec, ValidateOptions } from "gazflux/runtime";
import { type FluxScan, scanEach } from "gazflux/tools";
import { ContentDigest, standaloneCopy } from "../../runtime/internal.js";
import { localDayOf } from "../days.js";
import { describeFault } from "../describe-fault.js";
import { countingReads, type FluxPath, isUnrelatedFile } from "../flux-paths.js";
import { describeSystemError } from "../system-error.js";
import type { LogRange, StatusLog } from "./status-log.js";

export interface ReadContext {
  specs: readonly Spec[];
  options: ValidateOptions;
  onRead: ((bytes: number) => void) | undefined;
  log: StatusLog;
  /** Those met so far, by name. */
  series: Map<string, Series>;
}

/** The fluxes that share a run of sequence numbers. */
export interface Series {
  /** Its name in a finding. */
  name: string;
  flux: string;
  distributor: string | undefined;
}

/** Kept small and flat: a folder may hold hundreds of thousands. */
export interface ReceivedFlux extends LogRange {
  path: string;
  /** The path, with the entry if the archive has several. */
  label: string;
  entry: string | null;
  spec: Spec | null;
  /** Undefined for a file with no such header, like the sequence and the time of creation. */
  series: Series | undefined;
  sequence: number | undefined;
  part: number;
  created: string | undefined;
  /** The day that its header gives or, failing that, the date of the file on disk. */
  day: string | undefined;
  /** A digest of its values, so that a copy with other line ends or another encoding has the same one. */
  digest: string;
  /** Why it is invalid. */
  fault: string | undefined;
  /** False if nothing in it can be trusted. */
  intact: boolean;
}

const UNREAD = {
  entry: null,
  spec: null,
  series: undefined,
  sequence: undefined,
  part: 1,
  created: undefined,
  day: undefined,
  intact: false,
  logStart: 0,
  logEnd: 0,
};

export async function* receive(file: FluxPath, context: ReadContext): AsyncGenerator<ReceivedFlux> {
  const { specs, options, onRead, log } = context;
  const { path } = file;
  try {
    for await (const scan of scanEach(specs, countingReads(path, onRead), options)) {
      if (isUnrelatedFile(file, scan)) continue;
      const logStart = log.position;
      const digest = await readRecords(scan, log);
      const { entry, spec, identity, report } = scan;
      yield {
        path,
        label: scan.labelIn(path),
        entry,
        spec,
        series: seriesOf(identity, context.series),
        sequence: identity.sequence,
        part: identity.part ?? 1,
        created: identity.created && standaloneCopy(identity.created),
        day: identity.created?.slice(0, 10) ?? localDayOf((await stat(path)).mtime),
        digest,
        fault: describeFault(report),
        intact: spec !== null && report.diagnostics.every(({ code }) => code !== "archive"),
        logStart,
        logEnd: log.position,
      };
    }
  } catch (error) {
    options.signal?.throwIfAborted();
    const cause = describeSystemError(error);
    if (!cause) throw error;
    yield { ...UNREAD, path, label: path, digest: path, fault: `it cannot be read: ${cause}` };
  }
}

/** Logs their statuses, and returns their digest. */
async function readRecords(scan: FluxScan, log: StatusLog): Promise<string> {
  const content = new ContentDigest();
  for await (const batch of scan.records()) {
    await content.add(batch);
    if (scan.spec?.lifecycle) log.add(scan.spec.lifecycle, batch);
  }
  return content.value();
}

function seriesOf(
  { flux, distributor, contract }: Partial<FileNameParts>,
  known: Map<string, Series>,
): Series | undefined {
  if (flux === undefined) return undefined;
  const name = `${flux} from ${distributor}${contract === undefined ? "" : ` for contract ${contract}`}`;
  if (!known.has(name)) known.set(name, { name, flux, distributor });
  return known.get(name);
}
