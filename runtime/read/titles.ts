// Title lines, which a person or a spreadsheet put above a file's real first line.

import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Line } from "../input/line-buffer.js";

export function isSepLine(text: string): boolean {
  return /^"?sep=."?$/i.test(text);
}

export function noteTitle(log: DiagnosticLog, { number, text }: Line): void {
  const id = isSepLine(text) ? "normalized/sep-line" : "normalized/title";
  log.add(null, number, { id, value: text });
}
