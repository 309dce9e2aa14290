// The bytes that the cursor reads. All readers share this one buffer, each filling it anew for a synchronous run of
// lines: V8 compiles reads from a constant buffer to plain loads.

/**
 * This also bounds a batch, so that its records are freed by V8's cheap collection. A longer line goes to the careful
 * reader.
 */
export const WINDOW_SIZE: number = 1 << 14;
/**
 * Where the scratch area starts, in which short texts are built. The 16 bytes before it may be read past the window's
 * end.
 */
export const SCRATCH: number = WINDOW_SIZE + 16;
/** Where a line is copied to if it must be rewritten for the cursor, as when its quotes are taken off. */
export const REWRITTEN: number = SCRATCH + 256;

export const windowBytes: Uint8Array = /* @__PURE__ */ new Uint8Array(REWRITTEN + WINDOW_SIZE + 32);
export const windowView: DataView = /* @__PURE__ */ new DataView(windowBytes.buffer);
