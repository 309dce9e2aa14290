// Runs an import in a worker, within bounds: a small file can unpack to any size, or take any time to read.

import { Worker } from "node:worker_threads";
import { GeneratorError } from "../errors.js";
import type { ImportOptions } from "./api.js";
import type { SampleShape } from "./sample-shape.js";

export interface Job {
  task: "list" | "import";
  bytes: Uint8Array;
  name: string;
  options: ImportOptions;
  shape?: SampleShape | undefined;
}

export type Report =
  { share: number } | { result: unknown } | { refusal: readonly string[] } | { error: unknown; keys: object };

const MAX_HEAP_MB = 512;
/** Buffers, such as what a PDF inflates to, are outside the heap. Only the process's own size shows them. */
const MAX_GROWTH_MB = 700;
const MAX_SECONDS = 55;
/** After this long, the pace of the pages so far tells whether they will all be read in time. */
const PACE_SECONDS = 10;
const WATCH_MS = 20;

export async function inWorker<Result>({ options: { signal, onProgress, ...options }, ...job }: Job): Promise<Result> {
  signal?.throwIfAborted();
  const start = { time: performance.now(), size: process.memoryUsage.rss() };
  const worker = new Worker(new URL("./worker.js", import.meta.url), {
    workerData: { ...job, options },
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
    // PDF.js leaves unhandled the failures of what it reads ahead.
    execArgv: ["--unhandled-rejections=none"],
  });
  const over = (limit: string): GeneratorError =>
    new GeneratorError([
      `${job.name}: reading it takes over ${limit}; keep only the pages or sheets that hold its tables`,
    ]);
  const tooLarge = over(`${MAX_HEAP_MB} MB of memory`);
  let watch: NodeJS.Timeout | undefined;
  let read = 1;
  try {
    return await new Promise<Result>((resolve, reject) => {
      watch = setInterval(() => {
        const seconds = (performance.now() - start.time) / 1000;
        if (signal?.aborted) reject(signal.reason);
        else if (process.memoryUsage.rss() - start.size > MAX_GROWTH_MB * 2 ** 20) reject(tooLarge);
        else if (seconds > PACE_SECONDS && seconds > read * MAX_SECONDS) reject(over(`${MAX_SECONDS} seconds`));
      }, WATCH_MS);
      const take = (report: Report): void => {
        if ("result" in report) resolve(report.result as Result);
        else if ("refusal" in report) throw new GeneratorError(report.refusal);
        else if ("error" in report) throw Object.assign(report.error as Error, report.keys);
        else {
          read = report.share;
          onProgress?.(read);
        }
      };
      worker.on("message", (report: Report) => Promise.resolve(report).then(take).catch(reject));
      worker.on("error", (error: NodeJS.ErrnoException) =>
        reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge : error),
      );
      worker.on("exit", () =>
        setImmediate(reject, new GeneratorError([`${job.name}: this file is damaged, and cannot be read to its end`])),
      );
    });
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}
