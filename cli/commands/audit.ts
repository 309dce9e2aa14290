import type { Command } from "commander";
import { plural, printable } from "../../runtime/internal.js";
import { type AuditOptions, type AuditResult, audit } from "../../toolkit/audit/index.js";
import { listFluxPaths } from "../../toolkit/flux-paths.js";
import { loadCatalog } from "../catalog.js";
import {
  addExamples,
  allowOption,
  asOption,
  encodingOption,
  formatOption,
  isoDate,
  specOption,
  wholeNumber,
} from "../options.js";
import { startProgress } from "../progress.js";
import { thisRun } from "../run.js";
import { FAULTY, failWith } from "../status.js";
import { print, printData } from "../stdout.js";
import { painterFor } from "../terminal.js";

interface Options extends AuditOptions {
  format: "text" | "json";
  strict?: boolean;
  spec?: string;
}

export function define(command: Command): void {
  command
    .description("check across the files received: invalid ones, repeats, gaps, lifecycles, silent feeds")
    .argument("<dir...>", "folders, or files")
    .addOption(formatOption("text", "json"))
    .option("--today <date>", "the day to count the server's retention and a feed's silence from", isoDate)
    .option("--since <date>", "report only on files of this day or later", isoDate)
    .option(
      "--max-silence <days>",
      "fail on a feed that has had no file for longer, and on an empty folder",
      wholeNumber(0),
    )
    .addOption(allowOption())
    .option("--strict", "fail on a warning too, such as a gap")
    .addOption(specOption())
    .addOption(asOption())
    .addOption(encodingOption());
  addExamples(command, "audit received/", "audit received/ --since 2025-01-24 --max-silence 3").action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const specs = await loadCatalog(options);
  const files = thisRun.streams.stderr.isTTY ? paths.flatMap(listFluxPaths) : [];
  const progress = startProgress(files.reduce((total, { size }) => total + size, 0));
  const result = await audit(paths, { ...options, audience: "command", specs, onRead: progress.advance });
  progress.end();
  if (result.findings.some(({ severity }) => severity === "error" || options.strict)) failWith(FAULTY);
  if (options.format === "json") await printData(`${JSON.stringify(result, null, 2)}\n`);
  else await print(formatText(result));
}

function formatText({ fileCount, findings }: AuditResult): string {
  const paint = painterFor(thisRun.streams.stdout);
  const lines = findings.flatMap(({ severity, code, message, files }) => [
    `${paint(severity === "error" ? "red" : "yellow", severity)}: ${printable(message)} ${paint("dim", `[${code}]`)}`,
    ...files.map((file) => `    ${code === "sequence-gap" ? "next to " : ""}${printable(file)}`),
  ]);
  const counts = ["error", "warning"].map((severity) =>
    plural(findings.filter((finding) => finding.severity === severity).length, severity),
  );
  return `${[...lines, `${plural(fileCount, "file")}: ${counts.join(", ")}`].join("\n")}\n`;
}
