// Finds where JSON documents end, and cuts their arrays into runs of items, so that `JSON.parse` can take each part.
// It checks nothing: what is not JSON gives parts that do not parse.

/** Offsets in the whole input. */
export interface ByteRange {
  start: number;
  end: number;
}

export interface DocumentRanges {
  /** The text around its arrays: one more than there are arrays. */
  head: ByteRange[];
  /** For each array that a key of the document holds, its items, without the comma between two runs. */
  arrays: ByteRange[][];
}

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const RUN_BYTES = 1 << 16;

/** Where its closing quote is. Past the bytes if it goes on, and one further if they end in the middle of an escape. */
function endOfString(bytes: Uint8Array, start: number): number {
  let at = start;
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) break;
    if (byte === BACKSLASH) at++;
  }
  return at;
}

function isBracket(byte: number): boolean {
  return byte === OPEN_OBJECT || byte === CLOSE_OBJECT || byte === OPEN_ARRAY || byte === CLOSE_ARRAY;
}

export class DocumentScanner {
  /** Something other than an object or an array stands between the documents. */
  hasStrayText = false;
  private offset = 0;
  private depth = 0;
  private isInString = false;
  /** 1 if the last chunk ended in the middle of an escape. */
  private skipped = 0;
  private start = 0;
  private document: DocumentRanges = { head: [], arrays: [] };
  private runs: ByteRange[] | undefined;

  /** The input ended inside a document. */
  get isCutShort(): boolean {
    return this.depth > 0;
  }

  /** Returns the documents that end in this chunk of UTF-8. */
  scan(bytes: Uint8Array): DocumentRanges[] {
    const ended: DocumentRanges[] = [];
    let { isInString } = this;
    let at = this.skipped;
    for (; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (isInString) {
        at = endOfString(bytes, at);
        if (at >= bytes.length) break;
        isInString = false;
        continue;
      }
      isInString = byte === QUOTE;
      // Inside a record, only brackets count.
      if (this.depth > 2 ? isBracket(byte) : byte > SPACE) {
        this.follow(byte, this.offset + at, ended);
        if (this.hasStrayText) break;
      }
    }
    this.isInString = isInString;
    this.skipped = at - bytes.length;
    this.offset += bytes.length;
    return ended;
  }

  private follow(byte: number, at: number, ended: DocumentRanges[]): void {
    const { document, runs } = this;
    if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      if (++this.depth !== 2 || byte !== OPEN_ARRAY) return;
      document.head.push(this.cut(at + 1));
      this.runs = [];
      document.arrays.push(this.runs);
    } else if (this.depth === 0) this.hasStrayText = true;
    else if (byte === COMMA) {
      if (!runs || this.depth > 2 || at - this.start < RUN_BYTES) return;
      runs.push(this.cut(at));
      this.start++;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
      if (--this.depth === 1) {
        runs?.push(this.cut(at));
        this.runs = undefined;
      } else if (this.depth === 0) {
        document.head.push(this.cut(at + 1));
        ended.push(document);
        this.document = { head: [], arrays: [] };
      }
    }
  }

  private cut(end: number): ByteRange {
    const { start } = this;
    this.start = end;
    return { start, end };
  }
}
