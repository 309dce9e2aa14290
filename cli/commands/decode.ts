import type { Command } from "commander";
import type { FluxScan, Values } from "gazflux/tools";
import { printable } from "../../runtime/internal.js";
import { skipExtractedCopies } from "../extracted-copies.js";
import { jsonDocument, jsonLines } from "../formats/json.js";
import type { RecordFormat, RecordWriter } from "../formats/record-format.js";
import { formatReport } from "../formats/text-report.js";
import { forEachFlux, type Inputs, listInputs, specsInHeaders } from "../inputs.js";
import { addExamples, addReadingOptions, formatOption, type ReadingOptions } from "../options.js";
import { isStdout, type Output, openOutput } from "../output.js";
import { areOneOutput } from "../same-file.js";
import { FAULTY, failWith, USAGE, UsageError } from "../status.js";
import { painterFor, tell } from "../terminal.js";

interface Options extends ReadingOptions {
  format: "jsonl" | "json" | "csv";
  out?: string;
  rejects?: string;
  skipInvalid?: boolean;
  withSource?: boolean;
  verbatim?: boolean;
}

export function define(command: Command): void {
  command
    .description("write a flux's sound records as JSON Lines, JSON or CSV")
    .argument("<file...>", "fluxes, ZIPs or folders; - is stdin")
    .addOption(formatOption("jsonl", "json", "csv"))
    .option("--out <file>", "write here, and only if there is no error")
    .option("--with-source", "add each record's file and line, as _file and _line")
    .option("--verbatim", "in CSV, put no apostrophe before a text that a spreadsheet would run: for databases")
    .option("--skip-invalid", "excuse faulty records, but no error of the file as a whole")
    .option("--rejects <file>", "keep the faulty lines here");
  addExamples(
    addReadingOptions(command),
    "decode flux.zip",
    "decode received/ --format csv --skip-invalid --rejects bad.txt --out all.csv",
  ).action(run);
}

async function chooseFormat(inputs: Inputs, options: Options): Promise<RecordFormat> {
  if (options.format !== "csv") return options.format === "json" ? jsonDocument : jsonLines;
  return (await import("../formats/csv.js")).csvTable(await specsInHeaders(inputs), options);
}

async function run(paths: string[], options: Options): Promise<void> {
  if (options.format === "json" && options.withSource)
    throw new UsageError("--with-source goes with jsonl or csv: json is the document that encode reads back");
  if (options.format !== "csv" && options.verbatim)
    throw new UsageError("--verbatim goes with --format csv: the other formats never change a text");
  if (options.rejects !== undefined && (await areOneOutput(options.rejects, options.out ?? "-")))
    throw new UsageError(`--rejects needs a file of its own, but ${options.rejects} is where the records go`);
  const inputs = await listInputs(paths, options);
  const format = await chooseFormat(inputs, options);
  const sources = inputs.files.map(({ path }) => path);
  const output = await openOutput(options.out, sources);
  const rejects = options.rejects === undefined ? undefined : await openOutput(options.rejects, sources);

  await forEachFlux({ ...inputs, files: await skipExtractedCopies(inputs.files) }, async (scan, file) => {
    const writer = scan.spec ? format(scan, scan.spec) : undefined;
    if (typeof writer === "string") {
      tell(`gazflux: ${printable(file)}: not decoded: ${writer}`);
      failWith(USAGE);
      return;
    }
    if (writer) await copyRecords(scan, options.withSource ? file : undefined, writer, output, rejects);
    const { report } = scan;
    if (report.diagnostics.length > 0) tell(formatReport(file, report, painterFor(process.stderr)));
    if (options.skipInvalid ? scan.failedBeyondRecords : !report.valid) failWith(FAULTY);
  });
  await rejects?.close(true);
  await output.close(!process.exitCode);
  if (!isStdout(options.out) && process.exitCode) tell(`gazflux: ${printable(options.out)} was not written`);
}

async function copyRecords(
  scan: FluxScan,
  file: string | undefined,
  writer: RecordWriter,
  output: Output,
  rejects: Output | undefined,
): Promise<void> {
  for await (const batch of scan.batches()) {
    const records = batch.records as Values[];
    if (file !== undefined)
      for (const [index, record] of records.entries())
        Object.assign(record, { _file: file, _line: batch.lines[index] });
    if (records.length > 0 && !output.isClosed()) await output.write(writer.records(records));
    if (batch.rejects.length > 0) await rejects?.write(batch.rejects.map(({ text }) => `${text}\n`).join(""));
  }
  await output.write(writer.end());
}
