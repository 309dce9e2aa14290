import { open } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { type FileSource, type OpenFile, SourceError } from "./index.js";

/** A path as a source. The file is opened when it is read, and a ZIP is read in place. */
export function fromFile(path: string | URL): FileSource {
  const name = typeof path === "string" ? path : fileURLToPath(path);
  return { name, open: () => openFile(name) };
}

async function openFile(path: string): Promise<OpenFile> {
  const handle = await open(path);
  const stats = await handle.stat();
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
    async read(offset, length, bytes = new Uint8Array(length)) {
      const { bytesRead } = await handle.read(bytes, 0, length, size === null ? null : offset);
      if (size !== null && (bytesRead < length || offset + bytesRead >= size)) await checkUnchanged();
      return bytes.subarray(0, bytesRead);
    },
    close: () => handle.close(),
  };
}
