import { codeOf, type Finding } from "../diagnostics/finding.js";
import { withParams } from "../diagnostics/messages.js";
import type { FieldCells } from "../read/codec.js";
import type { Dialect } from "../spec/layout.js";
import { trimSpaces } from "../text/characters.js";

const READ_WITHOUT: Finding = { id: "normalized/no-trailing-separator" };

/** Splits a line in this dialect, and gives each field its cell. */
type AssignCells = (text: string, dialect: Dialect) => FieldCells | Finding;

/**
 * For a spec whose lines end with a separator. A file may leave it out everywhere: its first well-formed line decides.
 */
export class TrailingSeparator {
  /** The file's dialect, as far as it is known. */
  dialect: Readonly<Dialect>;
  private isSettled = false;

  constructor(dialect: Readonly<Dialect>) {
    this.dialect = dialect;
  }

  assignCells(text: string, assign: AssignCells): FieldCells | Finding {
    const assigned = this.dialect.trailingSeparator
      ? this.assignWithSeparator(text, assign)
      : this.assignWithoutSeparator(text, assign);
    if (this.isSettled) return assigned;
    const dialect = { ...this.dialect, trailingSeparator: false };
    const without = "id" in assigned ? assign(text, dialect) : undefined;
    if (without && !("id" in without)) {
      this.dialect = dialect;
      this.isSettled = true;
      return { ...without, assumption: READ_WITHOUT };
    }
    // A line that fits in neither way may be a title.
    this.isSettled = !("id" in assigned) || text.endsWith(dialect.separator);
    return assigned;
  }

  /** A line with faulty quotes can show that the file has trailing separators, but not that it lacks them. */
  noteFaulty(text: string): void {
    this.isSettled ||= text.endsWith(this.dialect.separator);
  }

  /** A line of column names shows whether the file has trailing separators. */
  noteLabels(text: string): Finding[] {
    const isWithout = !this.isSettled && !text.endsWith(this.dialect.separator);
    this.isSettled = true;
    if (isWithout) this.dialect = { ...this.dialect, trailingSeparator: false };
    return isWithout ? [READ_WITHOUT] : [];
  }

  private assignWithSeparator(text: string, assign: AssignCells): FieldCells | Finding {
    const { separator } = this.dialect;
    const ended = text.slice(0, text.lastIndexOf(separator) + 1);
    if (!ended || trimSpaces(text.slice(ended.length)) !== "")
      return { id: "field-count/no-trailing-separator", params: { separator }, value: text };
    const assigned = assign(ended, this.dialect);
    if ("id" in assigned) return assigned;
    const spaces: Finding = { id: "normalized/after-trailing-separator" };
    // No value can have been cut, since the line has its last separator.
    return { assumption: ended === text ? undefined : spaces, ...assigned, lastField: undefined };
  }

  private assignWithoutSeparator(text: string, assign: AssignCells): FieldCells | Finding {
    const assigned = assign(text, this.dialect);
    return "id" in assigned && codeOf(assigned) === "field-count" && text.endsWith(this.dialect.separator)
      ? withParams(assigned, { trailing: true })
      : assigned;
  }
}
