import type { Row } from "../codec.js";
import { type Diagnostic, isError } from "../diagnostics.js";
import type { RecordType, Section } from "../layout.js";
import type { FileState } from "../read/file-state.js";
import { BodyReader } from "../read/read-body.js";
import type { LineReading } from "../read/read-line.js";
import { lastLine } from "../read/rows.js";
import type { Spec } from "../spec.js";
import { Groups } from "./groups.js";
import { UNKNOWN_TYPE } from "./tags.js";
import { Totals } from "./totals.js";

/** A body that has record types or totals. */
export class StructuredBody extends BodyReader {
  private readonly groups: Groups;
  private readonly hasTypes: boolean;
  /** That of the line at hand. */
  private type: Partial<RecordType> = UNKNOWN_TYPE;
  /** What its totals gave. */
  private readonly warnings: Diagnostic[] = [];
  private hasFailed = false;

  constructor(spec: Spec, state: FileState) {
    super(spec, state);
    const { log } = state;
    this.hasTypes = spec.recordTypes !== undefined;
    this.groups = new Groups(spec.recordTypes ?? [], (line, finding) => log.add(null, line, finding));
    const totals = new Totals(spec, (section, line, finding) => {
      const diagnostic = log.add(section, line, finding);
      if (section === "body" && !isError(diagnostic)) this.warnings.push(diagnostic);
    });
    this.observers.push(...(this.hasTypes ? [this.groups] : []), totals);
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

  expects(type: Section): boolean {
    return this.groups.admits(type);
  }

  override deliver(type: Section, record: object, line: number): void {
    this.type = type;
    super.deliver(type, record, line);
  }

  protected override read(type: Section, row: Row, mayBeCut: boolean): LineReading {
    const { groups } = this;
    this.type = type;
    const reading = super.read(type, row, mayBeCut || (lastLine(row).unterminated && groups.expectsMoreAfter(type)));
    const { log, codec } = this.state;
    const orphan = groups.admits(type) ? undefined : log.add("body", row.line.number, groups.orphan(type));
    if (reading.value === null)
      for (const hidden of codec.hiddenIn?.(row, type) ?? []) groups.suspect(hidden, row.line.number);
    return orphan ? { ...reading, sound: false, diagnostics: [...reading.diagnostics, orphan] } : reading;
  }

  protected override keep(record: object, line: number, given: Diagnostic[] | undefined): void {
    if (!this.hasFailed && this.state.log.fileErrorCount > 0) {
      this.closeBatch();
      this.hasFailed = true;
    }
    const warnings = this.warnings.length > 0 ? [...(given ?? []), ...this.warnings.splice(0)] : given;
    super.keep(record, line, warnings);
    if (!this.hasTypes) return;
    const { batch } = this;
    batch.parents ??= [];
    batch.parents.push(this.groups.parents);
    batch.isAfterFailure = this.hasFailed;
  }
}
