import type { Command } from "commander";
import { describeReading, linesOfEntry } from "../../generator/fit/fit-text.js";
import { type FitOptions, fitSpec } from "../../generator/fit/index.js";
import { plural, printable } from "../../runtime/internal.js";
import {
  addExamples,
  encodingOption,
  formatOption,
  requireFolder,
  showPersonalOption,
  specOption,
} from "../options.js";
import { samplesOf } from "../samples.js";
import { FAULTY, failWith } from "../status.js";
import { print, printData } from "../stdout.js";

interface Options extends FitOptions {
  format: "text" | "json";
}

export function define(command: Command): void {
  command
    .description("say what a spec must change to read these files")
    .argument("<id>", "the spec's id")
    .argument("<file...>", "sample files, ZIPs or folders; - is stdin")
    .option("--write", "make the edits in the spec's file, and mark each changed line")
    .addOption(formatOption("text", "json"))
    .addOption(specOption())
    .addOption(encodingOption())
    .addOption(showPersonalOption());
  addExamples(
    command,
    "fit acme/prices prices.csv --spec spec",
    "fit acme/prices received/ --spec spec --write",
  ).action(run);
}

async function run(id: string, paths: string[], options: Options): Promise<void> {
  if (options.spec !== undefined) requireFolder(options.spec);
  const { entries, before, after, path } = await fitSpec(id, samplesOf(paths), options);
  const editCount = entries.filter(({ kind }) => kind === "edit").length;
  const reading = options.write ? after : before;
  if (!reading.valid || entries.some(({ kind }) => kind !== "edit" || !options.write)) failWith(FAULTY);
  if (options.format === "json")
    return printData(`${JSON.stringify({ spec: id, path, entries, before, after }, null, 2)}\n`);
  const outcome = options.write
    ? `${path}: made ${plural(editCount, "edit")}, marked "# fit:"`
    : `--write makes ${editCount === 1 ? "this edit" : `these ${editCount} edits`}, after which ${after.readCount} of the lines are read`;
  const lines = [
    ...entries.flatMap(linesOfEntry),
    ...(editCount > 0 ? [outcome] : []),
    `${id} ${describeReading(reading)}`,
  ];
  await print(`${lines.map(printable).join("\n")}\n`);
}
