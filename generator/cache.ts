// A user's specs run as generated JavaScript, like any other: there is no interpreter.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { listSpecFiles, type SpecPath } from "./load/spec-files.js";
import { builtInSpecFolder, packageRoot } from "./package-files.js";

function cacheFolder(): string {
  const { GAZFLUX_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return GAZFLUX_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "gazflux");
}

/** Covers the specs' content, and which build of gazflux is installed where. */
function cacheKey(files: readonly SpecPath[], runtime: string): string {
  const { mtimeMs, ctimeMs } = statSync(new URL(import.meta.url));
  const hash = createHash("sha256")
    .update(`${runtime} ${mtimeMs} ${ctimeMs}`)
    .update(readFileSync(join(packageRoot, "package.json")));
  for (const { id, path } of [...files, ...listSpecFiles(builtInSpecFolder)])
    hash.update(`\0${id}\0`).update(readFileSync(path));
  return hash.digest("hex").slice(0, 32);
}

/** The URL of a module whose `specs` are those that the folder adds or changes. */
export async function compileSpecFolder(folder: string): Promise<string> {
  const files = listSpecFiles(folder);
  const runtime = new URL("../runtime/index.js", import.meta.url).href;
  const target = join(cacheFolder(), cacheKey(files, runtime));
  const index = join(target, "index.js");
  if (!existsSync(index)) store(target, await compile(files, runtime));
  return pathToFileURL(index).href;
}

async function compile(files: readonly SpecPath[], runtime: string): Promise<Map<string, string>> {
  const { loadSpecs } = await import("./load/load-specs.js");
  const specs = loadSpecs(files).filter(({ origin }) => origin !== "built-in");
  if (specs.length === 0) return new Map([["index.js", "export const specs = [];\n"]]);
  const { emitTypeScript, toJavaScript } = await import("./emit/typescript.js");
  return toJavaScript(emitTypeScript(specs, () => runtime));
}

/** The folder appears whole, so that two runs at once do not see each other's half. */
function store(target: string, files: Map<string, string>): void {
  mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
  const draft = mkdtempSync(`${target}.`);
  try {
    for (const [name, text] of files.set("package.json", '{ "type": "module" }\n')) {
      mkdirSync(dirname(join(draft, name)), { recursive: true });
      writeFileSync(join(draft, name), text);
    }
    renameSync(draft, target);
  } catch (error) {
    if (!existsSync(join(target, "index.js"))) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
