import type { Command } from "commander";
import { jsonReport } from "../formats/json-report.js";
import type { ReportFormat } from "../formats/report-format.js";
import { textReport } from "../formats/text-report.js";
import { forEachFlux, listInputs } from "../inputs.js";
import { addExamples, addReadingOptions, formatOption, type ReadingOptions } from "../options.js";
import { FAULTY, failWith } from "../status.js";
import { print, printData } from "../stdout.js";
import { painterFor } from "../terminal.js";

interface Options extends ReadingOptions {
  format: "text" | "json" | "html";
}

export function define(command: Command): void {
  command
    .description("check fluxes and report every fault")
    .argument("<file...>", "fluxes, ZIPs or folders; - is stdin")
    .addOption(formatOption("text", "json", "html"));
  addExamples(addReadingOptions(command), "validate flux.zip", "validate received/ --format html > report.html").action(
    run,
  );
}

async function chooseFormat({ format, maxDiagnostics }: Options): Promise<ReportFormat> {
  if (format === "html") return (await import("../formats/html-report.js")).htmlReport(maxDiagnostics);
  return format === "json" ? jsonReport() : textReport(painterFor(process.stdout));
}

async function run(paths: string[], options: Options): Promise<void> {
  const inputs = await listInputs(paths, options);
  const report = await chooseFormat(options);
  const write = options.format === "text" ? print : printData;
  if (report.start) await write(report.start);
  await forEachFlux(inputs, async (scan, file) => {
    await write(await report.flux(scan, file));
    if (!scan.report.valid) failWith(FAULTY);
  });
  for (const text of report.end()) await write(text);
}
