import type { Values } from "../document.js";
import type { RecordType, Section } from "../layout.js";
import type { Spec } from "../spec.js";
import type { LineWriter, RecordWriter } from "../write/line-writer.js";
import { isValues, typeOfRecord } from "../write/shape.js";
import { Groups } from "./groups.js";
import { Tags } from "./tags.js";
import { Totals } from "./totals.js";

/** A record with what its tag says, where it leaves that out. */
export function withTag({ fromTag }: Partial<RecordType>, record: Values): Values {
  let values = record;
  for (const name in fromTag) if ((values[name] ?? null) === null) values = { ...values, [name]: fromTag[name] };
  return values;
}

/** Writes a body that has record types or totals, and holds it to the reader's own checks of them. */
export class StructuredWriter implements RecordWriter {
  private readonly spec: Spec;
  private readonly lines: LineWriter;
  private readonly tags: Tags | undefined;
  /** Undefined for a record that is written alone. */
  private readonly file: { groups: Groups; totals: Totals } | undefined;
  private type: Section | undefined;

  constructor(spec: Spec, lines: LineWriter, inFile: boolean) {
    this.spec = spec;
    this.lines = lines;
    this.tags = spec.recordTypes && new Tags(spec.recordTypes, spec.dialect.separator);
    const groups = new Groups(spec.recordTypes ?? [], (_line, finding) => lines.report("body", [finding]));
    // A total that cannot be checked needs a record that has its own error.
    const totals = new Totals(spec, (section, _line, finding) => finding.warning || lines.report(section, [finding]));
    this.file = inFile ? { groups, totals } : undefined;
    lines.log.annotate = (diagnostic) => {
      if (diagnostic.section === "body" && this.type?.recordType) diagnostic.recordType = this.type.recordType;
    };
  }

  writeRecord(record: unknown, width: number): void {
    const { spec, lines, tags, file } = this;
    const { log, sink } = lines;
    const given = isValues(record) ? record : {};
    const type = typeOfRecord(spec, given, file ? ` (line ${lines.lineNumber + 1})` : "");
    const values = withTag(type, file?.totals.complete(type, given) ?? given);
    const [start, errorsBefore] = [sink.length, log.errorCount];
    this.type = type;
    lines.write("body", type, given === record ? values : record, tags ? type.fields.length : width);
    const isSound = log.errorCount === errorsBefore;
    const readAs = isSound && tags ? tags.ofBytes(sink.since(start), 0) : type;
    if (readAs !== type) {
      const fault = readAs
        ? `would be read as a ${readAs.recordType}`
        : `must start with its tag, ${(type as RecordType).tag}`;
      lines.report("body", [{ code: "unwritable", cause: `a ${type.recordType} ${fault}`, field: type.fields[0] }]);
    }
    if (!file) return;
    const isOrphan = !file.groups.admits(type);
    if (isOrphan) lines.report("body", [file.groups.orphan(type)]);
    file.groups.see(type, values, lines.lineNumber);
    file.totals.see(type, isSound && !isOrphan ? values : null, lines.lineNumber);
  }

  writeEnd(footer: Values | null): void {
    const { spec, lines } = this;
    const { groups, totals } = this.file as NonNullable<StructuredWriter["file"]>;
    groups.conclude();
    if (!spec.footer || !footer) return;
    const value = totals.complete(spec.footer, footer);
    lines.write("footer", spec.footer, value);
    totals.conclude({ value, line: { number: lines.lineNumber } });
  }
}

/** Completes a document's lines as the writer would, in their order, and checks nothing. */
export function completer(spec: Spec): (section: Section, values: Values) => Values {
  const totals = new Totals(spec);
  return (section, given) => {
    const values = withTag(section, totals.complete(section, given));
    if (section !== spec.footer) totals.see(section, values, 0);
    return values;
  };
}
