import type { Values } from "../../runtime/internal.js";
import { fillRow, takeRows } from "./fill-row.js";
import { plainRow, type RowTemplate } from "./row-template.js";

/** Gathers rows of text, in UTF-8. */
export class RowWriter {
  size = 0;
  #bytes = new Uint8Array(0);

  add(records: readonly Values[], templateOf: (record: Values, index: number) => RowTemplate): void {
    try {
      for (let index = 0; index < records.length; index++) {
        const record = records[index] as Values;
        const template = templateOf(record, index);
        if (fillRow(template, record)) continue;
        this.#append(takeRows());
        if (!fillRow(template, record)) this.addText(plainRow(template, record));
      }
    } finally {
      // Whatever happened, no row is left for another writer to find.
      this.#append(takeRows());
    }
  }

  addText(text: string): void {
    this.#append(new TextEncoder().encode(text));
  }

  /** The rows added since the last call. The bytes are valid until more rows are added. */
  take(): Uint8Array {
    const rows = this.#bytes.subarray(0, this.size);
    this.size = 0;
    return rows;
  }

  #append(bytes: Uint8Array): void {
    const size = this.size + bytes.length;
    if (size > this.#bytes.length) {
      const larger = new Uint8Array(2 * size);
      larger.set(this.#bytes.subarray(0, this.size));
      this.#bytes = larger;
    }
    this.#bytes.set(bytes, this.size);
    this.size = size;
  }
}
