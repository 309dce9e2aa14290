import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A temporary folder that holds these files. */
export function folderWith(files = {}) {
  return writeFiles(mkdtempSync(join(inject("temporaryRoot"), "folder-")), files);
}

/** A user's project, in which gazflux is installed. */
export function projectWith(files = {}, gazflux = root) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', "node_modules/.keep": "", ...files });
  symlinkSync(gazflux, join(folder, "node_modules/gazflux"), "junction");
  symlinkSync(join(root, "node_modules/@types"), join(folder, "node_modules/@types"), "junction");
  return folder;
}

export function read(...path) {
  return readFileSync(join(...path), "utf8");
}

/** Every file under a folder, by its path there. */
export function readFolder(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(paths.sort().map((path) => [path.replaceAll("\\", "/"), read(folder, path)]));
}
