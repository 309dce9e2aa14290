// The first pass: what each file is, and whether it is sound.

import { createHash } from "node:crypto";
import { plural } from "../../runtime/characters.js";
import { isError, isFileError, type Report } from "../../runtime/diagnostics.js";
import type { Encoding } from "../../runtime/encodings.js";
import type { FileNameParts } from "../../runtime/file-name.js";
import { type Scan, scanEach } from "../../runtime/read/scan.js";
import type { Spec } from "../../runtime/spec.js";
import { countingReads, describeSystemError, type FluxPath, isBystander } from "../flux-paths.js";

export interface ReadContext {
  specs: readonly Spec[];
  as: string | undefined;
  encoding: Encoding | undefined;
  onRead: ((bytes: number) => void) | undefined;
}

export interface Received {
  path: string;
  /** The path, with the entry if the archive has several. */
  label: string;
  entry: string | null;
  spec: Spec | null;
  identity: Partial<FileNameParts>;
  /** Of its values, so that a copy with other line ends or another encoding has the same. */
  digest: string;
  /** Why it is invalid. */
  fault: string | undefined;
  /** False if nothing in it can be trusted. */
  intact: boolean;
}

export async function receive(file: FluxPath, { specs, as, encoding, onRead }: ReadContext): Promise<Received[]> {
  const { path } = file;
  const received: Received[] = [];
  try {
    for await (const scan of scanEach(specs, countingReads(path, onRead), { as, encoding })) {
      if (isBystander(file, scan)) continue;
      const digest = await digestOf(scan);
      const { entry, spec, identity, report } = scan;
      const intact = spec !== null && report.diagnostics.every(({ code }) => code !== "archive");
      received.push({
        path,
        label: scan.labelIn(path),
        entry,
        spec,
        identity,
        digest,
        fault: describeFault(report),
        intact,
      });
    }
  } catch (error) {
    const cause = describeSystemError(error);
    if (!cause) throw error;
    received.push({
      path,
      label: path,
      entry: null,
      spec: null,
      identity: {},
      digest: path,
      fault: `it cannot be read: ${cause}`,
      intact: false,
    });
  }
  return received;
}

async function digestOf(scan: Scan): Promise<string> {
  const hash = createHash("sha256");
  const add = (line: object | null): void => void hash.update(`${Object.values(line ?? {}).join("\x1f")}\x1e`);
  add(scan.functionalHeader);
  for await (const { records, rejects } of scan.batches()) {
    for (const record of records) add(record);
    for (const { text } of rejects) add({ text });
  }
  return hash.digest("hex");
}

/** An error of the whole file goes first: a cut file matters more than its last, broken line. */
function describeFault({ diagnostics, errorCount }: Report): string | undefined {
  const main = diagnostics.find(isFileError) ?? diagnostics.find(isError);
  if (!main) return undefined;
  return `${main.line === null ? "" : `line ${main.line}: `}${main.message} (${main.code}${errorCount > 1 ? `, and ${plural(errorCount - 1, "more error")}` : ""})`;
}

/** The series of sequence numbers that a file belongs to, in words. Undefined for a file with no such header. */
export function seriesOf({ identity: { flux, distributor, contract } }: Received): string | undefined {
  return flux === undefined
    ? undefined
    : `${flux} from ${distributor}${contract === undefined ? "" : ` for contract ${contract}`}`;
}

export function groupBy(
  files: readonly Received[],
  keyOf: (file: Received) => string | undefined,
): Map<string, Received[]> {
  const groups = new Map<string, Received[]>();
  for (const file of files) {
    const key = keyOf(file);
    if (key === undefined) continue;
    const group = groups.get(key) ?? [];
    group.push(file);
    groups.set(key, group);
  }
  return groups;
}
