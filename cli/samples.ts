import type { Sample } from "../generator/fit/api.js";
import { thisRun } from "./run.js";
import { UsageError } from "./status.js";

/** Files to read, as a command's arguments name them. */
export function samplesOf(paths: readonly string[]): Sample[] {
  if (paths.filter((path) => path === "-").length > 1) throw new UsageError("stdin (-) can be read only once");
  return paths.map((path) => (path === "-" ? thisRun.streams.stdin : path));
}
