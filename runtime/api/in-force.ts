import type { Report } from "../diagnostics/diagnostic.js";
import { Arbiter } from "../in-force/arbiter.js";
import { Copies } from "../in-force/copies.js";
import { reportDoubts } from "../in-force/doubts.js";
import { DOUBT_KINDS, type DoubtKind, type KeptLine } from "../in-force/kept-line.js";
import { isOneFile, type Source } from "../input/source.js";
import { pulled, releaseUnread } from "../input/streams.js";
import type { ReadOptions } from "../read/options.js";
import { reportOf, throwIfFailed } from "../read/report.js";
import { scanSource } from "../read/scan-source.js";
import { isStrayFile } from "../read/stray-file.js";
import { listSpecs } from "../spec/catalog.js";
import type { FluxDocument } from "../spec/document.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { recordTypesOf } from "../tables/layout.js";
import { blankRecord } from "../tables/slots.js";
import type { Values } from "../tables/values.js";

export type Sources = Iterable<Source> | AsyncIterable<Source>;

export type InForceOptions = Omit<ReadOptions, "name">;

/** A record, and where it came from. */
export interface SourcedRecord<Value, Id extends string = string> {
  doubt: DoubtKind | null;
  record: Value;
  /** The id of the spec that read it. */
  spec: Id;
  /** With its entry, in an archive of several fluxes. Null for a source that has no name. */
  file: string | null;
  line: number;
}

/** A line that a person must look at. It may or may not be in force. */
export interface Doubt<Value> extends SourcedRecord<Value> {
  doubt: DoubtKind;
}

export interface InForceResult<Value, Sourced = SourcedRecord<Value>> {
  /** In the order of their files' headers, then of their lines. */
  records: Value[];
  /** Empty unless `allow` has `doubt`. */
  doubts: (Sourced & { doubt: DoubtKind })[];
  /** The same as `records`, each with its spec, its file, its line and its doubt. */
  entries: Sourced[];
  /** The report on each flux that was read, with its warnings. */
  reports: (Report & { file: string | null })[];
}

/** Over these documents. Testing an entry's `spec` narrows its record. */
export type InForceResultOf<Document extends FluxDocument, Type = unknown> = InForceResult<
  Extract<Document["records"][number], Type>,
  Document extends FluxDocument ? SourcedRecord<Extract<Document["records"][number], Type>, Document["spec"]> : never
>;

/** A record of an older version, with the fields that it lacks as null. */
export type Upgraded<Old, Value> = Old extends object
  ? Old & { [Key in Exclude<keyof Value, keyof Old>]: null }
  : never;

export interface InForce<Value extends object, Sourced = SourcedRecord<Value>> {
  /**
   * The records that no later line has replaced or deleted, whatever the order of the files. It reads this version
   * and those that it extends. If one file fails, or a line is in doubt, it throws a `FluxError`.
   */
  (sources: Sources, options?: InForceOptions): Promise<InForceResult<Value, Sourced>>;
}

export interface InForceOfAny<Document extends FluxDocument> {
  /**
   * The records that no later line has replaced or deleted, whatever the order and the version of the files. With `flux`,
   * the files of other fluxes are left aside. If one file fails, or a line is in doubt, it throws a `FluxError`.
   */
  <Flux extends Document["flux"] = Document["flux"]>(
    sources: Sources,
    options?: InForceOptions & { flux?: Flux | undefined },
  ): Promise<InForceResultOf<Extract<Document, { flux: Flux }>>>;
}

/** `Type` picks the record type that has the identity, in a body of several. */
export interface InForceOfFlux<Document extends FluxDocument, Type = unknown> {
  /**
   * The records that no later line has replaced or deleted, whatever the order and the version of the files. If one file
   * fails, or a line is in doubt, it throws a `FluxError`.
   */
  (sources: Sources, options?: InForceOptions): Promise<InForceResultOf<Document, Type>>;
}

/** `older` are the earlier versions of its flux, oldest first. Each reads its own files, and gains the fields that it lacks. */
export function inForceReader<Value extends object, Sourced>(spec: Spec, ...older: Spec[]): InForce<Value, Sourced> {
  return anyInForceReader(older.length > 0 ? [...older, spec] : spec, spec);
}

/** For the root module and for a flux's. Each gives the result its own type. */
export function anyInForceReader(
  catalog: Catalog,
  newest?: Spec,
): (sources: Sources, options?: InForceOptions) => Promise<never> {
  return (sources, options = {}) => {
    const given = Array.isArray(sources) ? sources : [sources];
    return judge(catalog, sources, options, newest).finally(() => releaseUnread(given)) as Promise<never>;
  };
}

async function judge(
  catalog: Catalog,
  sources: Sources,
  options: InForceOptions & { flux?: string | null | undefined },
  newest: Spec | undefined,
): Promise<InForceResult<Values>> {
  options.signal?.throwIfAborted();
  const { flux: wanted, onReject } = options;
  if (isOneFile(sources))
    throw new TypeError("inForce takes a list of sources, such as fromFolder(path) or [fromFile(path)]");
  if (wanted !== undefined && !listSpecs(catalog).some(({ flux }) => flux === wanted))
    throw new RangeError(`no spec has the flux ${JSON.stringify(wanted)}`);
  const arbiter = new Arbiter(catalog, { newest, holdsRecords: true });
  const copies = new Copies(true);
  const reports: InForceResult<Values>["reports"] = [];
  for await (const source of Symbol.asyncIterator in sources ? pulled(sources, options.signal) : sources) {
    for await (const scan of scanSource(catalog, source, options)) {
      if (typeof source === "object" && "inFolder" in source && isStrayFile(scan.sourceName ?? "", scan)) continue;
      if (wanted !== undefined && scan.spec && scan.spec.flux !== wanted) continue;
      const { batches } = await copies.admit(scan, scan.label);
      for await (const { rejects } of batches ? arbiter.read(scan, batches, scan.label) : [])
        for (const reject of rejects) await onReject?.(reject);
      throwIfFailed(scan, options);
      reports.push({ file: scan.label, ...reportOf(scan) });
    }
  }
  const { inForce, doubts } = await arbiter.judge();
  const { error } = await reportDoubts(doubts, options);
  if (error) throw error;
  const sourced = (line: KeptLine): SourcedRecord<Values> =>
    withSource(newest && line.flux.spec !== newest ? upgraded(line, newest) : line);
  const entries: SourcedRecord<Values>[] = [];
  for await (const lines of inForce()) for (const line of lines) entries.push(sourced(line));
  return {
    records: entries.map(({ record }) => record),
    doubts: doubts.map(sourced) as Doubt<Values>[],
    entries,
    reports,
  };
}

export function withSource({ doubt, record, flux, line }: KeptLine): SourcedRecord<Values> {
  return { doubt: doubt && DOUBT_KINDS[doubt], record, spec: flux.spec.id, file: flux.file, line };
}

function upgraded(line: KeptLine, spec: Spec): KeptLine {
  const type = recordTypesOf(spec).find(({ recordType }) => recordType === line.flux.section.recordType);
  return Object.assign(line, { record: Object.assign(type ? blankRecord(type) : {}, line.record) });
}
