// Generates a user's specs into a cache, as JavaScript, so that a command can run them.

import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { GeneratorError } from "./errors.js";
import { readSpecFolder, type SpecText } from "./load/spec-files.js";
import { applyChanges, type Files } from "./output.js";
import { builtInSpecFolder, packageRoot } from "./package-files.js";
import { FolderOutline, type OutlinedFile, outlineOf, type SpecOutline } from "./spec-outlines.js";
import type { OnStep } from "./steps.js";

/** An entry's digest, then the names of its files. */
const MANIFEST = "manifest";
const OUTLINE = "outline.json";
/** So many take about as long to compile as one does, and one entry then serves every command. */
const FEW_SPECS = 12;

let temporary: string | undefined;

/** A user with no home folder, as in many containers, gets one that lasts as long as the process. */
function cacheFolder(): string {
  const { GAZFLUX_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (GAZFLUX_CACHE) return GAZFLUX_CACHE;
  if (temporary) return temporary;
  try {
    const usual = join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "gazflux");
    mkdirSync(usual, { recursive: true, mode: 0o700 });
    return usual;
  } catch {
    const folder = mkdtempSync(join(tmpdir(), "gazflux-"));
    process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
    temporary = folder;
    return folder;
  }
}

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

/** Covers which build of gazflux is installed where. */
function buildKey(): string {
  const { mtimeMs, ctimeMs } = statSync(new URL(import.meta.url));
  return digestOf([import.meta.url, mtimeMs, ctimeMs, readFileSync(join(packageRoot, "package.json"), "utf8")]);
}

/** Returns the ids of the specs that are needed, or undefined for all. */
export type SpecChooser = (specs: readonly SpecOutline[]) => Promise<readonly string[] | undefined>;

interface CompileOptions {
  choose?: SpecChooser | undefined;
  /** If the folder has a fault: the specs that are enough. The fault then counts only if it is in one of them. */
  essential?: ((specs: readonly SpecOutline[]) => readonly string[] | undefined) | undefined;
  onStep?: OnStep | undefined;
}

/**
 * The URL of a module whose `specs` are those that the folder adds or changes. Of a large folder, it may have only
 * those that `choose` asks for.
 */
export async function compileSpecFolder(
  folder: string,
  { choose, essential, onStep }: CompileOptions = {},
): Promise<string> {
  // Read once, so that what is compiled is what the key says, even if a file is saved meanwhile.
  const all = readSpecFolder(folder);
  const builtIn = readSpecFolder(builtInSpecFolder);
  const build = buildKey();
  const urlOf = (own: readonly SpecText[]): Promise<string> => moduleOf(own, { builtInFiles: builtIn, onStep });
  let outline = choose && all.length > FEW_SPECS ? await outlineFolder(all, builtIn, build, onStep) : undefined;
  const chosen = outline && (await choose?.(outline.specs()));
  try {
    return await urlOf((chosen && outline?.filesFor(chosen)) ?? all);
  } catch (error) {
    if (!(error instanceof GeneratorError) || !essential) throw error;
    outline ??= await outlineFolder(all, builtIn, build, onStep);
    const ids = essential(outline.specs());
    if (!ids) throw error;
    return urlOf(outline.onlyFilesFor(ids));
  }
}

/** The same for a spec and its bases, which need not be on disk. Their headers may clash with those of others. */
export function compileSpecTexts(own: readonly SpecText[]): Promise<string> {
  return moduleOf(own, { builtInFiles: readSpecFolder(builtInSpecFolder), standalone: true });
}

interface Loading {
  builtInFiles: readonly SpecText[];
  standalone?: boolean;
  onStep?: OnStep | undefined;
}

async function moduleOf(own: readonly SpecText[], loading: Loading): Promise<string> {
  const key = [buildKey(), loading.standalone, [...own, ...loading.builtInFiles].map(({ id, source }) => [id, source])];
  return pathToFileURL(join(await entryFor(key, () => compile(own, loading)), "index.js")).href;
}

async function outlineFolder(
  own: readonly SpecText[],
  builtIn: readonly SpecText[],
  build: string,
  onStep: OnStep | undefined,
): Promise<FolderOutline> {
  const files: OutlinedFile[] = [];
  // An entry for each, so that after an edit only that file is parsed again.
  for (const file of [...own, ...builtIn]) {
    onStep?.("reading specs", files.length / own.length);
    const make = async (): Promise<Files> => new Map([[OUTLINE, JSON.stringify(await outlineOf(file))]]);
    const entry = await entryFor([build, OUTLINE, file.source], make);
    files.push({ ...file, outline: JSON.parse(readFileSync(join(entry, OUTLINE), "utf8")) });
  }
  return new FolderOutline(files.slice(0, own.length), files.slice(own.length));
}

/** The path of the cache's folder for this key. */
async function entryFor(key: unknown, make: () => Promise<Files>): Promise<string> {
  const entry = join(cacheFolder(), digestOf(key));
  if (!isWhole(entry)) store(entry, await make());
  return entry;
}

async function compile(own: readonly SpecText[], loading: Loading): Promise<Files> {
  const { builtInFiles, standalone, onStep } = loading;
  const { loadSpecs } = await import("./load/load-specs.js");
  const patchesBuiltIn = !standalone && builtInFiles.some(({ id }) => own.some((file) => file.id === id));
  const loaded = loadSpecs(own, (_id, isBuiltIn) => !isBuiltIn || patchesBuiltIn, loading);
  const specs = loaded.filter(({ origin }) => origin !== "built-in");
  if (specs.length === 0) return new Map([["index.js", "export const specs = [];\n"]]);
  const { emitTypeScript, toJavaScript } = await import("./emit/typescript.js");
  const { place } = await import("./place/place.js");
  const runtimePath = (entry: string): string => new URL(`../runtime/${entry}.js`, import.meta.url).href;
  return toJavaScript(emitTypeScript(place(specs), runtimePath, onStep), "esm", onStep);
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
    applyChanges({ write, remove: [], drafts: [], foreign: [] });
  } catch {
    // A file may stand where a folder should, or the reverse.
    rmSync(entry, { recursive: true, force: true });
    applyChanges({ write, remove: [], drafts: [], foreign: [] });
  }
}
