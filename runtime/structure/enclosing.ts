import type { Layout } from "../tables/layout.js";
import type { Values } from "../tables/values.js";

/** A header, or the record of a type whose group is open. */
export interface OpenRecord {
  /** 0 if no group of that type is open. */
  line: number;
  /** Null if it was withheld, or may be another one than the last that was read. */
  record: Values | null;
}

/** What stands above a record that is read or written alone. */
export interface Surroundings {
  /** The records that enclose it, as `entries()` gives them. Only a spec that refers to their fields needs them. */
  parents?: readonly object[] | undefined;
  serviceHeader?: object | null | undefined;
  functionalHeader?: object | null | undefined;
}

/** The headers and the records that the current line stands under, by the name of their section or type. */
export class Enclosing {
  readonly #byName = new Map<string, OpenRecord>();

  /** Its owner keeps `open` up to date. */
  follow(name: string, open: OpenRecord): void {
    this.#byName.set(name, open);
  }

  /** Undefined if there is no such record. Null if nobody can tell what it holds. */
  recordOf(name: string): Values | null | undefined {
    const open = this.#byName.get(name);
    return open === undefined ? null : open.line === 0 ? undefined : open.record;
  }

  lineOf(name: string): number | undefined {
    const line = this.#byName.get(name)?.line ?? 0;
    return line > 0 ? line : undefined;
  }

  /** Takes records whose lines are not known, in place of all that it had. */
  assume({ recordTypes = [] }: Layout, { parents, serviceHeader, functionalHeader }: Surroundings): void {
    if (this.#byName.size > 0) this.#byName.clear();
    if (serviceHeader) this.follow("serviceHeader", { line: -1, record: serviceHeader as Values });
    if (functionalHeader) this.follow("functionalHeader", { line: -1, record: functionalHeader as Values });
    for (const { recordType } of parents ? recordTypes : []) {
      const record = (parents as Values[]).find((parent) => parent.recordType === recordType);
      this.follow(recordType, { line: record ? -1 : 0, record: record ?? null });
    }
  }
}
