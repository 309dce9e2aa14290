import { createRequire } from "node:module";
import { Command } from "commander";
import { isNear } from "../generator/load/suggest.js";
import { applyConfig } from "./config.js";
import { runWith, type Streams, thisRun } from "./run.js";
import { reportFailure } from "./status.js";
import { print } from "./stdout.js";

type DefineCommand = (command: Command) => void;

const commands: Record<string, () => Promise<{ define: DefineCommand }>> = {
  decode: () => import("./commands/decode.js"),
  validate: () => import("./commands/validate.js"),
  show: () => import("./commands/show.js"),
  audit: () => import("./commands/audit.js"),
  pull: () => import("./commands/pull.js"),
  load: () => import("./commands/load.js"),
  encode: () => import("./commands/encode.js"),
  anonymize: () => import("./commands/anonymize.js"),
  sample: () => import("./commands/sample.js"),
  init: () => import("./commands/init.js"),
  generate: () => import("./commands/generate.js"),
  import: () => import("./commands/import.js"),
  fit: () => import("./commands/fit.js"),
  diff: () => import("./commands/diff.js"),
};

/** Commander offers a name even if half of its letters differ, such as --format for --force. */
function withoutFarSuggestion(message: string): string {
  const typed = /'-*([^'=]*)/.exec(message)?.[1] ?? "";
  return message.replace(/\n\(Did you mean (?:one of )?(.*)\?\)/, (suggestion, names: string) =>
    names.split(", ").some((name) => isNear(typed, name.replace(/^-+/, ""))) ? suggestion : "",
  );
}

/** Runs the command line with these arguments, and gives its exit status. */
export function runCommand(args: readonly string[], streams: Streams): Promise<number> {
  return runWith(streams, async () => {
    const printing: Promise<void>[] = [];
    try {
      await (await createProgram(args[0], printing)).parseAsync(args, { from: "user" });
    } catch (error) {
      reportFailure(error);
    }
    await Promise.all(printing);
  });
}

/** Only the command that is asked for is loaded, if it is a known one: start-up time is most of a small run. The help is written without waiting, and `printing` gets those writes. */
export async function createProgram(asked = "", printing: Promise<void>[] = []): Promise<Command> {
  const program = new Command("gazflux")
    .description("Read, check and write gas distributors' flux files, and generate typed code from their specs.")
    .addHelpText(
      "after",
      "\nFlags that gazflux.yaml gives, in this folder or above it, can be left out.\nExit status: 0 fine; 1 the input has errors, or a check failed; 2 wrong usage, or a path that cannot be read or written.",
    )
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({
      writeOut: (text) => void printing.push(print(text).catch(reportFailure)),
      writeErr: (text) => thisRun.streams.stderr.write(text),
      outputError: (text, write) => write(withoutFarSuggestion(text)),
    })
    .hook("preAction", (_program, command) => applyConfig(command))
    .exitOverride();
  const known = Object.hasOwn(commands, asked);
  if (!known) program.version(createRequire(import.meta.url)("gazflux/package.json").version);
  for (const [name, load] of Object.entries(commands)) {
    if (!known || name === asked) (await load()).define(program.command(name));
  }
  return program;
}
