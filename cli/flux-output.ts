// What `encode` and `sample` share: where and how fluxes are written.

import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { fileNamer, type Spec } from "gazflux/runtime";
import { zipFiles } from "gazflux/tools";
import {
  type ArchiveEntry,
  archiveEntryOf,
  type Chunks,
  type HeadInput,
  printable,
  type WriteOptions,
} from "../runtime/internal.js";
import { encodingOption } from "./options.js";
import { isFolder, openOutput, refuseToReplace } from "./output.js";
import { UsageError } from "./status.js";
import { tell } from "./terminal.js";

export interface FluxOutputOptions extends WriteOptions {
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

/** Gathers fluxes, and writes none until each has a place of its own. */
export class FluxOutput {
  private readonly files = new Map<string | undefined, { entry?: ArchiveEntry; content: Chunks }[]>();
  private readonly options: FluxOutputOptions;
  private readonly folder: string | undefined;

  private constructor(options: FluxOutputOptions, folder: string | undefined) {
    this.options = options;
    this.folder = folder;
  }

  static async for(options: FluxOutputOptions): Promise<FluxOutput> {
    const { out = "-" } = options;
    return new FluxOutput(options, (await isFolder(out)) ? out : undefined);
  }

  /** `content` gives the flux's bytes, not zipped. It is read only by `write`. */
  add(spec: Spec, head: HeadInput, content: Chunks): void {
    const { folder } = this;
    if (folder && !spec.fileName)
      throw new UsageError(`${spec.id} does not say how its files are named; give --out a file's name`);
    const path = folder ? join(folder, fileNamer(spec)({ ...head, records: [] })) : this.options.out;
    const isZip = /\.zip$/i.test(path ?? "");
    const fluxes = this.files.get(path) ?? [];
    if (fluxes.length > 0 && folder)
      throw new UsageError(`two documents would be written as ${path}; encode them apart`);
    if (fluxes.length > 0 && !isZip)
      throw new UsageError(
        "there are several documents, and a plain file holds one flux; give --out a folder or a .zip name",
      );
    fluxes.push({ content, ...(isZip && { entry: archiveEntryOf(spec, head) }) });
    this.files.set(path, fluxes);
  }

  /** `inputs` are the files that the command reads. */
  async write(inputs: readonly string[] = []): Promise<void> {
    if (this.folder) {
      for (const path of this.files.keys()) await refuseToReplace(path as string, this.options.force);
      await mkdir(this.folder, { recursive: true });
    }
    for (const [path, fluxes] of this.files) {
      const entries = fluxes.flatMap(({ entry, content }) => (entry ? { ...entry, content } : []));
      const chunks = entries.length > 0 ? zipFiles(entries) : fluxes[0]?.content;
      await writeFile(path, chunks as Chunks, inputs);
      if (this.folder) tell(`wrote ${printable(path ?? "")}`);
    }
  }
}

async function writeFile(path: string | undefined, chunks: Chunks, inputs: readonly string[]): Promise<void> {
  const output = await openOutput(path, inputs);
  let complete = false;
  try {
    for await (const chunk of chunks) {
      await output.write(chunk);
      if (output.isClosed()) break;
    }
    complete = true;
  } finally {
    await output.close(complete);
  }
}
