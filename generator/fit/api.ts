// The options and the result of `gazflux/fit`.

import type { Source } from "../../runtime/input/source.js";
import type { Encoding } from "../../runtime/text/encodings.js";

/** The path of a file or a folder, or any source of bytes. A stream is copied to a temporary file. */
export type Sample = string | Exclude<Source, string>;

export interface SampleOptions {
  /** The files' encoding. Default: the spec's, or else it is found line by line. */
  encoding?: Encoding | undefined;
  /** Give personal values, and whole lines, in the examples. */
  showPersonal?: boolean | undefined;
  signal?: AbortSignal | undefined;
}

export interface FitOptions extends SampleOptions {
  /** The folder of your own specs. */
  spec?: string | undefined;
  /** Make the edits in the spec's file. A built-in spec gets a patch in `spec`. */
  write?: boolean | undefined;
}

/** One cause. */
export interface FitEntry {
  /** `edit`: the spec must change. `doubt`: a person has to decide. `file`: the fault is the file's. */
  kind: "edit" | "doubt" | "file";
  /** Such as `dialect`, or `field 3, Amount`. */
  subject: string;
  cause: string;
  /** How many lines have it. In a repeat, how many values. */
  count: number;
  unit: "line" | "value";
  /** `value` is null if there is none to show, or if it is masked. */
  example: { file: string; line: number | null; value: string | null; masked: boolean };
  /** For a doubt: its field is read as a text meanwhile, so no value can be misread. */
  staysText?: true;
  /** What would mend it. Only that of an `edit` is written. */
  yaml: string | null;
}

/** Lines are counted as records, headers and footers: not column names, nor blank or skipped lines. */
export interface Reading {
  readCount: number;
  lineCount: number;
  /** The files have no error. */
  valid: boolean;
}

export interface Fit {
  entries: FitEntry[];
  /** The spec's text, with the edits. */
  yaml: string;
  before: Reading;
  after: Reading;
}

export interface FitResult extends Fit {
  /** The spec's file. Null for a built-in spec, if there is no folder to patch it in. */
  path: string | null;
}
