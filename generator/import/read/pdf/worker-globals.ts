// What PDF.js needs of the thread that runs it. That thread is an import's own worker, so no caller sees any of this.

/** Runs `read` with the warnings that PDF.js prints, which is its only way to tell of damage. */
export async function withPdfJsGlobals<Result>(read: (warnings: unknown[]) => Promise<Result>): Promise<Result> {
  // Node 20 lacks this, and PDF.js would stop at a page's first font.
  (ArrayBuffer.prototype as { transferToFixedLength?: unknown }).transferToFixedLength ??= copyOfStart;
  const warnings: unknown[] = [];
  const { warn } = console;
  console.warn = (message) => void warnings.push(message);
  try {
    return await read(warnings);
  } finally {
    console.warn = warn;
  }
}

function copyOfStart(this: ArrayBuffer, length?: number): ArrayBuffer {
  return this.slice(0, length);
}
