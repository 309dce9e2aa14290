import type { Command } from "commander";
import { plural } from "../../runtime/characters.js";
import { formatReport } from "../formats/text-report.js";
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

async function run(paths: string[], options: Options): Promise<void> {
  const html = options.format === "html" ? await import("../formats/html-report.js") : undefined;
  const files: object[] = [];
  const verdicts: boolean[] = [];
  await forEachFlux(await listInputs(paths, options), async (scan, file) => {
    if (html) files.push(await html.collectHtmlSection(scan, file, options.maxDiagnostics));
    else if (options.format === "json")
      files.push({ file, ...(scan.entry !== null && { entry: scan.entry }), ...(await scan.drain()) });
    else await print(`${formatReport(file, await scan.drain(), painterFor(process.stdout))}\n`);
    verdicts.push(!scan.log.failed);
    if (scan.log.failed) failWith(FAULTY);
  });
  if (options.format !== "text")
    await printData(html ? html.formatHtmlReport(files) : `${JSON.stringify({ files }, null, 2)}\n`);
  else if (verdicts.length > 1)
    await print(
      `${plural(verdicts.length, "file")}: ${verdicts.filter(Boolean).length} valid, ${verdicts.filter((valid) => !valid).length} not\n`,
    );
}
