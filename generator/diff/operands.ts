// The two sides of a diff: ids, YAML files or folders.

import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { GeneratorError } from "../errors.js";
import { readLayer } from "../load/layer.js";
import { loadSpecs } from "../load/load-specs.js";
import { listSpecFiles, readSpecFile, type SpecPath } from "../load/spec-files.js";
import { suggest } from "../load/suggest.js";
import type { SpecModel } from "../model.js";
import { builtInSpecFolder } from "../package-files.js";
import type { Change } from "./change.js";
import { diffProjects } from "./diff-projects.js";
import { diffSpecs, keepsItsFiles } from "./diff-specs.js";

/** `folder` holds the user's specs, for operands that are ids. A wrong operand is a RangeError. */
export function diffOperands(before: string, after: string, folder?: string, withBuiltIns?: boolean): Change[] {
  const folders = [before, after].filter((operand) => statSync(operand, { throwIfNoEntry: false })?.isDirectory());
  if (folders.length === 2)
    return diffProjects({ files: listSpecFiles(before), withBuiltIns }, { files: listSpecFiles(after), withBuiltIns });
  if (folders.length === 1)
    throw new RangeError(`${folders[0]} is a folder, and can only be compared with another folder`);
  const [old, spec] = [loadOperand(before, folder), loadOperand(after, folder)];
  // Two files with no header may as well be two drafts of one spec.
  return diffSpecs(old, spec, Boolean(old.match && spec.match) && keepsItsFiles(old, spec));
}

function loadOperand(operand: string, folder: string | undefined): SpecModel {
  if (!/\.ya?ml$/.test(operand) && !existsSync(operand)) {
    const specs = loadSpecs(folder ? listSpecFiles(folder) : []);
    const spec = specs.find(({ id }) => id === operand);
    if (spec) return spec;
    throw new RangeError(
      `"${operand}" is no file, folder or spec; ${suggest(
        operand,
        specs.map(({ id }) => id),
      )}`,
    );
  }
  const files = fileWithItsBases(operand, folder);
  const [spec] = loadSpecs(files, (id, builtIn) => id === files[0]?.id && !builtIn, { standalone: true });
  if (!spec)
    throw new GeneratorError([
      `${operand}: this is only a base, with no body; compare the specs that extend it, or their folders`,
    ]);
  return spec;
}

/** A lone file does not say where its spec folder starts, so its bases are looked for in each folder above it. */
function fileWithItsBases(path: string, folder: string | undefined): SpecPath[] {
  const roots = [...(folder ? [resolve(folder)] : []), ...ancestors(resolve(path))];
  const files = [{ id: idOf(resolve(path), roots), path }];
  for (const file of files) {
    const base = readLayer(readSpecFile(file), false).data?.extends;
    if (!base || files.some(({ id }) => id === base)) continue;
    const found = roots.flatMap((root) => [join(root, `${base}.yaml`), join(root, `${base}.yml`)]).find(existsSync);
    if (found) files.push({ id: base, path: found });
  }
  return files;
}

function ancestors(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...ancestors(parent)];
}

/** A built-in id that the path ends with; else its path under a folder named `spec`; else its name. */
function idOf(path: string, roots: readonly string[]): string {
  const bare = path.replace(/\.ya?ml$/, "");
  const builtIn = listSpecFiles(builtInSpecFolder).find(({ id }) => bare.replaceAll(sep, "/").endsWith(`/${id}`));
  const root = roots.find((candidate) => /^specs?$/.test(basename(candidate)) && path.startsWith(candidate + sep));
  return builtIn?.id ?? (root ? relative(root, bare) : basename(bare)).replaceAll(sep, "/").replace(/[^\w./-]/g, "-");
}
