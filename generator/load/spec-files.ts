import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";

export interface SpecPath {
  id: string;
  path: string;
}

export interface SpecText extends SpecPath {
  source: string;
}

/** A file that was read already is not read again. */
export function readSpecFile(file: SpecPath | SpecText): SpecText {
  return "source" in file ? file : { ...file, source: readFileSync(file.path, "utf8") };
}

export function readSpecFolder(folder: string): SpecText[] {
  return listSpecFiles(folder).map(readSpecFile);
}

/** The YAML files under a folder, in the order of their ids. Hidden folders and installed packages are left aside. */
export function listSpecFiles(folder: string, prefix = "", seen = new Set<string>()): SpecPath[] {
  const real = realpathSync(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return readdirSync(folder)
    .filter(isListed)
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
        return listSpecFiles(path, `${prefix}${name}/`, seen);
      const id = specIdOf(prefix + name);
      return id === undefined ? [] : [{ id, path }];
    });
}

/** From a file's path in its folder of specs, with forward slashes. Undefined if it is no spec. */
export function specIdOf(path: string): string | undefined {
  return path.split("/").every(isListed) ? /^(.*)\.ya?ml$/s.exec(path)?.[1] : undefined;
}

function isListed(name: string): boolean {
  return !name.startsWith(".") && name !== "node_modules";
}
