import type { Finding } from "../diagnostics/finding.js";
import { type Layout, recordTypesOf, type Section } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import type { Enclosing } from "./enclosing.js";
import { fillLine } from "./fill-line.js";
import { Groups } from "./groups.js";
import { Numbering } from "./numbering.js";
import { Totals } from "./totals.js";

/** The section is null for a fault of a whole group. */
export type ReportFinding = (section: "body" | "footer" | null, line: number, finding: Finding) => void;

/** Follows a body's groups, numbers and totals, whether it is read or written. */
export class Structure {
  readonly groups: Groups;
  readonly totals: Totals;
  private readonly numbering: Numbering | undefined;
  private readonly enclosing: Enclosing;

  constructor(layout: Layout, enclosing: Enclosing, report: ReportFinding = () => {}) {
    const types = recordTypesOf(layout);
    this.enclosing = enclosing;
    this.groups = new Groups(layout.recordTypes ?? [], enclosing, (line, finding) => report(null, line, finding));
    this.totals = new Totals(layout, report);
    if (types.some(({ fields }) => fields.some(({ numbered }) => numbered)))
      this.numbering = new Numbering(types, (line, finding) => report("body", line, finding));
  }

  /** Takes each record in turn. `record` is null if it is withheld. */
  add(type: Section, record: object | null, line: number): void {
    this.groups.add(type, record, line);
    this.count(type, record, line);
  }

  /** The part of `add` that leaves the groups alone. */
  count(type: Section, record: object | null, line: number): void {
    this.numbering?.add(type, record, line);
    this.totals.add(type, record, line);
  }

  /** Fills in all that the next line to write may leave out. */
  complete(section: Section, given: Values): Values {
    const values = fillLine(section, given, this.enclosing);
    return this.totals.complete(section, this.numbering?.complete(section, values) ?? values);
  }
}
