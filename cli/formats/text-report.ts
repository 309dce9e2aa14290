import type { Diagnostic, Language, Report } from "gazflux/runtime";
import { fieldNumberOf, type Group, groupDiagnostics, printable, shorten } from "../../runtime/internal.js";
import { wordRemedy } from "../../toolkit/report/remedies.js";
import { listFaults } from "../../toolkit/report/whole-file.js";
import type { Paint } from "../terminal.js";
import type { ReportFormat } from "./report-format.js";
import { englishWords, type TextWords } from "./text-words.js";

const LISTED_REPEATS = 5;

/** French is loaded only when it is asked for. */
export async function loadTextWords(language: Language | undefined): Promise<TextWords> {
  return language === "fr" ? (await import("./french-text-words.js")).frenchWords : englishWords;
}

export function textReport(paint: Paint, words: TextWords): ReportFormat {
  let count = 0;
  let valid = 0;
  return {
    async flux(scan, path) {
      const report = await scan.drain();
      count++;
      if (report.valid) valid++;
      return `${formatReport(scan.labelIn(path), report, paint, words)}\n`;
    },
    end: () => (count > 1 ? [`${words.files(count, valid)}\n`] : []),
  };
}

export function formatReport(file: string, report: Report, paint: Paint, words = englishWords): string {
  const { valid, spec, errorCount } = report;
  const { harm, listed, suspectCount, omittedCount } = listFaults(report);
  // What was read of a damaged archive says nothing of what was sent.
  const outcome = harm === "damaged" ? words.damaged : (harm ? words.cut + words.semicolon : "") + words.counts(report);
  const verdict = valid
    ? paint("green", words.valid)
    : paint("red", errorCount > 0 ? words.invalid : words.failedOnWarnings);
  return [
    ...formatDiagnostics(file, listed, paint, words),
    ...(suspectCount > 0 ? [words.suspect(suspectCount)] : []),
    ...(omittedCount > 0 ? [words.omitted(omittedCount)] : []),
    [printable(file), `${verdict}${spec ? ` (${spec})` : ""}`, outcome].join(words.colon),
  ].join("\n");
}

export function formatDiagnostics(
  file: string,
  diagnostics: readonly Diagnostic[],
  paint: Paint,
  words = englishWords,
): string[] {
  const { colon } = words;
  return groupDiagnostics(diagnostics).flatMap((group) => {
    const { first } = group;
    const place = printable(first.line === null ? file : `${file}:${first.line}`);
    const severity = paint(first.severity === "error" ? "red" : "yellow", words[first.severity]);
    const subject = describeField(first, words);
    const details = [
      (first.masked || first.value) && words.found + colon + describeValue(first, words),
      describeRepeats(group, words),
      words.fix + colon + wordRemedy(first, words.remedies, "command"),
    ];
    // In any language, `file:line:` is as editors expect it.
    const heading = `${paint("bold", place)}: ${severity}${colon}${subject && `${subject}, `}${printable(first.message)} ${paint("dim", `[${first.code}]`)}`;
    return [heading, ...details.flatMap((detail) => (detail ? `    ${detail}` : []))];
  });
}

/** One line each, since a person has to look at every one. */
export function formatDoubts(doubts: readonly Diagnostic[], paint: Paint, words: TextWords): string[] {
  return doubts.map(({ file, line, severity, message, id }) => {
    const label = paint(severity === "error" ? "red" : "yellow", words[severity]);
    return `${printable(`${file}:${line}`)}: ${label}${words.colon}${printable(message)} ${paint("dim", `[${id}]`)}`;
  });
}

function describeValue({ value, masked, shape }: Diagnostic, words: TextWords): string {
  if (!masked) return quoted(value ?? "", 120);
  return `${shape ? `${words.shape(shape)} ` : ""}(${words.masked})`;
}

/** As in `footer field 2`. The body's fields go without their section, but with their record type. */
function describeField({ section, recordType, field, index }: Diagnostic, words: TextWords): string {
  const where = section && section !== "body" ? words[section] : recordType;
  return [where, field !== null && `${words.field} ${fieldNumberOf({ field, index })}`].filter(Boolean).join(" ");
}

function describeRepeats({ first, members, count }: Group, words: TextWords): string | undefined {
  if (count === 1) return undefined;
  const listed = members.slice(1, LISTED_REPEATS + 1).filter(({ line }) => line !== null);
  const places = listed.map(({ line, field, index, value }) => {
    const item = index === undefined ? "" : ` ${words.field} ${fieldNumberOf({ field, index })}`;
    return `${words.line} ${line}${item}${value && value !== first.value ? ` (${quoted(value, 24)})` : ""}`;
  });
  const more = members.length > listed.length + 1 ? "…" : "";
  return words.timesInAll(count) + (places.length > 0 ? `, ${words.alsoAt} ${places.join(", ")}${more}` : "");
}

function quoted(value: string, length: number): string {
  return `"${printable(shorten(value, length))}"`;
}
