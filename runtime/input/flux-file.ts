import { Fatal } from "../diagnostics/finding.js";
import type { Chunks } from "./chunks.js";
import type { SeekableFile } from "./open-file.js";

/** A source itself, or one of its entries if it is a ZIP. */
export interface FluxFile {
  /** The name in the archive. */
  entry: string | null;
  /** Throws a `Fatal` if the archive is damaged. */
  chunks: Chunks;
  /** It comes from a ZIP or a gzip file, whose damage could explain a fault. */
  isPacked?: boolean;
  /** The source gave strings, so its encoding is no longer in question. */
  isText?: boolean;
  /** The same flux, once its source is opened again. It keeps nothing of the first opening. */
  again?: ((source: SeekableFile) => FluxFile) | undefined;
}

export interface FluxFiles {
  count: number;
  files: Iterable<FluxFile> | AsyncIterable<FluxFile>;
}

/** Whether a ZIP entry that is not named `.csv` may hold a flux. It reads the entry's start, and releases it. */
export type HoldsFlux = (file: FluxFile, isBesideCsv: boolean) => Promise<boolean>;

/** How much more of an unreadable entry is unpacked, to learn whether the archive is to blame. */
const CRC_SEARCH_BYTES = 1 << 23;

/** Reads on in an entry whose content is faulty, and returns the archive's fault if it has one. */
export async function findDamage({ chunks }: FluxFile): Promise<Fatal | undefined> {
  try {
    let size = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > CRC_SEARCH_BYTES) break;
    }
    return undefined;
  } catch (damage) {
    if (damage instanceof Fatal) return damage;
    throw damage;
  }
}
