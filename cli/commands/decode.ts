import type { Command } from "commander";
import type { Values } from "gazflux/tools";
import { printable } from "../../runtime/internal.js";
import { noteSource } from "../../toolkit/note-source.js";
import { skipExtractedCopies } from "../extracted-copies.js";
import { formatReport, loadTextWords } from "../formats/text-report.js";
import { forEachFlux, listInputs } from "../inputs.js";
import { addExamples, addReadingOptions, formatOption, languageOption, type ReadingOptions } from "../options.js";
import { isStdout, openOutput } from "../output.js";
import { openRecordOutputs, type RecordOptions, writeRecords, writersFor } from "../record-outputs.js";
import { FAULTY, failWith, USAGE, UsageError } from "../status.js";
import { painterFor, tell } from "../terminal.js";

interface Options extends ReadingOptions, RecordOptions {
  skipInvalid?: boolean;
}

export function define(command: Command): void {
  command
    .description("write a flux's sound records as JSON Lines, JSON, CSV or a workbook")
    .argument("<file...>", "fluxes, ZIPs or folders; - is stdin")
    .addOption(formatOption("jsonl", "json", "csv", "xlsx"))
    .addOption(languageOption("the language of messages, and of a workbook's own headings"))
    .option(
      "--out <file>",
      "write here, and only if there is no error; a CSV of several record types gives a file for each",
    )
    .option("--current", "only the records in force, over all the files; doubts go to stderr")
    .option("--record-type <name>", "only the records of this type, where the spec has several")
    .option("--with-source", "add each record's file and line, as _file and _line")
    .option("--verbatim", "in CSV, put no apostrophe before a text that a spreadsheet would run: for databases")
    .option("--skip-invalid", "excuse faulty records, but no error of the file as a whole")
    .option("--rejects <file>", "keep the faulty lines here");
  addExamples(
    addReadingOptions(command),
    "decode flux.zip",
    "decode received/rejj --current --with-source --format csv",
    "decode received/ --format xlsx --out readings.xlsx",
    "decode received/ --format csv --skip-invalid --rejects bad.txt --out all.csv",
  ).action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  if (options.format === "json" && options.withSource && !options.current)
    throw new UsageError("--with-source goes with jsonl, csv or xlsx: json is the document that encode reads back");
  if (options.format !== "csv" && options.verbatim)
    throw new UsageError("--verbatim goes with --format csv: the other formats never change a text");
  if (options.format === "json" && options.recordType !== undefined)
    throw new UsageError("--record-type goes with jsonl, csv or xlsx: json is the whole document");
  if (options.format === "xlsx" && isStdout(options.out))
    throw new UsageError("a workbook is a file: name it with --out");
  const inputs = await listInputs(paths, options);
  const words = await loadTextWords(options.lang);
  const current = options.current
    ? new (await import("../current-records.js")).CurrentRecords(inputs.specs, words)
    : undefined;
  const outputs = await openRecordOutputs(inputs, options, () => current?.doubts ?? []);
  const sources = inputs.files.map(({ path }) => path);
  const rejects = options.rejects === undefined ? undefined : await openOutput(options.rejects, sources);
  await forEachFlux({ ...inputs, files: await skipExtractedCopies(inputs.files) }, async (scan, file) => {
    const { spec } = scan;
    const writers = spec ? writersFor(scan, spec, outputs, options) : [];
    if (typeof writers === "string") {
      tell(`gazflux: ${printable(file)}: not decoded: ${printable(writers)}`);
      failWith(USAGE);
      return;
    }
    const isLinked = (options.format === "csv" || options.format === "xlsx") && spec?.recordTypes !== undefined;
    for await (const batch of current?.read(scan, file, writers) ?? scan.batches()) {
      if (options.withSource || isLinked) noteSource(batch, file, isLinked);
      if (!current) await writeRecords(batch.records as Values[], writers);
      if (batch.rejects.length > 0) await rejects?.write(batch.rejects.map(({ text }) => `${text}\n`).join(""));
    }
    if (!current) for (const { writer, output } of writers) await output.write(writer.end());
    const { report } = scan;
    if (report.diagnostics.length > 0) tell(formatReport(file, report, painterFor(process.stderr), words));
    if (options.skipInvalid ? scan.failedBeyondRecords : !report.valid) failWith(FAULTY);
  });
  if (!process.exitCode) await current?.write();
  // Every output is written to disk before any file is replaced.
  for (const { output, finish } of process.exitCode ? [] : outputs) {
    if (finish) for await (const chunk of finish()) await output.write(chunk);
    await output.flush?.();
  }
  await rejects?.close(true);
  for (const { output } of outputs) await output.close(!process.exitCode);
  if (!isStdout(options.out) && process.exitCode) tell(`gazflux: ${printable(options.out)} was not written`);
  current?.tellOutcome(!!process.exitCode);
}
