import type { Command } from "commander";
import type { Values } from "gazflux/tools";
import { type Admission, type OnBatch, printable } from "../../runtime/internal.js";
import { noteSource } from "../../toolkit/note-source.js";
import { Selection } from "../../toolkit/selection.js";
import { formatReport, loadTextWords } from "../formats/text-report.js";
import type { TextWords } from "../formats/text-words.js";
import { forEachFlux, type Inputs, listInputs } from "../inputs.js";
import { oneUnitEach } from "../one-unit-each.js";
import { addExamples, addReadingOptions, formatOption, languageOption, type ReadingOptions } from "../options.js";
import { isFolder, isStdout, openOutput } from "../output.js";
import { openRecordOutputs, type RecordOptions, writeRecords, writersFor } from "../record-outputs.js";
import { thisRun } from "../run.js";
import { FAULTY, failWith, USAGE, UsageError } from "../status.js";
import { painterFor, tell } from "../terminal.js";

interface Options extends ReadingOptions, RecordOptions {
  skipInvalid?: boolean;
  replace?: boolean;
  allLines?: boolean;
}

export function define(command: Command): void {
  command
    .description("write a flux's sound records as JSON Lines, JSON, CSV, Parquet or a workbook")
    .argument("<file...>", "fluxes, ZIPs or folders; - is stdin")
    .addOption(formatOption("jsonl", "json", "csv", "parquet", "xlsx"))
    .addOption(languageOption("the language of messages, and of a workbook's own headings"))
    .option(
      "--out <file>",
      "write here, and only if there is no error; CSV and Parquet give a file for each record type; a folder takes a Parquet file for each new flux",
    )
    .option("--replace", "in a Parquet folder, take a mended copy in place of the flux that has the same header")
    .option("--current", "only the records in force, over all the files; a doubt stops them")
    .option("--all-lines", "every line of several fluxes, corrected and deleted ones included")
    .option("--record-type <name>", "only the records of this type, where the spec has several")
    .option("--with-source", "add each record's file and line, as _file and _line")
    .option("--verbatim", "in CSV, put no apostrophe before a text that a spreadsheet would run: for databases")
    .option("--skip-invalid", "excuse faulty records, but no error of the file as a whole")
    .option("--rejects <file>", "keep the faulty lines here");
  addExamples(
    addReadingOptions(command),
    "decode flux.zip",
    "decode received/rejj --current --with-source --format csv",
    "decode received/ --current --format xlsx --out readings.xlsx",
    "decode received/ --all-lines --format parquet --out tables/",
    "decode received/ --current --format csv --skip-invalid --rejects bad.txt --out all.csv",
  ).action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  if (options.current && options.allLines)
    throw new UsageError("--current gives the records in force, and --all-lines every line; keep one of the two");
  if (options.format === "json" && options.withSource && !options.current)
    throw new UsageError(
      "--with-source goes with jsonl, csv, parquet or xlsx: json is the document that encode reads back",
    );
  if (options.format !== "csv" && options.verbatim)
    throw new UsageError("--verbatim goes with --format csv: the other formats never change a text");
  if (options.format === "json" && options.recordType !== undefined)
    throw new UsageError("--record-type goes with jsonl, csv, parquet or xlsx: json is the whole document");
  if (options.format === "xlsx" && isStdout(options.out))
    throw new UsageError("a workbook is a file: name it with --out");
  if (options.format === "parquet" && isStdout(options.out))
    throw new UsageError("Parquet goes to a file or a folder: name it with --out");
  const folder = options.format === "parquet" && !options.current && (await isFolder(options.out as string));
  if (options.replace && !folder)
    throw new UsageError("--replace goes with --format parquet --out FOLDER/, and not with --current");
  const inputs = await listInputs(paths, options, options.current || options.format === "parquet");
  const words = await loadTextWords(options.lang);
  if (folder) await (await import("../parquet-folder.js")).convertIntoFolder(paths, inputs, options, words);
  else await writeOutputs(inputs, options, words);
}

async function writeOutputs(inputs: Inputs, options: Options, words: TextWords): Promise<void> {
  const current = options.current ? new (await import("../current-records.js")).CurrentRecords() : undefined;
  const outputs = await openRecordOutputs(inputs, options, async () => current?.doubts() ?? []);
  const sources = inputs.files.map(({ path }) => path);
  const rejects = options.rejects === undefined ? undefined : await openOutput(options.rejects, sources);
  const hasSource = options.withSource || options.format === "parquet" || options.format === "xlsx";
  const onBatch: OnBatch = (batch, spec, file) => {
    const isLinked = !options.format.startsWith("json") && spec.recordTypes !== undefined;
    if (hasSource || isLinked) noteSource(batch, file, isLinked);
  };
  const selection = new Selection(inputs.specs, { ...options, ...inputs.options }, inputs.files.length, onBatch);
  // The other formats keep units apart by themselves.
  const checkUnits = ["csv", "jsonl"].includes(options.format) ? oneUnitEach() : undefined;
  await forEachFlux(inputs, async (scan, file) => {
    const { spec } = scan;
    const writers = spec ? writersFor(scan, spec, outputs, options) : [];
    if (typeof writers === "string") {
      tell(`gazflux: ${printable(file)}: not decoded: ${printable(writers)}`);
      failWith(USAGE);
      return;
    }
    const { batches, original }: Admission = checkUnits?.(scan) === false ? {} : await selection.admit(scan, file);
    for await (const batch of batches ?? []) {
      if (!current) await writeRecords(batch.records as Values[], writers);
      if (batch.rejects.length > 0) await rejects?.write(batch.rejects.map(({ text }) => `${text}\n`).join(""));
    }
    const { report } = scan;
    if (original) {
      tell(printable(`${file}: left aside, as it repeats ${original}`));
      current?.addCopy();
    } else if (spec && batches) {
      current?.addFlux(spec, writers, report.rejectedCount);
      if (!current) for (const { writer, output } of writers) await output.write(writer.end());
    }
    if (report.diagnostics.length + report.skippedCount > 0)
      tell(formatReport(file, report, painterFor(thisRun.streams.stderr), words));
    if (options.skipInvalid ? scan.failedBeyondRecords : !report.valid) failWith(FAULTY);
  });
  if (!thisRun.status) await current?.write(selection);
  // Every output is written to disk before any file is replaced.
  for (const { output, finish } of thisRun.status ? [] : outputs)
    for await (const chunk of finish?.() ?? []) await output.write(chunk);
  await rejects?.close(true);
  for (const { output } of outputs) await output.close(!thisRun.status);
  if (!isStdout(options.out) && thisRun.status) tell(`gazflux: ${printable(options.out)} was not written`);
  current?.tellOutcome(words);
}
