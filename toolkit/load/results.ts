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

export interface LoadResult {
  /** No flux failed, and no migration was refused. */
  ok: boolean;
  migrations: Migration[];
  fluxes: LoadedFlux[];
}
