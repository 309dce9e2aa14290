/** Bytes that grow at their end. What lies past `size` is zero. */
export class Bytes {
  size = 0;
  array: Buffer = Buffer.alloc(256);
  view: DataView = new DataView(this.array.buffer);

  /** Makes room, and returns where the new bytes start. `array` and `view` may be new ones afterwards. */
  extend(count: number): number {
    const start = this.size;
    this.size = start + count;
    if (this.size > this.array.length) this.grow();
    return start;
  }

  push(byte: number): void {
    const at = this.extend(1);
    this.array[at] = byte;
  }

  padTo(size: number): void {
    this.extend(size - this.size);
  }

  content(): Buffer {
    return this.array.subarray(0, this.size);
  }

  /** It keeps its room: buffers that come and go make V8 collect its whole heap. */
  clear(): void {
    this.array.fill(0, 0, this.size);
    this.size = 0;
  }

  private grow(): void {
    const larger = Buffer.alloc(Math.max(this.size, 2 * this.array.length));
    larger.set(this.array);
    this.array = larger;
    this.view = new DataView(larger.buffer);
  }
}
