// Standard output. A write that fails is always reported.

import { writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { printable } from "../runtime/internal.js";
import { cannotWrite } from "../toolkit/system-error.js";
import { thisRun } from "./run.js";
import { showStatus } from "./terminal.js";

/**
 * A reader that has seen enough, such as `head`, closes the pipe. That is not a failure, and does not change the exit
 * status.
 */
export function stdoutIsClosed(): boolean {
  return thisRun.isStdoutClosed;
}

/** Writes the product's own text, in which anything from a file is already printable. It waits for a slow reader. */
export async function print(data: string | Uint8Array): Promise<void> {
  const { stdout } = thisRun.streams;
  if (thisRun.isStdoutClosed) return;
  if (stdout.isTTY) showStatus("");
  try {
    // On a file, process.stdout takes a short write for a whole one.
    if (stdout === process.stdout && !(stdout instanceof Socket))
      writeFileSync(1, typeof data === "string" ? Buffer.from(data) : data);
    else await new Promise<void>((done, fail) => stdout.write(data, (error) => (error ? fail(error) : done())));
  } catch (error) {
    const readerLeft = ["EPIPE", "ECONNRESET", "EOF"].includes((error as NodeJS.ErrnoException).code ?? "");
    thisRun.isStdoutClosed = true;
    if (!readerLeft) throw cannotWrite("the output", error);
  }
}

/** Writes data from a file, which a terminal must not take for commands. */
export function printData(data: string | Uint8Array): Promise<void> {
  if (!thisRun.streams.stdout.isTTY) return print(data);
  const text = typeof data === "string" ? data : new TextDecoder().decode(data);
  return print(text.replace(/(?:[^\r\n\t]|\r(?!\n))+/g, printable));
}
