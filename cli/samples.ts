import type { Sample } from "../generator/fit/api.js";
import { thisRun } from "./run.js";
import { checkStdinOnce } from "./stdin-once.js";

/** Files to read, as a command's arguments name them. */
export function samplesOf(paths: readonly string[]): Sample[] {
  checkStdinOnce(paths);
  return paths.map((path) => (path === "-" ? thisRun.streams.stdin : path));
}
