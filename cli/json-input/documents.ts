// Reads JSON documents of any size. Their keys may come in any order, so the input waits in a spool.

import { isUtf8 } from "node:buffer";
import {
  byteOrderMarkOf,
  type Chunks,
  describeBinary,
  invalidInput,
  prepend,
  readStart,
} from "../../runtime/internal.js";
import { Spool } from "../../toolkit/spool.js";
import { type ByteRange, type DocumentRanges, DocumentScanner } from "./scanner.js";
import { LONGEST_VALUE, refuseFaultyJson } from "./syntax-fault.js";

export interface JsonDocument {
  /** The JSON value, in which the arrays of records and diagnostics are empty. */
  head: unknown;
  /** Valid until the next document is asked for. */
  records: Iterable<unknown>;
}

const KEY_OF_ARRAY = /[{,]\s*("(?:[^"\\]|\\.)*")\s*:\s*\[$/;

/** `onParsed` is told of the bytes that are done with. */
export async function* readJsonDocuments(
  chunks: Chunks,
  onParsed?: (bytes: number) => void,
): AsyncGenerator<JsonDocument> {
  const input = new SpooledJson(onParsed);
  const scanner = new DocumentScanner();
  try {
    for await (const chunk of asUtf8(chunks)) {
      input.spool.add(chunk);
      for (const ranges of scanner.scan(chunk)) yield input.documentAt(ranges);
      if (scanner.hasStrayText) input.refuse(false);
    }
    if (scanner.isCutShort) input.refuse(true);
  } finally {
    input.spool.close();
  }
}

class SpooledJson {
  readonly spool = new Spool();
  private readonly onParsed: ((bytes: number) => void) | undefined;

  constructor(onParsed: ((bytes: number) => void) | undefined) {
    this.onParsed = onParsed;
  }

  documentAt({ head, arrays }: DocumentRanges): JsonDocument {
    const texts = head.map((range) => this.textAt(range));
    const value = this.parse(texts.join(""));
    const keys = texts.map((text) => JSON.parse(KEY_OF_ARRAY.exec(text)?.[1] ?? "null"));
    const [records = [], other] = arrays.filter((_, index) => keys[index] === "records");
    if (other) throw invalidInput({ id: "invalid-input/json-two-records" });
    // The others are only checked.
    for (const runs of arrays) if (runs !== records) for (const _item of this.itemsOf(runs));
    return { head: value, records: this.itemsOf(records) };
  }

  /** For an input that is no JSON, or that is JSON but no object. `isWhole` if all of it is in the spool. */
  refuse(isWhole: boolean): never {
    refuseFaultyJson(this.texts(), isWhole);
    throw invalidInput({ id: "invalid-input/json-not-a-document" });
  }

  private *itemsOf(runs: readonly ByteRange[]): Generator<unknown> {
    for (const run of runs) {
      const items = this.parse(`[${this.textAt(run)}]`) as unknown[];
      // A comma that nothing follows, or that nothing precedes.
      if (items.length === 0 && runs.length > 1) this.refuse(false);
      this.onParsed?.(run.end - run.start);
      yield* items;
    }
  }

  private textAt({ start, end }: ByteRange): string {
    // It may be one endless value, which must not be held in memory.
    if (end - start > 16 * LONGEST_VALUE) refuseFaultyJson(this.texts(), false);
    const bytes = this.spool.bytes(start, end);
    if (!isUtf8(bytes)) throw invalidInput({ id: "invalid-input/json-encoding" });
    return bytes.toString();
  }

  private *texts(): Generator<string> {
    const decode = strictDecoder("utf-8");
    for (const chunk of this.spool.chunks()) yield decode(chunk);
  }

  private parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      return this.refuse(false);
    }
  }
}

/** With no byte order mark. UTF-16 is how Windows PowerShell redirects output. */
async function* asUtf8(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const start = await readStart(chunks, 4);
  if (describeBinary(start)) throw invalidInput({ id: "invalid-input/json-encoding" });
  const mark = byteOrderMarkOf(start);
  if (!mark) return yield* prepend(start, chunks);
  const decode = strictDecoder(mark);
  for await (const chunk of prepend(start, chunks)) yield Buffer.from(decode(chunk));
  yield Buffer.from(decode());
}

/** Call it with no chunk at the end of the input. */
function strictDecoder(encoding: string): (chunk?: Uint8Array) => string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw invalidInput({ id: "invalid-input/json-encoding" });
    }
  };
}
