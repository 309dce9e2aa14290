import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { MARK } from "./output.js";

/**
 * Some package managers install a folder by copying it, as Yarn 1 does by default. The program then goes on running the
 * old specs, and nothing else would say so.
 */
export function warnOfInstalledCopy(name: string, out: string): string[] {
  let manifest: string;
  try {
    manifest = createRequire(join(dirname(resolve(out)), "package.json")).resolve(`${name}/package.json`);
    if (realpathSync(dirname(manifest)) === realpathSync(out) || !readFileSync(manifest, "utf8").includes(MARK))
      return [];
  } catch {
    return [];
  }
  const folder = `./${relative(".", out).replaceAll(sep, "/")}`;
  const lines = `"npm install ${folder}", "pnpm add ${folder}" or "yarn add ${name}@link:${folder}"`;
  return [
    `${relative(".", manifest)}:1:1: warning: your program imports this copy of the package, which generate does not update; install a link to ${folder} in its place, with ${lines}`,
  ];
}
