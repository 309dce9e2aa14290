import type { Finding } from "../diagnostics/finding.js";
import { byteTrieOf } from "../tables/code-list.js";
import type { RecordType, Section } from "../tables/layout.js";
import { trimSpaces } from "../text/characters.js";
import { type TypeFinder, UNKNOWN_TYPE } from "./type-finder.js";

/** Tells a line's record type from its tag alone. */
export class Tags implements TypeFinder {
  private readonly byTag: ReadonlyMap<string, RecordType>;
  private readonly longestFirst: readonly RecordType[];
  private readonly steps: Int32Array;
  private readonly ends: readonly (RecordType | undefined)[];

  constructor(types: readonly RecordType[]) {
    this.byTag = new Map(types.map((type) => [type.tag, type]));
    this.longestFirst = types.toSorted((a, b) => b.tag.length - a.tag.length);
    const bySpelling = new Map(types.flatMap((type) => spellingsOf(type).map((spelling) => [spelling, type] as const)));
    const { steps, ends } = byteTrieOf([...bySpelling.keys()]);
    this.steps = steps;
    this.ends = ends.map((spelling) => (spelling === undefined ? undefined : bySpelling.get(spelling)));
  }

  get longest(): number {
    return this.longestFirst[0]?.tag.length ?? 0;
  }

  ofCells(cells: readonly string[]): Section {
    return this.byTag.get(trimSpaces(cells[0] ?? "")) ?? UNKNOWN_TYPE;
  }

  ofLine(text: string): Section {
    return this.longestFirst.find(({ tag }) => text.startsWith(tag)) ?? UNKNOWN_TYPE;
  }

  /** Undefined unless the tag is exactly as the spec writes it. */
  ofBytes(bytes: Uint8Array, start: number, _end: number, separator: number): RecordType | undefined {
    const { steps, ends } = this;
    let longest: RecordType | undefined;
    let node = 0;
    let end = start;
    for (let next = steps[bytes[end] ?? 0] as number; next !== 0; next = steps[node + (bytes[++end] ?? 0)] as number) {
      node = next;
      longest = ends[node >> 8] ?? longest;
    }
    if (Number.isNaN(separator)) return longest;
    const after = bytes[end] ?? 0;
    return after === separator || after === 0x0a || after === 0x0d || end === bytes.length
      ? ends[node >> 8]
      : undefined;
  }

  unknownTypeFinding(value: string): Finding {
    const types = [...this.byTag.values()].map(({ tag, recordType }) => ({ tag, recordType }));
    return { id: "unknown-record/tag", params: { types }, value };
  }
}

/**
 * A tag's bytes, each as a character. The fast path has a letter from À to ÿ as one byte and, unless the width is fixed,
 * any character in UTF-8.
 */
function spellingsOf({ tag, fields }: RecordType): string[] {
  const asOneByte = /^[ -~À-ÿ]*$/.test(tag) ? [tag] : [];
  return fields[0]?.room === undefined
    ? [...asOneByte, String.fromCharCode(...new TextEncoder().encode(tag))]
    : asOneByte;
}
