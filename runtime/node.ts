import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type FileSource, type FolderSource, type OpenFile, SourceError } from "./index.js";

/** A path as a source. The file is opened when it is read, and a ZIP is read in place. */
export function fromFile(path: string | URL): FileSource {
  const name = typeof path === "string" ? path : fileURLToPath(path);
  return { name, open: () => openFile(name) };
}

/**
 * The files of a folder and of its subfolders, in name order, less the hidden ones. One that cannot be read is listed
 * too, and fails when it is opened.
 */
export function fromFolder(path: string | URL): FolderSource[] {
  const root = typeof path === "string" ? path : fileURLToPath(path);
  if (!statSync(root).isDirectory()) throw new SourceError("it is not a folder; fromFile(path) gives one file", root);
  const found: FolderSource[] = [];
  const seen = new Set<string>();
  const visit = (folder: string, names: string[]): void => {
    const real = realpathSync(folder);
    if (seen.has(real)) return;
    seen.add(real);
    for (const name of names.sort()) {
      if (name.startsWith(".") || name === "__MACOSX") continue;
      const entry = join(folder, name);
      const { stats, inside } = inspect(entry);
      if (inside) visit(entry, inside);
      // Opening a pipe that happens to lie in a folder would wait for ever.
      else if (!stats || stats.isFile()) found.push({ ...fromFile(entry), size: stats?.size ?? 0, inFolder: true });
    }
  };
  visit(root, readdirSync(root));
  return found;
}

/** Gives nothing for a path that cannot be looked at. */
function inspect(path: string): { stats?: Stats; inside?: string[] } {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? { inside: readdirSync(path) } : { stats };
  } catch {
    return {};
  }
}

async function openFile(path: string): Promise<OpenFile> {
  const handle = await open(path);
  const stats = await handle.stat();
  if (stats.isDirectory()) {
    await handle.close();
    throw Object.assign(new SourceError("it is a folder; fromFolder(path) gives its files", path), { code: "EISDIR" });
  }
  const size = stats.isFile() ? stats.size : null;
  // A file that was cut, added to or rewritten meanwhile would otherwise seem to end there.
  const checkUnchanged = async (): Promise<void> => {
    const now = await handle.stat();
    if (now.size === size && now.mtimeMs === stats.mtimeMs) return;
    const how = now.size === size ? "was rewritten" : `went from ${size} to ${now.size} bytes`;
    throw new SourceError(`the file ${how} while it was being read; read it again once it is complete`, path);
  };
  return {
    size,
    modified: stats.mtimeMs,
    async read(offset, length, bytes = new Uint8Array(length)) {
      const { bytesRead } = await handle.read(bytes, 0, length, size === null ? null : offset);
      if (size !== null && (bytesRead < length || offset + bytesRead >= size)) await checkUnchanged();
      return bytes.subarray(0, bytesRead);
    },
    close: () => handle.close(),
  };
}
