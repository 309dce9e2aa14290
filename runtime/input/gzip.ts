import { Fatal } from "../diagnostics/finding.js";
import type { Chunks } from "./chunks.js";
import type { FluxFile } from "./flux-file.js";
import { findInflater } from "./inflate.js";
import { readChunks } from "./open-file.js";

/** A gzip file's content. Its CRC is verified after the last chunk. */
export function gzipFlux(packed: Chunks, maxBytes: number): FluxFile {
  return { entry: null, isPacked: true, chunks: gunzip(packed, maxBytes), again: finderOf(maxBytes) };
}

function finderOf(maxBytes: number): FluxFile["again"] {
  return (file) => gzipFlux(readChunks(file), maxBytes);
}

async function* gunzip(packed: Chunks, maxBytes: number): Chunks {
  let sourceFailure: { error: unknown } | undefined;
  async function* watched(): Chunks {
    try {
      yield* packed;
    } catch (error) {
      sourceFailure = { error };
      throw error;
    }
  }
  let size = 0;
  try {
    for await (const chunk of findInflater().inflate(watched(), "gzip")) {
      size += chunk.length;
      if (size > maxBytes) throw new Fatal({ id: "limit/gzip", params: { most: maxBytes } });
      yield chunk;
    }
  } catch (error) {
    // What the source itself throws is no fault of the archive.
    if (sourceFailure) throw sourceFailure.error;
    throw error instanceof Fatal ? error : new Fatal({ id: "archive/gzip" });
  }
}
