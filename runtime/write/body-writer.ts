import type { Cause } from "../diagnostics/messages.js";
import type { Values } from "../spec/document.js";
import { hasStructure, type RecordType } from "../spec/layout.js";
import type { Spec } from "../spec/spec.js";
import { Groups } from "../structure/groups.js";
import { Tags, withTag } from "../structure/tags.js";
import { Totals } from "../structure/totals.js";
import { isValues, requireRecordType } from "./input-checks.js";
import type { LineWriter } from "./line-writer.js";

/** Writes records and then the footer. It checks groups and totals as the reader does. */
export class BodyWriter {
  private readonly spec: Spec;
  private readonly lines: LineWriter;
  private readonly tags: Tags | undefined;
  /** Undefined if the spec has no groups or totals, or if a record is written alone. */
  private readonly structure: { groups: Groups; totals: Totals } | undefined;
  /** The type of the current line. */
  private recordType: string | undefined;

  constructor(spec: Spec, lines: LineWriter) {
    this.spec = spec;
    this.lines = lines;
    this.tags = spec.recordTypes && new Tags(spec.recordTypes, spec.dialect.separator);
    if (lines.inFile && hasStructure(spec)) {
      this.structure = {
        groups: new Groups(spec.recordTypes ?? [], (_line, finding) => lines.report("body", [finding])),
        // Warnings are dropped: a total is left unchecked only after a faulty record, which has its own error.
        totals: new Totals(spec, (section, _line, finding) => finding.warning || lines.report(section, [finding])),
      };
    }
    lines.log.annotate = (diagnostic) => {
      if (diagnostic.section === "body" && this.recordType) diagnostic.recordType = this.recordType;
    };
  }

  writeRecord(record: unknown, width: number): void {
    if (this.tags || this.structure) this.writeInStructure(record, width);
    else this.lines.write("body", this.spec.body, record, width);
  }

  writeFooter(given: Values | null): void {
    const { spec, lines, structure } = this;
    structure?.groups.endBody();
    if (!spec.footer || !given) return;
    const footer = structure?.totals.complete(spec.footer, given) ?? given;
    lines.write("footer", spec.footer, footer);
    structure?.totals.checkFooter(footer, lines.lineNumber);
  }

  private writeInStructure(record: unknown, width: number): void {
    const { spec, lines, tags, structure } = this;
    const { log, sink } = lines;
    const given = isValues(record) ? record : {};
    const type = requireRecordType(spec, given, structure && { outputLine: lines.lineNumber + 1 });
    const values = withTag(type, structure?.totals.complete(type, given) ?? given);
    const [start, errorsBefore] = [sink.length, log.errorCount];
    this.recordType = type.recordType;
    lines.write("body", type, given === record ? values : record, tags ? type.fields.length : width);
    const isSound = log.errorCount === errorsBefore;
    if (isSound && tags) this.checkTag(type as RecordType, tags.ofBytes(sink.since(start), 0));
    if (!structure) return;
    const { groups, totals } = structure;
    const isOrphan = !groups.hasOpenParent(type);
    if (isOrphan) lines.report("body", [groups.orphanFinding(type)]);
    groups.add(type, values, lines.lineNumber);
    totals.add(type, isSound && !isOrphan ? values : null, lines.lineNumber);
  }

  private checkTag(type: RecordType, readAs: RecordType | undefined): void {
    if (readAs === type) return;
    const { recordType, tag, fields } = type;
    const cause: Cause = readAs
      ? { id: "unwritable/as-other-type", params: { recordType, readAs: readAs.recordType } }
      : { id: "unwritable/no-tag", params: { recordType, tag } };
    this.lines.report("body", [{ ...cause, field: fields[0] }]);
  }
}
