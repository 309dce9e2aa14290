import { mkdir } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Command } from "commander";
import { fromFile } from "gazflux/node";
import { type Diagnostic, fileNameParser } from "gazflux/runtime";
import { printable } from "../../runtime/internal.js";
import { type AnonymizeOptions, anonymize } from "../../toolkit/anonymize/index.js";
import { listFluxPaths } from "../../toolkit/flux-paths.js";
import { loadCatalog } from "../catalog.js";
import { addExamples, asOption, encodingOption, specOption } from "../options.js";
import { isFolder, openOutput, refuseToReplace } from "../output.js";
import { startProgress } from "../progress.js";
import { thisRun } from "../run.js";
import { UsageError } from "../status.js";
import { tell } from "../terminal.js";

interface Options extends AnonymizeOptions {
  out: string;
  spec?: string;
  force?: boolean;
}

const LISTED_DIFFERENCES = 10;

export function define(command: Command): void {
  command
    .description("write a flux again with made-up personal values and identifiers, and all else as it is")
    .argument("<file>", "a flux or its ZIP; - is stdin")
    .requiredOption(
      "--out <file>",
      "where to write: a .zip or .csv name gives that form; a folder, the file's own name made up too",
    )
    .option(
      "--key <text>",
      "a secret: the same one gives the same made-up values in every file (default: a random one)",
    )
    .option("--force", "replace a file of that name in the --out folder")
    .addOption(specOption())
    .addOption(asOption())
    .addOption(encodingOption());
  addExamples(command, 'anonymize flux.zip --out fixtures/ --key "$SECRET"').action(run);
}

async function run(path: string, options: Options): Promise<void> {
  const { out } = options;
  if (await isFolder(path)) throw new UsageError(`${path} is a folder; anonymize each of its files, with one --key`);
  const specs = await loadCatalog(options, listFluxPaths(path));
  const inFolder = await isFolder(out);
  const extension = inFolder ? undefined : /\.(zip|csv|txt)$/i.exec(out)?.[1];
  const zip = extension === undefined ? undefined : extension.toLowerCase() === "zip";
  const source = path === "-" ? thisRun.streams.stdin : fromFile(path);
  const progress = startProgress(1);
  const settings = { ...options, specs, zip, audience: "command", onProgress: progress.advance } as const;
  const { name, bytes, differences, kept } = await anonymize(source, settings).finally(progress.end);
  const target = inFolder ? join(out, name) : out;
  const contract = fileNameParser(specs)(basename(target))?.contract;
  if (contract && contract === fileNameParser(specs)(path)?.contract && !inFolder)
    tell(`warning: the name ${printable(target)} has the real contract; give --out a folder to have that made up too`);
  if (inFolder) {
    await refuseToReplace(target, options.force);
    await mkdir(out, { recursive: true });
  }
  const output = await openOutput(target, [path]);
  await output.write(bytes);
  await output.close(true);
  if (inFolder) tell(`wrote ${printable(target)}`);
  if (differences.length > 0) warnOfDifferences(differences);
  for (const [id, names] of Object.entries(kept))
    tell(`fields of ${id} left as they were: ${names.join(", ") || "none"}`);
}

function warnOfDifferences(differences: readonly Diagnostic[]): void {
  const places = differences
    .slice(0, LISTED_DIFFERENCES)
    .map(({ code, line }) => `${code}${line ? ` at line ${line}` : ""}`);
  tell(
    `warning: the two files differ in their diagnostics: ${places.join(", ")}${differences.length > places.length ? "…" : ""}`,
  );
}
