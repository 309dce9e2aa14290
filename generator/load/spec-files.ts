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
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
        return listSpecFiles(path, `${prefix}${name}/`, seen);
      return /\.ya?ml$/.test(name) ? [{ id: prefix + name.replace(/\.ya?ml$/, ""), path }] : [];
    });
}
