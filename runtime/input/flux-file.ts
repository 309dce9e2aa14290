import type { Chunks } from "./chunks.js";

/** A source itself, or one of its entries if it is a ZIP. */
export interface FluxFile {
  /** The name in the archive. */
  entry: string | null;
  /** Throws a `Fatal` if the archive is damaged. */
  chunks: Chunks;
  /** The source gave strings, so its encoding is no longer in question. */
  isText?: boolean;
}

export interface FluxFiles {
  count: number;
  files: Iterable<FluxFile> | AsyncIterable<FluxFile>;
}

/** Whether a ZIP entry that is not named `.csv` may hold a flux. It reads the entry's start, and releases it. */
export type HoldsFlux = (file: FluxFile, isBesideCsv: boolean) => Promise<boolean>;
