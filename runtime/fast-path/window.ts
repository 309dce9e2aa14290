// The bytes that the cursor reads. All readers share this one buffer, each filling it anew for a synchronous run of
// lines: V8 compiles reads from a constant buffer to plain loads.

/** Also the size of a batch: small enough for its records to die young. A longer line goes to the careful reader. */
export const WINDOW_SIZE: number = 1 << 14;
/** Past the window, its closing line end and the reads of 16 bytes: room to build a short text in. */
export const SCRATCH: number = WINDOW_SIZE + 16;

export const windowBytes: Uint8Array = /* @__PURE__ */ new Uint8Array(SCRATCH + 256);
export const windowView: DataView = /* @__PURE__ */ new DataView(windowBytes.buffer);
