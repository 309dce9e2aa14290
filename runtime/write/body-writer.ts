import type { Finding } from "../diagnostics/finding.js";
import type { Spec } from "../spec/spec.js";
import { fillLine } from "../structure/fill-line.js";
import { isValues } from "../structure/record-values.js";
import { Structure } from "../structure/structure.js";
import { UniqueKeys } from "../structure/unique-keys.js";
import { type RecordType, recordTypesOf, type Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import { requireRecordType } from "./input-checks.js";
import type { LineWriter } from "./line-writer.js";
import { TypeCheck } from "./type-check.js";

/** Writes records and then the footer. It checks them against one another as the reader does. */
export class BodyWriter {
  private readonly spec: Spec;
  private readonly lines: LineWriter;
  private readonly types: TypeCheck | undefined;
  /** Undefined if the spec does not link its records, or if a record is written alone. */
  private readonly structure: Structure | undefined;
  private readonly unique: UniqueKeys | undefined;
  /** Each record can be written as it is given. */
  private readonly isPlain: boolean;
  /** The type of the current line. */
  private recordType: string | undefined;

  constructor(spec: Spec, lines: LineWriter) {
    this.spec = spec;
    this.lines = lines;
    this.types = spec.recordTypes && new TypeCheck(spec, lines);
    if (lines.inFile && spec.structure) {
      // Warnings are dropped: a total is left unchecked only after a faulty record, which has its own error.
      const report = (section: "body" | "footer" | null, _line: number, finding: Finding): unknown =>
        finding.warning || lines.report(section ?? "body", [finding]);
      this.structure = new Structure(spec, lines.reader.enclosing, report);
      const types = recordTypesOf(spec).filter(({ hasErrorRules }) => hasErrorRules || lines.wantsWarnings);
      this.unique = UniqueKeys.of(types);
    }
    this.isPlain = !this.types && !this.structure && factsOf(spec.body).isPlain;
    lines.log.annotate = (diagnostic) => {
      if (diagnostic.section === "body" && this.recordType) diagnostic.recordType = this.recordType;
    };
  }

  writeRecord(record: unknown, width: number): void {
    if (this.isPlain) this.lines.write("body", this.spec.body, record, width);
    else this.writeInStructure(record, width);
  }

  writeFooter(given: Values | null): void {
    const { spec, lines, structure } = this;
    structure?.groups.endBody();
    if (!spec.footer || !given) return;
    const footer = this.complete(spec.footer, given);
    lines.write("footer", spec.footer, footer);
    structure?.totals.checkFooter(footer, lines.lineNumber);
  }

  private complete(section: Section, given: Values): Values {
    return this.structure?.complete(section, given) ?? fillLine(section, given, this.lines.reader.enclosing);
  }

  private writeInStructure(record: unknown, width: number): void {
    const { spec, lines, types, structure, unique } = this;
    const { log, sink } = lines;
    const given = isValues(record) ? record : {};
    const type = requireRecordType(spec, given, structure && { outputLine: lines.lineNumber + 1 });
    const values = this.complete(type, given);
    const [start, errorsBefore] = [sink.length, log.errorCount];
    this.recordType = type.recordType;
    lines.write("body", type, given === record ? values : record, types ? widthFor(type, values) : width);
    const isSound = log.errorCount === errorsBefore;
    if (isSound) types?.check(type as RecordType, start);
    if (!structure) return;
    if (isSound && unique) {
      lines.report("body", unique.check(type, values) ?? []);
      unique.keep(lines.lineNumber);
    }
    const { groups } = structure;
    const isOrphan = !groups.hasOpenParent(type);
    if (isOrphan) lines.report("body", [groups.orphanFinding(type)]);
    groups.add(type, values, lines.lineNumber);
    structure.count(type, isSound && !isOrphan ? values : null, lines.lineNumber);
  }
}

/** All of a type's rows, unless the record came from a narrower line and has null where a whole one needs a value. */
export function widthFor({ fields, widths }: Section & Partial<RecordType>, record: Values): number | undefined {
  const isNull = (name: string): boolean => (record[name] ?? null) === null;
  return widths?.findLast((width) =>
    fields.every(({ number, name, mandatory, repeat }) =>
      number > width ? isNull(name) : number <= (widths[0] as number) || !isNull(name) || !(mandatory || repeat),
    ),
  );
}
