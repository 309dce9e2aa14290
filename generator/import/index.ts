// `gazflux/import`: from a guide to the list of its tables, or to a spec. Node only.

import { createReadStream } from "node:fs";
import { GeneratorError } from "../errors.js";
import type { Sample, SampleOptions } from "../fit/api.js";
import type { ImportOptions, ImportResult, ListedTable, ListOptions, TableList, Unassigned } from "./api.js";
import { inWorker, type Job } from "./in-worker.js";
import { linesOfList } from "./list-text.js";
import { MAX_GUIDE_BYTES } from "./read/limits.js";
import { resultOf } from "./result.js";
import type { SampleShape } from "./sample-shape.js";
import type { Written } from "./written.js";

export type { ColumnRole, ImportOptions, ImportResult, ListedTable, ListOptions, TableList } from "./api.js";
export { GeneratorError };

/** A path, the file's bytes, or a stream of them. */
export type GuideSource = string | Uint8Array | AsyncIterable<Uint8Array>;

/** The guide does not show what each of its tables is. The options `tables`, `columns` and `tag` settle it. */
export class UnassignedTablesError extends GeneratorError {
  readonly tables: ListedTable[];
  /** A command line to start from. */
  readonly command: string;

  /** @internal */
  constructor({ tables, messages, reason, command }: Unassigned) {
    super([...messages, ...linesOfList(tables), "", `${reason}. Say what to import, starting from:`, `  ${command}`]);
    this.tables = tables;
    this.command = command;
  }
}

/** Every table of the guide, and what its columns are taken for. A guide that cannot be read throws a `GeneratorError`. */
export async function listTables(guide: GuideSource, options: ListOptions = {}): Promise<TableList> {
  return inWorker(await jobOf("list", guide, options));
}

/** It writes no file. An option that does not fit the guide throws a `RangeError`. */
export async function importGuide(guide: GuideSource, options: ImportOptions = {}): Promise<ImportResult> {
  const job = await jobOf("import", guide, options);
  const write = async (sample?: string[], shape?: SampleShape): Promise<Written> => {
    const outcome = await inWorker<Written | Unassigned>({ ...job, options: { ...options, sample }, shape });
    if ("command" in outcome) throw new UnassignedTablesError(outcome);
    return outcome;
  };
  if (options.sample === undefined) return resultOf(await write(), job.name);
  const { withSample } = await import("./with-sample.js");
  return withSample(options.sample, options, job.name, ({ names, shape }) => write(names, shape));
}

/** A spec from a delimited file alone, for a format whose guide has no table. It writes no file. */
export async function importSample(
  sample: Sample | readonly Sample[],
  options: SampleOptions = {},
): Promise<ImportResult> {
  const [{ withSample }, { specOfSample }] = await Promise.all([
    import("./with-sample.js"),
    import("./from-sample.js"),
  ]);
  return withSample(sample, options, undefined, async (start) => specOfSample(start));
}

async function jobOf(task: Job["task"], guide: GuideSource, options: ImportOptions): Promise<Job> {
  const name = options.name ?? (typeof guide === "string" ? guide : "guide");
  if (guide instanceof Uint8Array) return { task, name, options, bytes: guide };
  // Just enough is read to see whether it is over the limit.
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of typeof guide === "string" ? createReadStream(guide) : guide) {
      options.signal?.throwIfAborted();
      size += chunk.length;
      chunks.push(chunk);
      if (size > MAX_GUIDE_BYTES) break;
    }
  } catch (error) {
    // An error of reading, unlike one of opening, does not name its path.
    throw typeof guide === "string" && !options.signal?.aborted
      ? Object.assign(error as Error, { path: guide })
      : error;
  }
  return { task, name, options, bytes: Buffer.concat(chunks) };
}
