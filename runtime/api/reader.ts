// What `open` gives.

import type { Diagnostic, Report } from "../diagnostics/diagnostic.js";
import { flattened } from "../input/flattened.js";
import { releasing } from "../input/stopping.js";
import type { Batch } from "../read/batch.js";
import type { ReadOptions } from "../read/options.js";
import { reportOf, throwIfFailed } from "../read/report.js";
import type { Scan } from "../read/scan.js";
import type { FluxDocument } from "../spec/document.js";
import type { Values } from "../tables/values.js";

export interface Entry<Value> {
  record: Value;
  line: number;
  warnings: Diagnostic[];
}

/**
 * The keys that an entry gains in a body of several record types. Testing `recordType` narrows both `record` and
 * `parents`.
 */
export type Nesting<Document extends FluxDocument> = Document extends { readonly parentTypes?: infer Parents }
  ? unknown extends Parents
    ? unknown
    : {
        [Type in keyof Parents]: {
          recordType: Type;
          record: Extract<Document["records"][number], { recordType: Type }>;
          /** The enclosing records, outermost first. A closing record is inside the group that it closes. */
          parents: Parents[Type];
        };
      }[keyof Parents]
  : unknown;

/** A flux whose headers are read. Its records can be iterated once, in one of three ways. */
export interface ReaderOf<Document extends FluxDocument> extends AsyncIterable<Document["records"][number]> {
  readonly flux: Document["flux"];
  readonly spec: Document["spec"];
  /** The flux's name in its archive, if it is in one. */
  readonly entry: string | null;
  readonly serviceHeader: Document["serviceHeader"];
  readonly functionalHeader: Document["functionalHeader"];
  /** Known after the first record. */
  readonly width: number;
  /** Set after the last record. */
  readonly footer: Document["footer"] | null;
  /** Set after the last record. */
  readonly report: Report | null;
  /** The records, an array at a time. This is the fastest way. */
  batches(): AsyncGenerator<Document["records"], void>;
  /** Each record with its line and its warnings. */
  entries(): AsyncGenerator<Entry<Document["records"][number]> & Nesting<Document>, void>;
  /**
   * Releases the source. Only needed if you never iterate: finishing or leaving a loop releases it too. A loop that is
   * still running then throws.
   */
  close(): Promise<void>;
}

/** One reader type per document type, so that `flux` and `spec` narrow it. */
export type Reader<Document extends FluxDocument> = Document extends FluxDocument ? ReaderOf<Document> : never;

export async function readerOver(
  scan: Scan,
  options: ReadOptions,
  release: () => Promise<void>,
): Promise<ReaderOf<FluxDocument>> {
  const { spec } = scan;
  await scan.tellWarnings();
  if (!spec || scan.log.failedBeyondRecords) throw scan.log.toError();
  let started = false;
  let report: Report | null = null;

  async function* checkedBatches(withEachWarning: boolean): AsyncGenerator<Batch, void> {
    if (!started) options.signal?.throwIfAborted();
    if (started || scan.closed)
      throw new TypeError("a reader can be iterated once, before it is closed or the next one is opened");
    started = true;
    try {
      for await (const batch of scan.batches(withEachWarning)) {
        const [refused] = options.strict ? batch.warnings : [];
        const records = refused ? batch.records.slice(0, refused[0]) : batch.records;
        // No record comes after a wrong total, so a program can safely commit at each closing record.
        if (records.length > 0 && !batch.isAfterFailure) yield { ...batch, records };
        scan.checkOpen();
        if (refused) throw scan.log.toError(refused[1]);
        for (const reject of batch.rejects) {
          if (!options.onReject) throw scan.log.toError(reject.diagnostics);
          await options.onReject(reject);
        }
      }
      report = reportOf(scan);
      throwIfFailed(scan, options);
    } finally {
      await release();
    }
  }

  async function* batches(): AsyncGenerator<object[], void> {
    for await (const batch of checkedBatches(false)) yield batch.records;
  }

  async function* entries(): AsyncGenerator<Entry<object>[], void> {
    for await (const { records, lines, warnings, parents } of checkedBatches(true)) {
      yield records.map((record, index) => {
        const entry = { record, line: lines[index] as number, warnings: warnings.get(index) ?? [] };
        return parents ? { ...entry, recordType: (record as Values).recordType, parents: parents[index] } : entry;
      });
    }
  }

  const close = (): Promise<void> => {
    scan.closed = true;
    return release();
  };

  return {
    flux: spec.flux,
    spec: spec.id,
    entry: scan.entry,
    serviceHeader: scan.serviceHeader,
    functionalHeader: scan.functionalHeader,
    get width() {
      return scan.width;
    },
    get footer() {
      return scan.footer;
    },
    get report() {
      return report;
    },
    [Symbol.asyncIterator]: () => flattened(releasing(batches(), close), scan),
    batches: () => releasing(batches(), close),
    entries: () => flattened(releasing(entries(), close), scan),
    close,
  };
}
