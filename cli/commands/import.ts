import { mkdir } from "node:fs/promises";
import { dirname, relative } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Sample, SampleOptions } from "../../generator/fit/api.js";
import { describeReading, linesOfEntry } from "../../generator/fit/fit-text.js";
import {
  type ColumnRole,
  type GuideSource,
  type ImportResult,
  importGuide,
  importSample,
  type ListOptions,
  listTables,
} from "../../generator/import/index.js";
import { linesOfList } from "../../generator/import/list-text.js";
import { printable } from "../../runtime/internal.js";
import {
  addExamples,
  encodingOption,
  formatOption,
  requireFolder,
  showPersonalOption,
  specOption,
} from "../options.js";
import { isStdout, openOutput, refuseToReplace } from "../output.js";
import { startProgress } from "../progress.js";
import { samplesOf } from "../samples.js";
import { FAULTY, failWith, UsageError } from "../status.js";
import { tell } from "../terminal.js";

interface Options extends SampleOptions {
  sample?: string[];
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
    .description("turn a guide, a Table Schema or a sample file into a YAML spec")
    .argument("[guide]", "a PDF, Word, Excel, HTML, Markdown, CSV, text or Table Schema file; - is stdin")
    .option("--sample <file>", "a file of this format, to fit the spec to; repeatable", addRepeated)
    .addOption(
      new Option("--list", "show every table, and write no spec").conflicts(["table", "tag", "extends", "sample"]),
    )
    .addOption(formatOption("text", "json"))
    .option(
      "--table <n[=name]>",
      "import this table, or 4+5 joined: as the body, a section or a record type; repeatable",
      addRepeated,
    )
    .option("--column <heading=role>", "what a column means, such as label, length or ignore; repeatable", addColumn)
    .option("--tag <field>", "the field whose constant tells the record types apart")
    .option("--extends <id>", "write only what differs from this spec, and so keep its names and rules")
    .addOption(specOption())
    .addOption(encodingOption("the sample's encoding (default: found line by line)"))
    .addOption(showPersonalOption())
    .option("--out <file>", "write the spec here")
    .option("--force", "replace the --out file if it exists");
  addExamples(
    command,
    "import guide.pdf --sample prices.csv --out spec/acme/prices.yaml",
    "import --sample prices.csv",
    "import schema.json",
    "import guide.pdf --list",
    "import guide.docx --table 2=serviceHeader --table 4+5=payment --column LNG=length --out spec/acme/pay/01-0.yaml",
    "import guide.pdf --extends gdfd/notf/01-0 --out spec/gdfd/notf/02-0.yaml",
  ).action(run);
}

function addRepeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function addColumn(text: string, earlier: object = {}): object {
  const [, heading, role] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!heading) throw new InvalidArgumentError("Expected a heading and what it means, such as LNG=length.");
  return { ...earlier, [heading]: role };
}

async function run(path: string | undefined, options: Options): Promise<void> {
  const { out, force, list, format, column, sample = [] } = options;
  if (format === "json" && !list) throw new UsageError("--format is for --list; a spec is always YAML");
  if (path === undefined && (sample.length === 0 || (options.table ?? column ?? options.tag ?? options.extends)))
    throw new UsageError("name a guide; with --sample and no option about tables, a delimited file alone will do");
  if (!isStdout(out)) await refuseToReplace(out, force);
  const progress = startProgress(1);
  let shown = 0;
  const onProgress = (share: number): void => {
    progress.advance?.(share - shown);
    shown = share;
  };
  const inputs = [path ?? [], sample].flat();
  const sources = samplesOf(inputs);
  const guide = path === undefined ? undefined : (sources.shift() as GuideSource);
  const reading = { name: path, columns: column, onProgress };
  const writing = guide && list ? listed(guide, reading, options) : imported(guide, sources, reading, options);
  const { text, summary, problems, bases, fit } = await writing.finally(progress.end);
  if (!isStdout(out)) await mkdir(dirname(out), { recursive: true });
  const output = await openOutput(out, [...inputs, ...bases]);
  for (const line of summary) tell(printable(line));
  await output.write(text);
  await output.close(true);
  for (const problem of problems)
    tell(printable(`${inputs[0]}: the spec needs mending before it generates: ${problem}`));
  // The edits are in the spec, each with its comment.
  for (const entry of fit?.entries ?? [])
    for (const line of linesOfEntry({ ...entry, ...(entry.kind === "edit" && { yaml: null }) })) tell(printable(line));
  if (fit) tell(`the spec ${describeReading(fit.after)}`);
  const mayMisread = fit?.entries.some(({ kind, staysText }) => kind === "doubt" && !staysText);
  if (problems.length > 0 || fit?.after.valid === false || mayMisread) failWith(FAULTY);
}

interface Written extends Pick<ImportResult, "summary" | "problems" | "bases" | "fit"> {
  text: string;
}

async function listed(guide: GuideSource, reading: ListOptions, { format }: Options): Promise<Written> {
  const { tables, messages } = await listTables(guide, reading);
  const text = format === "json" ? JSON.stringify({ tables }, null, 2) : linesOfList(tables).map(printable).join("\n");
  return { text: `${text}\n`, summary: messages, problems: [], bases: [] };
}

async function imported(
  guide: GuideSource | undefined,
  samples: Sample[],
  reading: ListOptions,
  options: Options,
): Promise<Written> {
  const { table: tables, tag, extends: id, out, encoding, showPersonal } = options;
  // The spec records it, so it must not be this machine's own path.
  const spec = id && options.spec && (relative(".", requireFolder(options.spec)) || ".");
  const sample = samples.length > 0 ? samples : undefined;
  const { yaml, ...rest } = await (guide === undefined
    ? importSample(samples, { encoding, showPersonal })
    : importGuide(guide, { ...reading, tables, tag, extends: id, spec, out, sample, encoding, showPersonal }));
  return { text: yaml, ...rest };
}
