import { isError } from "../diagnostics/diagnostic.js";
import type { Source } from "../input/source.js";
import type { ReadOptions } from "../read/options.js";
import { throwIfFailed } from "../read/report.js";
import type { Scan } from "../read/scan.js";
import { mapScans, scanOne, scanSource } from "../read/scan-source.js";
import type { FluxDocument } from "../spec/document.js";
import type { Catalog, DocumentOf, Spec } from "../spec/spec.js";

export interface Decode<Document extends FluxDocument> {
  /** Reads a whole flux. Throws a `FluxError` on any error that `onReject` does not take. */
  (source: Source, options?: ReadOptions): Promise<Document>;
}

export interface DecodeEach<Document extends FluxDocument> {
  /** As `decode`, for each flux of an archive in turn. */
  (source: Source, options?: ReadOptions): AsyncGenerator<Document, void>;
}

export function decoder<C extends Catalog>(catalog: C): Decode<DocumentOf<C>> {
  return async (source, options = {}) => {
    const { scan, close } = await scanOne(catalog, source, options);
    return collect(scan, options).finally(close);
  };
}

export function eachDecoder<C extends Catalog>(catalog: C): DecodeEach<DocumentOf<C>> {
  return (source, options = {}) => mapScans(scanSource(catalog, source, options), (scan) => collect(scan, options));
}

/** Reads to the end before it throws, so that the error carries every fault. */
async function collect(scan: Scan, options: ReadOptions): Promise<FluxDocument> {
  const records: object[] = [];
  for await (const batch of scan.batches()) {
    records.push(...batch.records);
    for (const reject of batch.rejects) await options.onReject?.(reject);
  }
  throwIfFailed(scan, options);
  const { flux, id } = scan.spec as Spec;
  const { width, serviceHeader, functionalHeader, footer } = scan;
  const warnings = scan.log.diagnostics.filter((diagnostic) => !isError(diagnostic));
  return { flux, spec: id, width, serviceHeader, functionalHeader, records, footer, warnings };
}
