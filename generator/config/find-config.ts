// Every command starts here, so this loads no library.

import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { listSpecFiles } from "../load/spec-files.js";

export const CONFIG_NAME = "gazflux.yaml";

/** The path of the nearest config file, in this folder or above it. */
export function findConfig(from = "."): string | undefined {
  const folder = resolve(from);
  const path = join(folder, CONFIG_NAME);
  if (existsSync(path)) return relative(".", path);
  return dirname(folder) === folder ? undefined : findConfig(dirname(folder));
}

/** A project's `spec` folder, unless it would leave nothing to generate: another tool may own a folder of that name. */
export function defaultSpecFolder(project: string, withBuiltIns: boolean | undefined): string | undefined {
  const folder = join(project, "spec");
  return existsSync(folder) && (withBuiltIns || listSpecFiles(folder).length > 0) ? folder : undefined;
}
