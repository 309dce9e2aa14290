import type { Command } from "commander";
import { addExamples, formatOption, requireFolder, specOption } from "../options.js";
import { FAULTY, failWith } from "../status.js";
import { print, printData } from "../stdout.js";
import { painterFor } from "../terminal.js";

interface Options {
  format: "text" | "markdown" | "json";
  spec?: string;
}

export function define(command: Command): void {
  command
    .description("say what changed between two specs or two folders of specs, and what it breaks")
    .argument("<old>", "a spec's id, a YAML file or a folder")
    .argument("<new>", "the same")
    .addOption(formatOption("text", "markdown", "json"))
    .addOption(specOption());
  addExamples(
    command,
    "diff stbg/rejj/01-2 stbg/rejj/01-3",
    "diff gdfd/notf/01-0 spec/gdfd/notf/02-0.yaml --format markdown",
  ).action(run);
}

async function run(before: string, after: string, { format, spec }: Options): Promise<void> {
  const { diffOperands } = await import("../../generator/diff/operands.js");
  const { formatChangesAsMarkdown, formatChangesAsText } = await import("../formats/changes.js");
  const changes = diffOperands(before, after, spec && requireFolder(spec));
  if (changes.some(({ breaks }) => breaks.length > 0)) failWith(FAULTY);
  if (format === "json") await printData(`${JSON.stringify({ changes }, null, 2)}\n`);
  else
    await print(
      format === "markdown"
        ? formatChangesAsMarkdown(changes)
        : formatChangesAsText(changes, painterFor(process.stdout)),
    );
}
