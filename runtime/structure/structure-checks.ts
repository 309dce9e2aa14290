import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Spec } from "../spec/spec.js";
import { type RecordType, recordTypesOf, type Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import type { Enclosing } from "./enclosing.js";
import type { Groups } from "./groups.js";
import { Structure } from "./structure.js";
import { UNKNOWN_TYPE } from "./type-finder.js";
import { UniqueKeys } from "./unique-keys.js";

/** Logs what is wrong with a body's groups, numbers and totals, as it is read. */
export class StructureChecks {
  readonly groups: Groups;
  readonly unique: UniqueKeys | undefined;
  /** One of the body's fields is `sameAs` another. */
  readonly hasLinks: boolean;
  private readonly structure: Structure;
  /** The type of the current line, which its diagnostics name. */
  type: Section & Partial<RecordType> = UNKNOWN_TYPE;
  /** The warnings that the current line's totals gave. */
  private readonly warnings: Diagnostic[] = [];

  constructor(spec: Spec, enclosing: Enclosing, log: DiagnosticLog) {
    this.structure = new Structure(spec, enclosing, (section, line, finding) => {
      const diagnostic = log.add(section, line || null, finding);
      if (section === "body" && !isError(diagnostic)) this.warnings.push(diagnostic);
    });
    this.groups = this.structure.groups;
    const types = recordTypesOf(spec);
    this.unique = UniqueKeys.of(types);
    this.hasLinks = types.some((type) => factsOf(type).shared.length > 0);
    const hasGroups = this.groups.exist;
    log.annotate = (diagnostic) => {
      if (diagnostic.section !== "body") return;
      const { recordType, closes } = this.type;
      const { code } = diagnostic;
      if (recordType) diagnostic.recordType = recordType;
      // A line of no known type may have been a parent.
      const failsFile = closes ? code !== "orphan" : code === "numbering" || (code === "unknown-record" && hasGroups);
      if (failsFile && isError(diagnostic)) diagnostic.failsFile = true;
    };
  }

  /** Takes the record of the line at hand, or null if it is withheld. Returns the warnings of its totals, if any. */
  add(record: object | null, line: number): Diagnostic[] | undefined {
    this.structure.add(this.type, record, line);
    if (record !== null) this.unique?.keep(line);
    return this.warnings.length > 0 ? this.warnings.splice(0) : undefined;
  }

  /** `footer` is undefined if the spec or the file has none. */
  endFile(footer: { value: object | null; line: { number: number } } | undefined): void {
    this.groups.endBody();
    if (footer?.value) this.structure.totals.checkFooter(footer.value, footer.line.number);
  }
}
