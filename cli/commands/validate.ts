import type { Command } from "commander";
import { forShell } from "../../generator/shell-word.js";
import { printable } from "../../runtime/internal.js";
import { withCautiousMarks } from "../../toolkit/cautious-marks.js";
import { failsAlike } from "../../toolkit/report/spec-doubt.js";
import type { Configured } from "../config.js";
import { jsonReport } from "../formats/json-report.js";
import type { ReportFormat } from "../formats/report-format.js";
import { loadTextWords, textReport } from "../formats/text-report.js";
import { forEachFlux, type Inputs, listInputs } from "../inputs.js";
import { addExamples, addReadingOptions, formatOption, languageOption, type ReadingOptions } from "../options.js";
import { thisRun } from "../run.js";
import { FAULTY, failWith } from "../status.js";
import { print, printData } from "../stdout.js";
import { painterFor, tell } from "../terminal.js";

interface Options extends ReadingOptions, Configured {
  format: "text" | "json" | "html";
}

export function define(command: Command): void {
  command
    .description("check fluxes and report every fault")
    .argument("<file...>", "fluxes, ZIPs or folders; - is stdin")
    .addOption(formatOption("text", "json", "html"))
    .addOption(languageOption("the language of the report"));
  addExamples(
    addReadingOptions(command),
    "validate flux.zip",
    "validate received/ --format html --lang fr > report.html",
  ).action(run);
}

async function chooseFormat(options: Options, { specs }: Inputs): Promise<ReportFormat> {
  const { format, lang } = options;
  if (format === "html") {
    const [{ HtmlReport }, { Spool }] = await Promise.all([
      import("../../toolkit/report/html-report.js"),
      import("../../toolkit/spool.js"),
    ]);
    return new HtmlReport(specs, options, new Spool());
  }
  return format === "json" ? jsonReport() : textReport(painterFor(thisRun.streams.stdout), await loadTextWords(lang));
}

async function run(paths: string[], options: Options): Promise<void> {
  const inputs = await listInputs(paths, options);
  if (options.format === "html") inputs.specs = inputs.specs.map(withCautiousMarks);
  const report = await chooseFormat(options, inputs);
  const write = options.format === "text" ? print : printData;
  let fitCommand: string | undefined;
  if (report.start) await write(report.start);
  await forEachFlux(
    inputs,
    async (scan, _label, path) => {
      await write(await report.flux(scan, path));
      const outcome = scan.report;
      if (!outcome.valid) failWith(FAULTY);
      if (fitCommand === undefined && failsAlike(outcome))
        fitCommand = fitCommandOf(outcome.spec as string, path, options);
    },
    (path) => write(report.unreadable?.(path) ?? ""),
  );
  for (const text of report.end()) await write(text);
  if (fitCommand === undefined) return;
  const advice = printable((await loadTextWords(options.lang)).specMayBeWrong(fitCommand));
  if (options.format === "text") await print(`${advice}\n`);
  else tell(advice);
}

function fitCommandOf(id: string, path: string, { spec, config }: Options): string {
  const folder = spec === undefined || config?.spec ? [] : ["--spec", spec];
  return ["gazflux", "fit", id, path, ...folder].map(forShell).join(" ");
}
