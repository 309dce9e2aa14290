import type { Spec } from "gazflux/runtime";
import type { FluxScan, Values } from "gazflux/tools";

/** Turns one flux's records into bytes or text, batch by batch. */
export interface RecordWriter {
  /** The bytes are valid until the next call. */
  records(records: Values[]): Uint8Array | Promise<string>;
  end(): Uint8Array | string;
}

/** Called for each flux of a run. A string says why this one cannot be written. */
export type RecordFormat = (scan: FluxScan, spec: Spec) => RecordWriter | string;

/** `--with-source` adds these. No field's name can start with an underscore. */
export const SOURCE_KEYS = ["_file", "_line"] as const;
