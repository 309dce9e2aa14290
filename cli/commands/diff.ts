import { type Command, InvalidArgumentError } from "commander";
import { BREAK_KINDS, type Breaks, type Change } from "../../generator/diff/change.js";
import { GeneratorError } from "../../generator/errors.js";
import type { Configured } from "../config.js";
import { addExamples, formatOption, requireFolder, specOption } from "../options.js";
import { thisRun } from "../run.js";
import { FAULTY, failWith, USAGE, UsageError } from "../status.js";
import { print, printData } from "../stdout.js";
import { painterFor } from "../terminal.js";

interface Options extends Configured {
  format: "text" | "markdown" | "json";
  spec?: string;
  against?: string;
  failOn?: Breaks;
  withBuiltIns?: boolean;
}

export function define(command: Command): void {
  command
    .description("say what changed since a git revision, or between two specs or folders, and what it breaks")
    .argument("[old]", "a spec's id, a YAML file or a folder")
    .argument("[new]", "the same")
    .option("--against <revision>", "in place of those two: compare your specs with those of this git revision")
    .option("--fail-on <kinds>", "the breaks that give status 1, or none (default: files,code,meaning)", parseKinds)
    .addOption(formatOption("text", "markdown", "json"))
    .addOption(specOption())
    .option("--with-built-ins", "the built-in specs are generated too, and so are part of the root module");
  addExamples(
    command,
    "diff --against origin/main --format markdown --fail-on files,meaning",
    "diff stbg/rejj/01-2 stbg/rejj/01-3",
    "diff gdfd/notf/01-0 spec/gdfd/notf/02-0.yaml",
  ).action(run);
}

function parseKinds(text: string, earlier: Breaks = []): Breaks {
  if (text === "none") return earlier;
  const kinds = text.split(",").map((word) => BREAK_KINDS.find((kind) => kind === word.trim()));
  if (kinds.includes(undefined)) throw new InvalidArgumentError(`List some of ${BREAK_KINDS.join(",")}, or give none.`);
  return [...earlier, ...(kinds as Breaks)];
}

async function run(before: string | undefined, after: string | undefined, options: Options): Promise<void> {
  const { failOn = BREAK_KINDS } = options;
  const changes = await findChanges(before, after, options).catch((error: unknown) => {
    // Status 1 always comes with a summary, so a step of CI can tell a break from specs that cannot be compared.
    if (error instanceof GeneratorError) failWith(USAGE);
    throw error;
  });
  const { formatChangesAsMarkdown, formatChangesAsText } = await import("../formats/changes.js");
  if (changes.some(({ breaks }) => breaks.some((kind) => failOn.includes(kind)))) failWith(FAULTY);
  if (options.format === "json") await printData(`${JSON.stringify({ changes }, null, 2)}\n`);
  else if (options.format === "markdown") await print(formatChangesAsMarkdown(changes));
  else await print(formatChangesAsText(changes, painterFor(thisRun.streams.stdout)));
}

async function findChanges(
  before: string | undefined,
  after: string | undefined,
  { against, spec, withBuiltIns, config }: Options,
): Promise<Change[]> {
  if (against !== undefined && before === undefined) {
    const { diffAgainst } = await import("../../generator/diff/against-revision.js");
    // A flag holds for both sides.
    const file = config && spec === config.spec && withBuiltIns === config.withBuiltIns ? config.file : undefined;
    return diffAgainst(against, { spec, withBuiltIns, file });
  }
  if (against !== undefined || before === undefined || after === undefined)
    throw new UsageError("give either two things to compare, or --against and a git revision");
  const { diffOperands } = await import("../../generator/diff/operands.js");
  return diffOperands(before, after, spec && requireFolder(spec), withBuiltIns);
}
