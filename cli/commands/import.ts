import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import type { Command } from "commander";
import { printable } from "../../runtime/internal.js";
import { addExamples } from "../options.js";
import { openOutput, refuseToReplace } from "../output.js";
import { readText } from "../read-text.js";
import { FAULTY, failWith } from "../status.js";
import { tell } from "../terminal.js";

interface Options {
  out?: string;
  force?: boolean;
}

export function define(command: Command): void {
  command
    .description("turn a guide's tables into a YAML spec")
    .argument("<guide>", "tab-separated text pasted from the guide, or CSV; - is stdin")
    .option("--out <file>", "write the spec here")
    .option("--force", "replace the --out file if it exists");
  addExamples(command, "import guide.txt --out spec/gdfd/notf/02-0.yaml").action(run);
}

async function run(path: string, { out, force }: Options): Promise<void> {
  if (out !== undefined) await refuseToReplace(out, force);
  const text = await readText(path);
  if (text === undefined) {
    tell(`${printable(path)}: this is not text; paste the guide's tables into a text file, or save them as CSV`);
    return failWith(FAULTY);
  }
  const { importGuide } = await import("../../generator/import/import-guide.js");
  const { yaml, guesses } = importGuide(text, path, out);
  for (const { line, message } of guesses) tell(printable(`${path}:${line}: ${message}`));
  if (out !== undefined) await mkdir(dirname(out), { recursive: true });
  const output = await openOutput(out, [path]);
  await output.write(yaml);
  await output.close(true);
}
