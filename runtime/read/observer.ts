import type { Section } from "../layout.js";
import type { EnvelopeLine } from "./file-state.js";

/** Follows something that spans records, and has its say at the end. */
export interface Observer {
  /** Each record in turn. One that is withheld is null. */
  see(type: Section, record: object | null, line: number): void;
  /** After the footer, which is undefined if the spec or the file has none. */
  conclude(footer: EnvelopeLine | undefined): void;
}
