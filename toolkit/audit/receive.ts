// What each file is, and whether it is sound.

import { createHash } from "node:crypto";
import type { Encoding, FileNameParts, Report, Spec } from "gazflux/runtime";
import { type FluxScan, isError, isFileError, scanEach } from "gazflux/tools";
import { plural, standaloneCopy } from "../../runtime/internal.js";
import { countingReads, describeSystemError, type FluxPath, isUnrelatedFile } from "../flux-paths.js";
import type { LogRange, StatusLog } from "./status-log.js";

export interface ReadContext {
  specs: readonly Spec[];
  as: string | undefined;
  asName: string | undefined;
  encoding: Encoding | undefined;
  onRead: ((bytes: number) => void) | undefined;
  log: StatusLog;
  /** Those met so far, by name. */
  series: Map<string, Series>;
}

/** The fluxes that share a run of sequence numbers. */
export interface Series {
  /** In words. */
  name: string;
  flux: string;
  distributor: string | undefined;
}

/** Kept small and flat: a folder may hold hundreds of thousands. */
export interface Received extends LogRange {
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
  /** Of its values, so that a copy with other line ends or another encoding has the same. */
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
  intact: false,
  logStart: 0,
  logEnd: 0,
};

export async function* receive(file: FluxPath, context: ReadContext): AsyncGenerator<Received> {
  const { specs, as, asName, encoding, onRead, log } = context;
  const { path } = file;
  try {
    for await (const scan of scanEach(specs, countingReads(path, onRead), { as, asName, encoding })) {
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
        digest,
        fault: describeFault(report),
        intact: spec !== null && report.diagnostics.every(({ code }) => code !== "archive"),
        logStart,
        logEnd: log.position,
      };
    }
  } catch (error) {
    const cause = describeSystemError(error);
    if (!cause) throw error;
    yield { ...UNREAD, path, label: path, digest: path, fault: `it cannot be read: ${cause}` };
  }
}

/** Logs their statuses, and returns their digest. */
async function readRecords(scan: FluxScan, log: StatusLog): Promise<string> {
  const hash = createHash("sha256");
  const add = (line: object | null): void => void hash.update(`${Object.values(line ?? {}).join("\x1f")}\x1e`);
  add(scan.lineOf("functionalHeader")?.value ?? null);
  for await (const batch of scan.batches()) {
    for (const record of batch.records) add(record);
    for (const { text } of batch.rejects) add({ text });
    if (scan.spec?.lifecycle) log.add(scan.spec.lifecycle, batch);
  }
  return hash.digest().toString("latin1", 0, 16);
}

/** An error of the whole file goes first: a cut file matters more than its last, broken line. */
function describeFault({ diagnostics, errorCount }: Report): string | undefined {
  const main = diagnostics.find(isFileError) ?? diagnostics.find(isError);
  if (!main) return undefined;
  return `${main.line === null ? "" : `line ${main.line}: `}${main.message} (${main.code}${errorCount > 1 ? `, and ${plural(errorCount - 1, "more error")}` : ""})`;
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
