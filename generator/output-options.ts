// The options that an output folder was made with. A run with other ones could destroy it, and is refused.

import { relative, resolve, sep } from "node:path";
import { z } from "zod";
import { GeneratorError } from "./errors.js";
import { readManifest } from "./output.js";

const madeWith = z.object({
  /** The folder of specs, as seen from the output folder. */
  spec: z.string().optional(),
  /** The ids of the specs in that folder. */
  ownSpecs: z.array(z.string()),
  withBuiltIns: z.boolean(),
  package: z.string().optional(),
  module: z.string().optional(),
});

export type MadeWith = z.infer<typeof madeWith>;

/** The same whichever folder the command is run from, and wherever the project is. */
export function pathFrom(out: string, folder: string): string {
  return relative(out, folder).replaceAll(sep, "/") || ".";
}

export function refuseOtherOptions(out: string, now: MadeWith): void {
  const before = madeWith.safeParse(parseJson(readManifest(out)?.options)).data;
  if (!before) return;
  // Another folder that has the same specs is only a copy, or a new name.
  const losesSpecs = before.ownSpecs.some((id) => !now.ownSpecs.includes(id));
  const isOtherFolder = now.spec === undefined || before.spec !== now.spec;
  const differs = (["withBuiltIns", "package", "module"] as const).some((key) => before[key] !== now[key]);
  if (!differs && !(losesSpecs && isOtherFolder)) return;
  throw new GeneratorError([
    `${out} holds ${describe(out, before)}, and this run would write ${describe(out, now)}; give the same options, or add --force to replace it`,
  ]);
}

/** Undefined for a text that is missing, or that a merge has damaged. */
function parseJson(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

function describe(out: string, { spec, withBuiltIns, package: name, module }: MadeWith): string {
  const folder = spec !== undefined && (relative(".", resolve(out, spec)) || ".");
  const flags = [
    folder && `--spec ${folder}`,
    name && `--package ${name} --module ${module}`,
    withBuiltIns && "--with-built-ins",
  ];
  return `${name ? "a package" : "TypeScript sources"} (${flags.filter(Boolean).join(" ")})`;
}
