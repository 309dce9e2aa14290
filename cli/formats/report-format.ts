import type { Scan } from "../../runtime/read/scan.js";

/** Turns a run's fluxes into one report, piece by piece: a year of faulty files does not fit in memory. */
export interface ReportFormat {
  start?: string | undefined;
  /** Reads the flux to its end. */
  flux(scan: Scan, file: string): Promise<string>;
  end(): Iterable<string>;
}
