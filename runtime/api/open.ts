import type { Source } from "../input/source.js";
import type { ReadOptions } from "../read/options.js";
import { mapScans, scanOne, scanSource } from "../read/scan-source.js";
import type { FluxDocument } from "../spec/document.js";
import type { Catalog, DocumentOf } from "../spec/spec.js";
import { type Reader, readerOver } from "./reader.js";

export interface Open<Document extends FluxDocument> {
  /** Reads the headers, and streams the records in flat memory. */
  (source: Source, options?: ReadOptions): Promise<Reader<Document>>;
}

export interface OpenEach<Document extends FluxDocument> {
  /** As `open`, for each flux of an archive in turn. */
  (source: Source, options?: ReadOptions): AsyncGenerator<Reader<Document>, void>;
}

export function opener<C extends Catalog>(catalog: C): Open<DocumentOf<C>> {
  return async (source, options = {}) => {
    const { scan, close } = await scanOne(catalog, source, options);
    try {
      return (await readerOver(scan, options, close)) as Reader<DocumentOf<C>>;
    } catch (error) {
      await close();
      throw error;
    }
  };
}

export function eachOpener<C extends Catalog>(catalog: C): OpenEach<DocumentOf<C>> {
  return (source, options = {}) => {
    const scans = scanSource(catalog, source, options);
    return mapScans(scans, async (scan) => {
      // The source is kept for the fluxes that follow.
      const release = async (): Promise<void> => {
        if (scan.rank === scan.fluxCount - 1) await scans.return();
      };
      return (await readerOver(scan, options, release)) as Reader<DocumentOf<C>>;
    });
  };
}
