// What `encode` and `sample` share: where and how a flux is written.

import { mkdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { printable } from "../runtime/characters.js";
import type { FluxInput, Streamed } from "../runtime/document.js";
import { type EncodeOptions, encodeFluxStream } from "../runtime/encode.js";
import type { Spec } from "../runtime/spec.js";
import { fluxFileName } from "../runtime/write/envelope.js";
import { encodingOption } from "./options.js";
import { openOutput, refuseToReplace } from "./output.js";
import { UsageError } from "./status.js";
import { tell } from "./terminal.js";

export interface FluxOutputOptions extends EncodeOptions {
  out?: string;
  force?: boolean;
}

export function addFluxOutputOptions(command: Command): Command {
  return command
    .option("--out <file>", "where to write: a .zip name gives a ZIP; a folder, a ZIP under the guide's name")
    .addOption(encodingOption("the text's encoding (default: the spec's, or else utf-8)"))
    .addOption(new Option("--line-end <name>", "what ends each line").choices(["crlf", "lf"]).default("crlf"))
    .option("--force", "replace a file of the guide's name in the --out folder");
}

export async function writeFlux(
  spec: Spec,
  input: Streamed<FluxInput>,
  options: FluxOutputOptions,
  inputs: readonly string[] = [],
): Promise<void> {
  const { out } = options;
  const inFolder = out !== undefined && (/[/\\]$/.test(out) || (await stat(out).catch(() => undefined))?.isDirectory());
  if (inFolder && !spec.fileName)
    throw new UsageError(`${spec.id} does not say how its files are named; give --out a file's name`);
  const path = inFolder ? join(out, fluxFileName(spec, input)) : out;
  if (inFolder && path) {
    await mkdir(out, { recursive: true });
    await refuseToReplace(path, options.force);
  }
  const output = await openOutput(path, inputs);
  let complete = false;
  try {
    for await (const chunk of encodeFluxStream(spec, input, { ...options, zip: /\.zip$/i.test(path ?? "") })) {
      await output.write(chunk);
      if (output.isClosed()) break;
    }
    complete = true;
  } finally {
    await output.close(complete);
  }
  if (inFolder) tell(`wrote ${printable(path ?? "")}`);
}
