// Lines that a person or a spreadsheet put above a file's first.

import type { DiagnosticLog } from "../diagnostic-log.js";
import type { Line } from "../input/line-buffer.js";

export function isSepLine(text: string): boolean {
  return /^"?sep=."?$/i.test(text);
}

export function noteTitle(log: DiagnosticLog, { number, text }: Line): void {
  const cause = isSepLine(text) ? 'a "sep=" line was skipped' : "a title line above the header was skipped";
  log.add(null, number, { code: "normalized", cause, value: text });
}
