// Rows in the text format of COPY, written straight to bytes: this is a load's hot loop.

import type { Values } from "gazflux/tools";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const BACKSLASH = 0x5c;
const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

export class CopyBuffer {
  size = 0;
  private bytes = Buffer.allocUnsafe(1 << 16);
  /** Holds what `take` last gave, which may still be on its way. */
  private spare = Buffer.allocUnsafe(1 << 16);

  /** Adds a row. `start` is its first cells, as `cells` gives them. */
  add(start: string, values: Values, names: readonly string[]): void {
    this.reserve(3 * start.length + names.length + 1);
    let { bytes } = this;
    let size = this.size + bytes.write(start, this.size);
    for (let index = 0; index < names.length; index++) {
      bytes[size++] = TAB;
      const value = values[names[index] as string];
      if (value === null) continue;
      const text = typeof value === "string" ? value : String(value);
      // The most that the text can take, and the tabs that are left.
      const most = 3 * text.length + names.length;
      if (size + most > bytes.length) {
        this.size = size;
        bytes = this.reserve(most);
      }
      size = writeText(bytes, size, text);
    }
    bytes[size++] = LINE_FEED;
    this.size = size;
  }

  /** The rows so far. They are good until the next `take`. */
  take(): Uint8Array {
    const rows = this.bytes.subarray(0, this.size);
    [this.bytes, this.spare, this.size] = [this.spare, this.bytes, 0];
    return rows;
  }

  private reserve(length: number): Buffer<ArrayBuffer> {
    if (this.size + length > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes.subarray(0, this.size)], 2 * (this.size + length));
    return this.bytes;
  }
}

export function cells(...texts: readonly string[]): string {
  return texts.map(escaped).join("\t");
}

function escaped(text: string): string {
  return text.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character] as string);
}

/** Returns where it ends. */
function writeText(bytes: Buffer, start: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x20 || unit > 0x7e || unit === BACKSLASH) return start + bytes.write(escaped(text), start);
    bytes[start + index] = unit;
  }
  return start + text.length;
}
