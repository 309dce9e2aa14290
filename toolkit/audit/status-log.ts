// Files are read once, in any order, but statuses are followed in the order of their headers: they wait here.

import { crc32 } from "node:zlib";
import type { Batch, Values } from "gazflux/tools";
import type { Lifecycle } from "../../runtime/internal.js";
import { Spool } from "../spool.js";

/** Where one flux's statuses are in the log. */
export interface LogRange {
  logStart: number;
  logEnd: number;
}

export interface LoggedStatus<Flux> {
  flux: Flux;
  line: number;
  status: string;
  /** The key's values, as a JSON array of strings. */
  key: string;
}

/** The keys of one part are held in memory together. */
const PART_BYTES = 1 << 23;
const MAX_PARTS = 200;

export class StatusLog {
  private readonly spool = new Spool();

  get position(): number {
    return this.spool.size;
  }

  add({ recordType, key, status }: Lifecycle, { records, lines }: Batch): void {
    for (const [index, record] of (records as Values[]).entries()) {
      if (typeof record[status] !== "string" || (recordType && record.recordType !== recordType)) continue;
      // JSON holds no tab and no line break.
      const values = JSON.stringify(key.map((name) => String(record[name])));
      this.spool.add(`${lines[index]}\t${JSON.stringify(record[status])}\t${values}\n`);
    }
  }

  /** The statuses of these fluxes, in parts. Each key is in one part, with its statuses in the order of the fluxes. */
  *parts<Flux extends LogRange>(fluxes: readonly Flux[]): Generator<Iterable<LoggedStatus<Flux>>> {
    const count = Math.min(Math.ceil(this.spool.size / PART_BYTES), MAX_PARTS);
    const parts = Array.from({ length: count }, () => new Spool());
    try {
      for (const [flux, { logStart, logEnd }] of fluxes.entries()) {
        for (const text of this.spool.lines(logStart, logEnd))
          parts[crc32(text.slice(text.lastIndexOf("\t"))) % count]?.add(`${flux}\t${text}\n`);
      }
      for (const part of parts) yield statusesIn(part, fluxes);
    } finally {
      for (const part of parts) part.close();
    }
  }

  close(): void {
    this.spool.close();
  }
}

function* statusesIn<Flux>(part: Spool, fluxes: readonly Flux[]): Generator<LoggedStatus<Flux>> {
  for (const text of part.lines()) {
    const [flux, line, status = "", key = ""] = text.split("\t");
    yield { flux: fluxes[Number(flux)] as Flux, line: Number(line), status: JSON.parse(status), key };
  }
}
