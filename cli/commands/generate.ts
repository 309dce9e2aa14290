import { type Command, Option } from "commander";
import { defaultSpecFolder } from "../../generator/config/find-config.js";
import type { GenerateOptions } from "../../generator/generate.js";
import { plural, printable } from "../../runtime/internal.js";
import type { Configured } from "../config.js";
import { addExamples, requireFolder } from "../options.js";
import { endProgress, startSteps } from "../progress.js";
import { FAULTY, failWith, UsageError } from "../status.js";
import { tell } from "../terminal.js";
import { watchSpecs } from "../watch.js";

interface Options extends Omit<GenerateOptions, "package">, Configured {
  package?: string | false;
  watch?: boolean;
}

export function define(command: Command): void {
  command
    .description("turn specs into typed code, reference pages, SQL tables and JSON Schemas")
    .option("--spec <dir>", "the folder of specs (default: ./spec, or else the built-in specs)")
    .option("--out <dir>", "where to write", "generated")
    .option("--check", "write nothing, and exit 1 if the output is stale")
    .addOption(new Option("--watch", "regenerate whenever a spec is saved").conflicts("check"))
    .option("--package <name>", "emit a package that is ready to publish, with this name")
    .option("--no-package", "emit TypeScript sources, whatever gazflux.yaml says")
    .addOption(
      new Option("--module <kind>", "the package's kind of modules (default: esm)").choices(["esm", "commonjs"]),
    )
    .option("--with-built-ins", "add the built-in specs, as yours patch them")
    .option("--no-with-built-ins", "leave them out, whatever gazflux.yaml says")
    .option("--force", "replace output that was made with other options");
  addExamples(
    command,
    "generate --check",
    "generate --spec spec --out src/generated",
    "generate --out fluxes --package @acme/fluxes --with-built-ins",
  ).action(run);
}

async function run(given: Options): Promise<void> {
  const name = given.package || undefined;
  if (given.module && !name && !given.config?.module)
    throw new UsageError("--module goes with --package: your own project compiles TypeScript sources");
  const folder = given.spec ?? (given.config ? undefined : defaultSpecFolder(".", given.withBuiltIns));
  const options = {
    ...given,
    spec: folder && requireFolder(folder),
    package: name,
    module: name ? given.module : undefined,
  };
  if (!options.watch) return generateOnce(options);
  if (!folder) throw new UsageError("--watch needs a folder of specs; name one with --spec");

  tell(`watching ${printable(folder)}; Ctrl-C stops`);
  await watchSpecs(folder, () => generateOnce(options));
}

async function generateOnce(options: GenerateOptions): Promise<void> {
  const { generate } = await import("../../generator/generate.js");
  const { specs, written, removed, warnings } = generate({ ...options, onStep: startSteps() });
  endProgress();
  for (const warning of warnings) tell(printable(warning));
  const stale = [...written, ...removed];
  const subject = `${plural(specs.length, "spec")} in ${printable(options.out)}`;
  if (stale.length === 0) {
    tell(`${subject}: up to date`);
  } else if (options.check) {
    tell(
      [
        ...stale.map((path) => `${printable(path)}: stale`),
        "the output does not match the specs; run gazflux generate",
      ].join("\n"),
    );
    failWith(FAULTY);
  } else {
    tell(`${subject}: ${plural(written.length, "file")} written, ${removed.length} removed`);
  }
}
