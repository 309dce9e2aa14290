// The options and the results of `gazflux/import`.

import type { Fit, Sample, SampleOptions } from "../fit/api.js";
import type { Role } from "./headings.js";

export type ColumnRole = Role;

export interface ListOptions {
  /** What some headings mean, as in `{ LNG: "length" }`. */
  columns?: Readonly<Record<string, ColumnRole>> | undefined;
  /** How messages and the recorded command name the guide. Default: its path, or "guide". */
  name?: string | undefined;
  signal?: AbortSignal | undefined;
  /** With the share that has been read, from 0 to 1, as a PDF's pages or a workbook's sheets go by. */
  onProgress?: ((share: number) => void) | undefined;
}

export interface ImportOptions extends ListOptions, SampleOptions {
  /** Files of this format. The spec is then fitted to them. */
  sample?: Sample | readonly Sample[] | undefined;
  /** As for `--table`: `4`, `"2=serviceHeader"` or `"4+5=payment"`. */
  tables?: readonly (string | number)[] | undefined;
  /** The field whose constant tells the record types apart. */
  tag?: string | undefined;
  /** The id of a spec. Only what differs from it is written. */
  extends?: string | undefined;
  /** The folder of your own specs, for `extends`. */
  spec?: string | undefined;
  /** Where you will save the spec: its name may give the version. Nothing is written there. */
  out?: string | undefined;
}

export interface ListedTable {
  /** From 1. It does not depend on the options. */
  number: number;
  place: string;
  title: string | null;
  /** A column that is not used has no role. */
  columns: { heading: string; role: ColumnRole | null }[];
  /** How many it has. Null if it is no table of fields. */
  fields: number | null;
  /** Null unless every field has a position or a length. */
  width: number | null;
  /** The rows that are no fields, and the places where the guide's figures disagree. */
  notes: string[];
}

export interface TableList {
  tables: ListedTable[];
  /** What was left out in reading the file, such as hidden rows. */
  messages: string[];
}

export interface ImportResult {
  yaml: string;
  /** Each guess, and each thing left out, as `file:line: …` or `file, page 3: …`. */
  messages: string[];
  /** The same as lines to print: by cause, with the gravest first, and without what a sample has settled. */
  summary: string[];
  /** With a sample, unless there are `problems`. Its edits are in `yaml`. */
  fit?: Omit<Fit, "yaml">;
  /** What has to be mended before the spec generates. */
  problems: string[];
  /** The paths of your own specs that it extends. */
  bases: string[];
}

/** The guide does not show what each of its tables is. */
export interface Unassigned extends TableList {
  reason: string;
  /** One to start from. */
  command: string;
}
