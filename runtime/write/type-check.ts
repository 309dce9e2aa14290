import type { Finding } from "../diagnostics/finding.js";
import { hasSelectors } from "../structure/selectors.js";
import { Tags } from "../structure/tags.js";
import { UNKNOWN_TYPE, unknownChooser } from "../structure/type-finder.js";
import type { Layout, RecordType, Section } from "../tables/layout.js";
import { decodeLine } from "../text/decode-line.js";
import type { LineWriter } from "./line-writer.js";

/** Refuses a record that would be read back as another type. */
export class TypeCheck {
  private readonly lines: LineWriter;
  /** Where tags in ASCII alone choose, the line's first bytes are enough. */
  private readonly tags: Tags | undefined;
  private readonly separator: number;

  constructor({ recordTypes = [], dialect }: Layout, lines: LineWriter) {
    this.lines = lines;
    const hasAccents = recordTypes.some(({ tag }) => /[^ -~]/.test(tag));
    this.tags = hasSelectors(recordTypes) || hasAccents ? undefined : new Tags(recordTypes);
    this.separator = dialect.separator.charCodeAt(0);
  }

  /** The record is the last line of the sink, from `start`. */
  check(type: RecordType, start: number): void {
    const readAs = this.typeOf(this.lines.sink.since(start));
    // Whether a record that is written alone meets a condition on its parent, nobody can tell.
    if (readAs !== type && !unknownChooser(readAs, this.lines.reader.enclosing))
      this.lines.report("body", [findingOf(type, readAs)]);
  }

  private typeOf(bytes: Uint8Array): Section {
    if (this.tags) return this.tags.ofBytes(bytes, 0, bytes.length, this.separator) ?? UNKNOWN_TYPE;
    const { reader, sink } = this.lines;
    return reader.typeOf(reader.split(decodeLine(bytes, sink.encoding).text.replace(/\r?\n$/, "")));
  }
}

function findingOf({ recordType, tag, when, fields }: RecordType, { recordType: readAs }: Section): Finding {
  const field = tag && !when ? fields[0] : undefined;
  if (readAs) return { id: "unwritable/as-other-type", params: { recordType, readAs }, field };
  return field
    ? { id: "unwritable/no-tag", params: { recordType, tag }, field }
    : { id: "unwritable/no-type", params: { recordType } };
}
