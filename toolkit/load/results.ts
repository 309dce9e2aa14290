import type { DoubtKind } from "../../runtime/internal.js";

/** A change to a table that was already there, or the reason why it was refused. */
export interface Migration {
  flux: string;
  table: string;
  /** No file of that flux was loaded. */
  isRefused: boolean;
  message: string;
}

export interface LoadedFlux {
  /** Its path, with its entry if the archive has several. */
  file: string;
  /**
   * `unchanged`: it was already there. `left-aside`: a file in a folder that is no flux, or that a mended copy replaced.
   * The last three are failures, which leave nothing behind.
   */
  status: "loaded" | "replaced" | "unchanged" | "left-aside" | "invalid" | "refused" | "unreadable";
  /** Its row in `flux_file`, if its records are there. */
  fileId: number | null;
  message: string;
}

/** The lines of one file that have one kind of doubt. */
export interface RaisedDoubt {
  doubt: DoubtKind;
  /** As `flux_file.path` has it. It is an older file, if a new one put its lines in doubt. */
  file: string;
  /** The first of them. */
  line: number;
  count: number;
  /** The view that lists them. */
  view: string;
}

export interface LoadResult {
  /** No flux failed, no migration was refused, and no doubt was raised unless `allow` has it. */
  ok: boolean;
  migrations: Migration[];
  fluxes: LoadedFlux[];
  /** Those that the fluxes of this run raised. Their lines are stored all the same. */
  doubts: RaisedDoubt[];
}
