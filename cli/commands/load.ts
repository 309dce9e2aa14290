import type { Command } from "commander";
import type { Report } from "gazflux/runtime";
import { plural, printable } from "../../runtime/internal.js";
import { type LoadedFlux, load, type Migration, type RaisedDoubt } from "../../toolkit/load/index.js";
import { formatReport } from "../formats/text-report.js";
import { listInputs } from "../inputs.js";
import { addExamples, addReadingOptions, formatOption, type ReadingOptions } from "../options.js";
import { startProgress } from "../progress.js";
import { exitOnSignals, thisRun } from "../run.js";
import { FAULTY, failWith, USAGE, UsageError } from "../status.js";
import { print, printData } from "../stdout.js";
import { painterFor, tell, tellWaiting } from "../terminal.js";
import { countVerdicts } from "../verdicts.js";

interface Options extends ReadingOptions {
  database?: string;
  format: "text" | "json";
  skipInvalid?: boolean;
  replace?: boolean;
  revertPatches?: boolean;
}

const VERDICTS: Record<LoadedFlux["status"], string> = {
  loaded: "loaded",
  replaced: "replaced",
  unchanged: "already loaded",
  "left-aside": "left aside",
  invalid: "not loaded",
  refused: "not loaded",
  unreadable: "not loaded",
};

export function define(command: Command): void {
  command
    .description("load fluxes into PostgreSQL, each once, with views of what is in force")
    .argument("<path...>", "fluxes, ZIPs or folders; - is stdin")
    .option("--database <url-or-folder>", "a postgres:// URL, or the folder of an embedded database (PGlite)")
    .option("--skip-invalid", "load the sound records, and keep the faulty lines in flux_reject")
    .option("--replace", "take a mended copy in place of the flux that is loaded under the same header")
    .option("--revert-patches", "go back to a built-in spec whose patch you have removed")
    .addOption(formatOption("text", "json"));
  addExamples(
    addReadingOptions(command),
    "load received/ --database postgres://billing@localhost/gas --skip-invalid",
    "load mended.csv --database database/ --replace",
  ).action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const { database } = options;
  if (database === undefined)
    throw new UsageError("name the database with --database, or under database in gazflux.yaml");
  const inputs = await listInputs(paths, options, true);
  const progress = startProgress(inputs.files.reduce((total, { size }) => total + size, 0));
  exitOnSignals();
  const result = await load(
    paths.map((path) => (path === "-" ? thisRun.streams.stdin : path)),
    {
      ...options,
      ...inputs.options,
      database,
      specs: inputs.specs,
      onRead: progress.advance,
      onWait: tellWaiting,
      onMigration: tellMigration,
      onFlux: (flux, report) => tellFlux(flux, report, options),
    },
  ).finally(progress.end);
  if (!result.ok) failWith(result.fluxes.some(({ status }) => status === "unreadable") ? USAGE : FAULTY);
  for (const doubt of result.doubts) tellDoubt(doubt, options);
  const count = result.doubts.reduce((total, doubt) => total + doubt.count, 0);
  const doubts = count > 0 ? `; ${plural(count, "new doubt")}` : "";
  if (options.format === "text") return print(`${countVerdicts(result.fluxes, VERDICTS)}${doubts}\n`);
  await printData(`${JSON.stringify(result, null, 2)}\n`);
}

function tellDoubt({ doubt, file, line, count, view }: RaisedDoubt, { allow }: Options): void {
  const lines = count > 1 ? `this line and ${count - 1} more are` : "this line is";
  const verdict = allow?.includes("doubt") ? "warning" : "error";
  const advice = `look at gazflux.${view} before you bill${verdict === "error" ? ", or add --allow doubt" : ""}`;
  tell(printable(`${file}:${line}: ${verdict}: ${lines} loaded, but in doubt (${doubt}); ${advice} [doubt]`));
}

function tellMigration({ table, isRefused, message }: Migration): void {
  tell(printable(isRefused ? `gazflux: table ${table} is not migrated: ${message}` : `table ${table}: ${message}`));
}

/** A folder grows every day, so the fluxes that were already loaded are only counted, not listed. */
async function tellFlux(
  { file, status, fileId, message }: LoadedFlux,
  report: Report | undefined,
  { format }: Options,
): Promise<void> {
  if (status === "unchanged") return;
  const wasRead = fileId !== null || status === "invalid";
  if (wasRead && report?.diagnostics.length) tell(formatReport(file, report, painterFor(thisRun.streams.stderr)));
  const line = printable(`${file}: ${VERDICTS[status]}: ${message}`);
  if (fileId === null) tell(line);
  else if (format === "text") await print(`${line}\n`);
}
