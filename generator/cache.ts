// Generates a user's specs into a cache, as JavaScript, so that a command can run them.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { readSpecFolder, type SpecText } from "./load/spec-files.js";
import { applyChanges, type Files } from "./output.js";
import { builtInSpecFolder, packageRoot } from "./package-files.js";

/** An entry's digest, then the names of its files. */
const MANIFEST = "manifest";

function cacheFolder(): string {
  const { GAZFLUX_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return GAZFLUX_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "gazflux");
}

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

/** Covers the specs' content, and which build of gazflux is installed where. */
function cacheKey(files: readonly SpecText[], runtime: string): string {
  const { mtimeMs, ctimeMs } = statSync(new URL(import.meta.url));
  const build = [runtime, mtimeMs, ctimeMs, readFileSync(join(packageRoot, "package.json"), "utf8")];
  return digestOf([build, files.map(({ id, source }) => [id, source])]);
}

/** The URL of a module whose `specs` are those that the folder adds or changes. */
export async function compileSpecFolder(folder: string): Promise<string> {
  // Read once, so that what is compiled is what the key says, even if a file is saved meanwhile.
  const own = readSpecFolder(folder);
  const builtIn = readSpecFolder(builtInSpecFolder);
  const runtime = new URL("../runtime/index.js", import.meta.url).href;
  const entry = join(cacheFolder(), cacheKey([...own, ...builtIn], runtime));
  if (!isWhole(entry)) store(entry, await compile(own, builtIn, runtime));
  return pathToFileURL(join(entry, "index.js")).href;
}

async function compile(own: readonly SpecText[], builtIn: readonly SpecText[], runtime: string): Promise<Files> {
  const { loadSpecs } = await import("./load/load-specs.js");
  const specs = loadSpecs(own, undefined, { builtInFiles: builtIn }).filter(({ origin }) => origin !== "built-in");
  if (specs.length === 0) return new Map([["index.js", "export const specs = [];\n"]]);
  const { emitTypeScript, toJavaScript } = await import("./emit/typescript.js");
  const { place } = await import("./place/place.js");
  return toJavaScript(emitTypeScript(place(specs), (entry) => new URL(`${entry}.js`, runtime).href));
}

/** A damaged module may still load, and then misread: so every file is checked before any is run. */
function isWhole(entry: string): boolean {
  const read = (name: string): string => readFileSync(join(entry, name), "utf8");
  try {
    const [digest, ...names] = read(MANIFEST).split("\n");
    return digest === digestOf(names.map((name) => [name, read(name)]));
  } catch {
    return false;
  }
}

/** Each file is replaced in one step, so another run that uses or repairs the same entry never finds a file missing. */
function store(entry: string, files: Files): void {
  files.set("package.json", '{ "type": "module" }\n');
  files.set(MANIFEST, [digestOf([...files]), ...files.keys()].join("\n"));
  const write = new Map([...files].map(([name, text]) => [join(entry, name), text]));
  mkdirSync(dirname(entry), { recursive: true, mode: 0o700 });
  try {
    applyChanges({ write, remove: [], foreign: [] });
  } catch {
    // A file may stand where a folder should, or the reverse.
    rmSync(entry, { recursive: true, force: true });
    applyChanges({ write, remove: [], foreign: [] });
  }
}
