import { codeOf, type Finding } from "../diagnostics/finding.js";
import { withParams } from "../diagnostics/messages.js";
import type { FieldCells, Row, SplitLine } from "../read/codec.js";
import type { Dialect, Section } from "../tables/layout.js";
import { trimSpaces } from "../text/characters.js";

const READ_WITHOUT: Finding = { id: "normalized/no-trailing-separator" };
const READ_WITH: Finding = { id: "normalized/trailing-separator" };

/** Splits a line in this dialect, and gives each field its cell. */
type AssignCells = (text: string, dialect: Dialect) => FieldCells | Finding;

/** In such a line, a last separator could pass for one more item. */
export function hasOpenRepeat({ fields }: Section): boolean {
  return fields.some(({ repeat }) => repeat?.max !== undefined);
}

/**
 * For a spec whose lines end with a separator. The headers, the labels, the records and the footer may each lack it.
 * The records must agree with one another, since one that differs was probably cut or shifted.
 */
export class TrailingSeparator {
  /** That of the last line that was read. */
  dialect: Readonly<Dialect>;
  /** The records have shown which form they have. */
  isSettled = false;
  private readonly withIt: Readonly<Dialect>;
  private readonly withoutIt: Readonly<Dialect>;
  /** Labels may be a record type of their own. So the form stays open until two records agree, or a type comes again. */
  private readonly typesSeen = new Set<Section>();
  private wasSeen = false;

  constructor(dialect: Readonly<Dialect>) {
    this.dialect = dialect;
    this.withIt = dialect;
    this.withoutIt = { ...dialect, trailingSeparator: false };
  }

  /** For a header or the footer. */
  assignEnvelope(text: string, assign: AssignCells): FieldCells | Finding {
    return this.assignEither(text, assign, text.endsWith(this.dialect.separator) ? this.withIt : this.dialect);
  }

  assignRecord(type: Section, { text, line }: SplitLine & Partial<Row>, assign: AssignCells): FieldCells | Finding {
    const endsWithIt = text.endsWith(this.dialect.separator);
    const isOpen = endsWithIt && hasOpenRepeat(type);
    // A file that stops in a line with no separator may have been cut there.
    const mayBeCut = line?.unterminated && this.wasSeen && this.dialect === this.withIt;
    this.isSettled ||= this.typesSeen.has(type);
    if (this.isSettled || mayBeCut) {
      const assigned = isOpen && this.dialect === this.withoutIt && this.assignIn(this.withIt, text, assign);
      if (assigned && !("id" in assigned)) return { ...assigned, assumption: READ_WITH };
      return this.assignIn(this.dialect, text, assign);
    }
    const before = this.dialect;
    const assigned = this.assignEither(text, assign, isOpen ? this.withIt : before);
    // A line that fits in neither way may be a title.
    if ("id" in assigned && !endsWithIt) return assigned;
    this.isSettled = this.typesSeen.size > 0 && this.dialect === before;
    this.typesSeen.add(type);
    return assigned;
  }

  /** A line with faulty quotes can show that the records have trailing separators, but not that they lack them. */
  noteFaulty(type: Section, text: string): void {
    if (this.dialect === this.withIt && text.endsWith(this.dialect.separator)) this.typesSeen.add(type);
  }

  noteLabels(text: string): Finding[] {
    this.wasSeen = text.endsWith(this.dialect.separator);
    this.dialect = this.wasSeen ? this.withIt : this.withoutIt;
    return this.wasSeen ? [] : [READ_WITHOUT];
  }

  private assignEither(text: string, assign: AssignCells, likelier: Readonly<Dialect>): FieldCells | Finding {
    let fault: Finding | undefined;
    for (const dialect of [likelier, likelier === this.withIt ? this.withoutIt : this.withIt]) {
      const assigned = this.assignIn(dialect, text, assign);
      if ("id" in assigned) {
        fault ??= assigned;
        continue;
      }
      this.dialect = dialect;
      this.wasSeen ||= dialect === this.withIt;
      return dialect === this.withIt ? assigned : { ...assigned, assumption: READ_WITHOUT };
    }
    return fault as Finding;
  }

  private assignIn(dialect: Readonly<Dialect>, text: string, assign: AssignCells): FieldCells | Finding {
    const { separator } = dialect;
    if (dialect === this.withoutIt) {
      const assigned = assign(text, dialect);
      const mayHaveIt = "id" in assigned && codeOf(assigned) === "field-count" && text.endsWith(separator);
      return mayHaveIt ? withParams(assigned, { trailing: true }) : assigned;
    }
    const ended = text.slice(0, text.lastIndexOf(separator) + 1);
    if (!ended || trimSpaces(text.slice(ended.length)) !== "")
      return { id: "field-count/no-trailing-separator", params: { separator }, value: text };
    const assigned = assign(ended, dialect);
    if ("id" in assigned) return assigned;
    const spaces: Finding = { id: "normalized/after-trailing-separator" };
    // No value can have been cut, since the line has its last separator.
    return { assumption: ended === text ? undefined : spaces, ...assigned, lastField: undefined };
  }
}
