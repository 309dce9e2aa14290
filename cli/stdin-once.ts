import { UsageError } from "./status.js";

export function checkStdinOnce(paths: readonly string[]): void {
  if (paths.filter((path) => path === "-").length > 1) throw new UsageError("stdin (-) can be read only once");
}
