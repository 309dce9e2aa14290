// The thread in which a guide is read. Its globals are its own, and it can be stopped at any point.

import { parentPort, workerData } from "node:worker_threads";
import { GeneratorError } from "../errors.js";
import { specOfGuide, tablesOfGuide } from "./import-guide.js";
import type { Job, Report } from "./in-worker.js";

const { task, bytes, name, options, shape } = workerData as Job;
const report = (message: Report): void => parentPort?.postMessage(message);

try {
  const onProgress = (share: number): void => report({ share });
  const run = task === "list" ? tablesOfGuide : specOfGuide;
  report({ result: await run(bytes, name, { ...options, onProgress }, shape) });
} catch (error) {
  // An error loses its class, and all its keys but the message, on the way to another thread.
  report(error instanceof GeneratorError ? { refusal: error.lines } : { error, keys: { ...(error as object) } });
}
