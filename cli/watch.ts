import { setTimeout } from "node:timers/promises";
import { readSpecFolder } from "../generator/load/spec-files.js";
import { reportFailure } from "./status.js";

const POLL_MS = 150;

/**
 * Calls back at the start, and whenever the folder's specs have changed and then settled. It never returns. It polls,
 * because a file watcher misses a folder that is removed and restored, a link or a mount, and specs are few and small.
 */
export async function watchSpecs(folder: string, onChange: () => Promise<void>): Promise<never> {
  let seen: string | undefined;
  let isHandled = false;
  for (;;) {
    let state: string;
    let act = onChange;
    try {
      state = JSON.stringify(readSpecFolder(folder));
    } catch (error) {
      state = String(error);
      act = () => Promise.reject(error);
    }
    const isSettled = state === seen;
    if (isSettled && !isHandled) await act().catch(reportFailure);
    // A change that was undone may still have reached the last run, so it counts too.
    isHandled = isSettled;
    seen = state;
    await setTimeout(POLL_MS);
  }
}
