import { styleText } from "node:util";
import { printable } from "../runtime/internal.js";
import { thisRun } from "./run.js";

export type Style = "red" | "yellow" | "green" | "bold" | "dim";
export type Paint = (style: Style, text: string) => string;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const coloured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return coloured ? (style, text) => styleText(style, text, { validateStream: false }) : (_style, text) => text;
}

export function columnsOf(stream: NodeJS.WriteStream): number {
  return stream.columns || Number(process.env.COLUMNS) || 80;
}

let statusShown = false;

/** A line on stderr that the next one replaces. An empty text clears it. */
export function showStatus(text: string): void {
  if (text || statusShown) thisRun.streams.stderr.write(`\r\x1b[K${text}`);
  statusShown = text !== "";
}

/** Writes a message on stderr. The caller has made any text from a file printable. */
export function tell(message: string): void {
  showStatus("");
  thisRun.streams.stderr.write(`${message}\n`);
}

export function tellWaiting(reason: string): void {
  tell(`waiting: ${printable(reason)}`);
}
