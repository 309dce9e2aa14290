import { toJson } from "../json/to-json.js";
import type { Batch } from "../read/batch.js";

const LINES_PER_STEP = 500;

/** A digest of a flux's values, in flat memory. Its encoding, separator and line ends make no difference. */
export class ContentDigest {
  /** The digest so far, then the lines that it does not cover yet. */
  private pending: string[] = [];

  async add({ records, rejects }: Batch): Promise<void> {
    // No value holds a NUL.
    for (const record of records)
      if (this.pending.push(Object.values(record).map(asText).join("\0")) > LINES_PER_STEP) await this.value();
    for (const { text } of rejects) if (this.pending.push(text) > LINES_PER_STEP) await this.value();
  }

  async value(): Promise<string> {
    // Empty fields at the end of a line are dropped, as an older version may not have them.
    const text = this.pending.join("\0\n").replace(/(?<!\0)\0+(?=\n|$)/g, "");
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text))).join();
    this.pending = [digest];
    return digest;
  }
}

function asText(value: unknown): unknown {
  return Array.isArray(value) ? toJson(value) : value;
}
