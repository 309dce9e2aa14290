import { trimSpaces } from "../characters.js";
import type { Fit } from "../codec.js";
import type { Finding } from "../diagnostics.js";
import type { Dialect } from "../layout.js";
import { nameSeparator } from "./cells.js";

const READ_WITHOUT: Finding = {
  code: "normalized",
  cause: "the first line has no separator at its end, so the file was read without them",
};

/** Fits a line to its section, once the line is split in this dialect. */
type FitLine = (text: string, dialect: Dialect) => Fit | Finding;

/** For a spec whose lines end with a separator. A file may do without: its first line that fits settles that. */
export class TrailingSeparator {
  /** The file's, as far as it is known. */
  dialect: Readonly<Dialect>;
  private isSettled = false;

  constructor(dialect: Readonly<Dialect>) {
    this.dialect = dialect;
  }

  fit(text: string, fitLine: FitLine): Fit | Finding {
    const fit = this.dialect.trailingSeparator ? this.fitWith(text, fitLine) : this.fitWithout(text, fitLine);
    if (this.isSettled) return fit;
    const dialect = { ...this.dialect, trailingSeparator: false };
    const without = "code" in fit ? fitLine(text, dialect) : undefined;
    if (without && !("code" in without)) {
      this.dialect = dialect;
      this.isSettled = true;
      return { ...without, assumed: READ_WITHOUT };
    }
    // A line that fits in neither way may be a title.
    this.isSettled = !("code" in fit) || text.endsWith(dialect.separator);
    return fit;
  }

  /** A line with faulty quotes shows only that it has one. */
  noteFaulty(text: string): void {
    this.isSettled ||= text.endsWith(this.dialect.separator);
  }

  /** A line of column names settles it either way. */
  noteLabels(text: string): Finding[] {
    const isWithout = !this.isSettled && !text.endsWith(this.dialect.separator);
    this.isSettled = true;
    if (isWithout) this.dialect = { ...this.dialect, trailingSeparator: false };
    return isWithout ? [READ_WITHOUT] : [];
  }

  private fitWith(text: string, fitLine: FitLine): Fit | Finding {
    const { separator } = this.dialect;
    const ended = text.slice(0, text.lastIndexOf(separator) + 1);
    if (!ended || trimSpaces(text.slice(ended.length)) !== "") {
      const cause = `the line does not end with ${nameSeparator(separator)}, as the others do: probably a line cut short, or a line break typed in a text`;
      return { code: "field-count", cause, value: text };
    }
    const fit = fitLine(ended, this.dialect);
    if ("code" in fit) return fit;
    const spaces: Finding = { code: "normalized", cause: "spaces after the line's last separator were dropped" };
    // No value can have been cut, since the line has its last separator.
    return { assumed: ended === text ? undefined : spaces, ...fit, last: undefined };
  }

  private fitWithout(text: string, fitLine: FitLine): Fit | Finding {
    const fit = fitLine(text, this.dialect);
    if (!("code" in fit) || fit.code !== "field-count" || !text.endsWith(this.dialect.separator)) return fit;
    return { ...fit, cause: `${fit.cause}, or a separator at its end, which the file's first line does not have` };
  }
}
