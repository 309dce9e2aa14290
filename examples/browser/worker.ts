// Reads off the page's thread. Nothing is kept from one job to the next: another page of records is another pass.

import { check } from "./jobs/check.js";
import { makeReport, makeWorkbook } from "./jobs/downloads.js";
import { readPage } from "./jobs/read-page.js";
import { requireUnchanged } from "./jobs/reading.js";
import type { Jobs, Reply, Request } from "./messages.js";

const jobs: { [Job in keyof Jobs]: (request: Request<Job>) => Promise<Jobs[Job]["result"]> } = {
  check,
  page: readPage,
  workbook: makeWorkbook,
  report: makeReport,
};

async function run<Job extends keyof Jobs>(request: Request<Job>): Promise<Reply<Job>> {
  try {
    return { result: await jobs[request.job](request) };
  } catch (error) {
    // The browser's own words for a file that has changed say neither which, nor what to do.
    const cause = await requireUnchanged(request.files, request.language).then(
      () => error,
      (change: unknown) => change,
    );
    return { failure: cause instanceof Error ? cause.message : String(cause) };
  }
}

addEventListener("message", async ({ data }: MessageEvent<Request<keyof Jobs>>) => postMessage(await run(data)));
