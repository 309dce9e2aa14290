// Standard output. A write that fails is always reported.

import { fstatSync, writeFileSync } from "node:fs";
import { printable } from "../runtime/internal.js";
import { cannotWrite } from "./status.js";
import { showStatus } from "./terminal.js";

let closed = false;
let isStream: boolean | undefined;

/**
 * A reader that has seen enough, such as `head`, closes the pipe. That is not a failure, and does not change the exit
 * status.
 */
export function stdoutIsClosed(): boolean {
  return closed;
}

/** Writes the product's own text, in which anything from a file is already printable. It waits for a slow reader. */
export async function print(data: string | Uint8Array): Promise<void> {
  if (closed) return;
  if (process.stdout.isTTY) showStatus("");
  isStream ??= process.stdout.isTTY || fstatSync(1).isFIFO() || fstatSync(1).isSocket();
  try {
    // On a file, process.stdout takes a short write for a whole one.
    if (!isStream) writeFileSync(1, typeof data === "string" ? Buffer.from(data) : data);
    else await new Promise<void>((done, fail) => process.stdout.write(data, (error) => (error ? fail(error) : done())));
  } catch (error) {
    const readerLeft = ["EPIPE", "ECONNRESET", "EOF"].includes((error as NodeJS.ErrnoException).code ?? "");
    closed = true;
    if (!readerLeft) cannotWrite("the output", error);
  }
}

/** Writes data from a file, which a terminal must not take for commands. */
export function printData(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.isTTY) return print(data);
  const text = typeof data === "string" ? data : new TextDecoder().decode(data);
  return print(text.replace(/(?:[^\r\n\t]|\r(?!\n))+/g, printable));
}
