import type { Batch } from "../read/batch.js";
import { toJson } from "../text/to-json.js";

const LINES_PER_STEP = 500;

/** A digest of a flux's values, in flat memory. Its encoding, separator and line ends make no difference. */
export class ContentDigest {
  /** The digest so far, then the lines that it does not cover yet. */
  private pending: string[] = [];
  private result: Promise<string> | undefined;

  async add(batch: Batch): Promise<void> {
    for (const line of linesOf(batch))
      if (this.pending.push(line) > LINES_PER_STEP) this.pending = [await digestOf(this.pending)];
  }

  /** Nothing can be added afterwards. */
  value(): Promise<string> {
    this.result ??= digestOf(this.pending.splice(0));
    return this.result;
  }
}

/** Each line's values, as one text. Empty fields at its end are dropped, as an older version may not have them. */
export function* linesOf({ records, rejects }: Batch): Generator<string, void> {
  for (const record of records) {
    const values = Object.values(record).map((value) => (Array.isArray(value) ? toJson(value) : value));
    // No value holds a NUL.
    yield values.slice(0, values.findLastIndex((value) => value !== null) + 1).join("\0");
  }
  for (const { text } of rejects) yield text;
}

async function digestOf(lines: readonly string[]): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(lines.join("\0\n")));
  return String.fromCharCode(...new Uint8Array(digest));
}
