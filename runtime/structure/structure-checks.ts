import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { EnvelopeLine } from "../read/file-state.js";
import type { RecordType, Section } from "../spec/layout.js";
import type { Spec } from "../spec/spec.js";
import { Groups } from "./groups.js";
import { UNKNOWN_TYPE } from "./tags.js";
import { Totals } from "./totals.js";

/** Checks a body's groups and totals as it is read. */
export class StructureChecks {
  readonly groups: Groups;
  private readonly totals: Totals;
  /** The type of the current line, which its diagnostics name. */
  type: Section & Partial<RecordType> = UNKNOWN_TYPE;
  /** The warnings that the current line's totals gave. */
  private readonly warnings: Diagnostic[] = [];

  constructor(spec: Spec, log: DiagnosticLog) {
    this.groups = new Groups(spec.recordTypes ?? [], (line, finding) => log.add(null, line, finding));
    this.totals = new Totals(spec, (section, line, finding) => {
      const diagnostic = log.add(section, line, finding);
      if (section === "body" && !isError(diagnostic)) this.warnings.push(diagnostic);
    });
    const hasGroups = this.groups.exist;
    log.annotate = (diagnostic) => {
      if (diagnostic.section !== "body") return;
      const { recordType, closes } = this.type;
      if (recordType) diagnostic.recordType = recordType;
      // A line of no known type may have been a parent.
      const failsFile = closes ? diagnostic.code !== "orphan" : diagnostic.code === "unknown-record" && hasGroups;
      if (failsFile && isError(diagnostic)) diagnostic.failsFile = true;
    };
  }

  /** Takes the record of the line at hand, or null if it is withheld. Returns the warnings of its totals, if any. */
  add(record: object | null, line: number): Diagnostic[] | undefined {
    this.groups.add(this.type, record, line);
    this.totals.add(this.type, record, line);
    return this.warnings.length > 0 ? this.warnings.splice(0) : undefined;
  }

  /** `footer` is undefined if the spec or the file has none. */
  endFile(footer: EnvelopeLine | undefined): void {
    this.groups.endBody();
    if (footer?.value) this.totals.checkFooter(footer.value, footer.line.number);
  }
}
