import { isError } from "../diagnostics/diagnostic.js";
import type { Source } from "../input/source.js";
import type { ReadOptions } from "../read/options.js";
import { mapScans, type Scan, scanSource } from "../read/scan.js";
import type { FluxDocument } from "../spec/document.js";
import type { Catalog, DocumentOf, Spec } from "../spec/spec.js";
import { scanOne, throwIfFailed } from "./open.js";

export async function decodeFlux<C extends Catalog>(
  catalog: C,
  source: Source,
  options: ReadOptions = {},
): Promise<DocumentOf<C>> {
  const { scan, close } = await scanOne(catalog, source, options);
  try {
    return await collect(scan, options);
  } finally {
    await close();
  }
}

export function decodeEachFlux<C extends Catalog>(
  catalog: C,
  source: Source,
  options: ReadOptions = {},
): AsyncGenerator<DocumentOf<C>, void> {
  return mapScans(scanSource(catalog, source, options), (scan) => collect(scan, options));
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
