import { mkdir } from "node:fs/promises";
import { dirname, relative } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  type ColumnRole,
  type GuideSource,
  importGuide,
  type ListOptions,
  listTables,
} from "../../generator/import/index.js";
import { linesOfList } from "../../generator/import/list-text.js";
import { printable } from "../../runtime/internal.js";
import { addExamples, formatOption, requireFolder, specOption } from "../options.js";
import { isStdout, openOutput, refuseToReplace } from "../output.js";
import { startProgress } from "../progress.js";
import { thisRun } from "../run.js";
import { FAULTY, failWith, UsageError } from "../status.js";
import { tell } from "../terminal.js";

interface Options {
  list?: boolean;
  format: "text" | "json";
  table?: string[];
  column?: Record<string, ColumnRole>;
  tag?: string;
  out?: string;
  force?: boolean;
  extends?: string;
  spec?: string;
}

export function define(command: Command): void {
  command
    .description("list a guide's tables, or turn them into a YAML spec")
    .argument("<guide>", "a PDF, Word, Excel, HTML, Markdown, CSV or text file; - is stdin")
    .addOption(new Option("--list", "show every table, and write no spec").conflicts(["table", "tag", "extends"]))
    .addOption(formatOption("text", "json"))
    .option(
      "--table <n[=name]>",
      "import this table, or 4+5 joined: as the body, a section or a record type; repeatable",
      addTable,
    )
    .option("--column <heading=role>", "what a column means, such as label, length or ignore; repeatable", addColumn)
    .option("--tag <field>", "the field whose constant tells the record types apart")
    .option("--extends <id>", "write only what differs from this spec, and so keep its names and rules")
    .addOption(specOption())
    .option("--out <file>", "write the spec here")
    .option("--force", "replace the --out file if it exists");
  addExamples(
    command,
    "import guide.pdf --list",
    "import guide.docx --table 2=serviceHeader --table 4+5=payment --column LNG=length --out spec/acme/pay/01-0.yaml",
    "import guide.pdf --extends gdfd/notf/01-0 --out spec/gdfd/notf/02-0.yaml",
  ).action(run);
}

function addTable(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function addColumn(text: string, earlier: object = {}): object {
  const [, heading, role] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!heading) throw new InvalidArgumentError("Expected a heading and what it means, such as LNG=length.");
  return { ...earlier, [heading]: role };
}

async function run(path: string, options: Options): Promise<void> {
  const { out, force, list, format, column } = options;
  if (format === "json" && !list) throw new UsageError("--format is for --list; a spec is always YAML");
  if (!isStdout(out)) await refuseToReplace(out, force);
  const progress = startProgress(1);
  let shown = 0;
  const onProgress = (share: number): void => {
    progress.advance?.(share - shown);
    shown = share;
  };
  const guide = path === "-" ? thisRun.streams.stdin : path;
  const reading = { name: path, columns: column, onProgress };
  const { text, messages, problems, bases } = await (list ? listed : imported)(guide, reading, options).finally(
    progress.end,
  );
  if (!isStdout(out)) await mkdir(dirname(out), { recursive: true });
  const output = await openOutput(out, [path, ...bases]);
  for (const message of messages) tell(printable(message));
  await output.write(text);
  await output.close(true);
  for (const problem of problems) tell(printable(`${path}: the spec needs mending before it generates: ${problem}`));
  if (problems.length > 0) failWith(FAULTY);
}

interface Written {
  text: string;
  messages: string[];
  problems: string[];
  bases: string[];
}

async function listed(guide: GuideSource, reading: ListOptions, { format }: Options): Promise<Written> {
  const { tables, messages } = await listTables(guide, reading);
  const text = format === "json" ? JSON.stringify({ tables }, null, 2) : linesOfList(tables).map(printable).join("\n");
  return { text: `${text}\n`, messages, problems: [], bases: [] };
}

async function imported(guide: GuideSource, reading: ListOptions, options: Options): Promise<Written> {
  const { table: tables, tag, extends: id, out } = options;
  // The spec records it, so it must not be this machine's own path.
  const spec = id && options.spec && (relative(".", requireFolder(options.spec)) || ".");
  const { yaml, ...rest } = await importGuide(guide, { ...reading, tables, tag, extends: id, spec, out });
  return { text: yaml, ...rest };
}
