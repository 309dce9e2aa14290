import { open } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import type { OpenFile } from "./input/open-file.js";
import type { FileSource } from "./input/source.js";

/** A path as a source. The file is opened when it is read, and a ZIP is read in place. */
export function fromFile(path: string | URL): FileSource {
  return { name: typeof path === "string" ? path : fileURLToPath(path), open: () => openFile(path) };
}

async function openFile(path: string | URL): Promise<OpenFile> {
  const handle = await open(path);
  const stats = await handle.stat();
  const size = stats.isFile() ? stats.size : null;
  return {
    size,
    async read(offset, length, bytes = new Uint8Array(length)) {
      const { bytesRead } = await handle.read(bytes, 0, length, size === null ? null : offset);
      return bytes.subarray(0, bytesRead);
    },
    close: () => handle.close(),
  };
}
