import { createReadStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import type { Command } from "commander";
import { printable } from "../../runtime/internal.js";
import { keepHeapSmall } from "../heap.js";
import { addExamples, requireFolder, specOption } from "../options.js";
import { isStdout, openOutput, refuseToReplace } from "../output.js";
import { FAULTY, failWith } from "../status.js";
import { tell } from "../terminal.js";

interface Options {
  out?: string;
  force?: boolean;
  extends?: string;
  spec?: string;
}

export function define(command: Command): void {
  command
    .description("turn a guide's tables into a YAML spec")
    .argument("<guide>", "a PDF, Word, Excel, HTML, Markdown, CSV or text file; - is stdin")
    .option("--extends <id>", "write only what differs from this spec, and so keep its names and rules")
    .addOption(specOption())
    .option("--out <file>", "write the spec here")
    .option("--force", "replace the --out file if it exists");
  addExamples(
    command,
    "import guide.pdf --extends gdfd/notf/01-0 --out spec/gdfd/notf/02-0.yaml",
    "import guide.docx --out spec/acme/cons/01-0.yaml",
  ).action(run);
}

async function run(path: string, { out, force, extends: id, spec }: Options): Promise<void> {
  if (!isStdout(out)) await refuseToReplace(out, force);
  keepHeapSmall();
  const { importGuide } = await import("../../generator/import/import-guide.js");
  const { findBase } = await import("../../generator/import/extend/base.js");
  const { MAX_GUIDE_BYTES } = await import("../../generator/import/read/read-guide.js");
  const base = id === undefined ? undefined : findBase(id, spec && requireFolder(spec));
  const { yaml, messages, problems } = await importGuide(await readJustOver(MAX_GUIDE_BYTES, path), path, {
    out,
    base,
  });
  if (!isStdout(out)) await mkdir(dirname(out), { recursive: true });
  const output = await openOutput(out, [path, ...(base?.ownFiles.map((file) => file.path) ?? [])]);
  for (const message of messages) tell(printable(message));
  await output.write(yaml);
  await output.close(true);
  for (const problem of problems) tell(printable(`${path}: the spec needs mending before it generates: ${problem}`));
  if (problems.length > 0) failWith(FAULTY);
}

/** Reads just enough to see whether a file is over the limit. */
async function readJustOver(limit: number, path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
  } catch (error) {
    // An error of reading, unlike one of opening, does not name its path.
    throw Object.assign(error as Error, { path });
  }
  return Buffer.concat(chunks);
}
