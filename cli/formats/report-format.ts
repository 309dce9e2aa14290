import type { FluxScan } from "gazflux/tools";

/** Turns a run's fluxes into one report, piece by piece: a year of faulty files does not fit in memory. */
export interface ReportFormat {
  start?: string | undefined;
  /** Reads the flux to its end. */
  flux(scan: FluxScan, path: string): Promise<string>;
  /** For a report that has to be whole without the messages on stderr. */
  unreadable?(path: string): string;
  end(): Iterable<string>;
}
