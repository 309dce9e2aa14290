import { plural, shorten } from "../../runtime/internal.js";
import type { FitEntry, Reading } from "./api.js";

const VERDICTS: Record<FitEntry["kind"], string> = { edit: "edit", doubt: "doubt", file: "the file's fault" };

/** The lines that tell one entry. They hold the files' text as it is. */
export function linesOfEntry({ kind, subject, cause, count, unit, example, yaml }: FitEntry): string[] {
  const { file, line, value, masked } = example;
  const shown = value === null ? "" : `: "${shorten(value, 120)}"`;
  const found = masked ? " (masked; --show-personal shows it)" : shown;
  const lead = kind === "edit" ? "yaml" : "yaml, if you are sure";
  return [
    `${VERDICTS[kind]}: ${subject}: ${cause}`,
    `    ${plural(count, unit)}, such as ${file}${line === null ? "" : `:${line}`}${found}`,
    ...(yaml?.split("\n").map((text) => `    ${lead}: ${text}`) ?? []),
  ];
}

export function describeReading({ readCount, lineCount }: Reading): string {
  return `reads ${readCount} of ${lineCount} lines`;
}
