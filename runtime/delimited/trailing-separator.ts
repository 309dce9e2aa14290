import { trimSpaces } from "../characters.js";
import type { Feature, Fit, RecordSink, Row, Split } from "../codec.js";
import type { Finding } from "../diagnostics.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { Section } from "../layout.js";
import { nameSeparator } from "./cells.js";
import { DelimitedCodec } from "./delimited-codec.js";
import { VariedLines } from "./varied-lines.js";

const WITHOUT: Finding = {
  code: "normalized",
  cause: "the first line has no separator at its end, so the file was read without them",
};

/** Lines that each end with a separator, unless the file's first does not. */
export class TrailingCodec extends DelimitedCodec {
  private isSettled = !this.dialect.trailingSeparator;

  override fit(section: Section, split: Split): Fit | Finding {
    const fit = this.fitAsSettled(section, split);
    if (this.isSettled) return fit;
    const { dialect } = this;
    if ("code" in fit && !split.fault) {
      this.dialect = { ...dialect, trailingSeparator: false };
      const without = super.fit(section, this.split(split.text));
      this.isSettled = !("code" in without);
      if (this.isSettled) return { ...without, assumed: WITHOUT };
      this.dialect = dialect;
    }
    // A line that fits in neither way may be a title.
    this.isSettled = split.text.endsWith(dialect.separator);
    return fit;
  }

  override takeLabels(row: Row): Finding[] | undefined {
    const findings = super.takeLabels(row);
    if (!findings || this.isSettled) return findings;
    this.isSettled = true;
    if (row.text.endsWith(this.dialect.separator)) return findings;
    this.dialect = { ...this.dialect, trailingSeparator: false };
    return [...findings, WITHOUT];
  }

  override readRun(buffer: LineBuffer, sink: RecordSink): boolean {
    this.fast ??= new VariedLines(this.layout, this, this.features, this.widths);
    return super.readRun(buffer, sink);
  }

  private fitAsSettled(section: Section, split: Split): Fit | Finding {
    const { separator, trailingSeparator } = this.dialect;
    const { text, fault } = split;
    if (!trailingSeparator || fault) return this.explain(super.fit(section, split), text);
    if (text.endsWith(separator)) return this.whole(super.fit(section, split));
    const ended = text.slice(0, text.lastIndexOf(separator) + 1);
    if (ended && trimSpaces(text.slice(ended.length)) === "") {
      const assumed: Finding = { code: "normalized", cause: "spaces after the line's last separator were dropped" };
      return { assumed, ...this.whole(super.fit(section, this.split(ended))) };
    }
    const cause = `the line does not end with ${nameSeparator(separator)}, as the others do: probably a line cut short, or a line break typed in a text`;
    return { code: "field-count", cause, value: text };
  }

  /** After its separator, no value can have been cut. */
  private whole(fit: Fit | Finding): Fit | Finding {
    return "code" in fit ? fit : { ...fit, last: undefined };
  }

  private explain(fit: Fit | Finding, text: string): Fit | Finding {
    const disagrees = this.layout.dialect.trailingSeparator && text.endsWith(this.dialect.separator);
    if (!("code" in fit) || fit.code !== "field-count" || !disagrees) return fit;
    return { ...fit, cause: `${fit.cause}, or a separator at its end, which the file's first line does not have` };
  }
}

/** For a spec with `trailingSeparator`. */
export const trailingSeparator: Feature = { Codec: TrailingCodec };
