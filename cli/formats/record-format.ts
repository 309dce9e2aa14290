import type { Values } from "../../runtime/document.js";
import type { Scan } from "../../runtime/read/scan.js";
import type { Spec } from "../../runtime/spec.js";

/** Turns one flux's records into text, batch by batch. */
export interface RecordWriter {
  /** The records are the writer's to change. */
  records(records: Values[]): string;
  end(): string;
}

/** Called for each flux of a run. A string says why this one cannot be written. */
export type RecordFormat = (scan: Scan, spec: Spec) => RecordWriter | string;

/** `--with-source` adds these. No field's name can start with an underscore. */
export const SOURCE_KEYS = ["_file", "_line"] as const;
