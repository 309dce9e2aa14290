// PGlite's file system ignores PostgreSQL's requests to flush, so a commit would not survive a power cut.

import { closeSync, fsyncSync, openSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { PGlite } from "@electric-sql/pglite";

/** With its own default, PostgreSQL would flush its log by a call that PGlite gives no way to answer. */
export const FLUSH_SETTINGS: readonly string[] = ["-c", "fsync=on", "-c", "wal_sync_method=fsync"];

/** EIO, as WebAssembly numbers it. */
const IO_ERROR = 29;

interface Stream {
  /** The real file's descriptor, if one is open. */
  nfd?: number;
  node: unknown;
}

interface NodeFileSystem {
  stream_ops: { fsync?(stream: Stream): number };
  realPath(node: unknown): string;
}

/** Flushes what the engine has written so far, and then whatever it asks for. Other engines are left as they are. */
export async function flushFromNowOn(engine: PGlite, folder: string): Promise<void> {
  const { rows } = await engine.query<{ data_directory: string }>("SHOW data_directory");
  const { node } = engine.Module.FS.lookupPath(`${rows[0]?.data_directory}/PG_VERSION`, {});
  const files = node.mount.type as unknown as NodeFileSystem;
  files.stream_ops.fsync = ({ nfd, node }) => {
    try {
      if (nfd === undefined) flush(files.realPath(node));
      else fsyncSync(nfd);
      return 0;
    } catch {
      // PostgreSQL then fails the commit.
      return IO_ERROR;
    }
  };
  const inside = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^(\.|lost\+found$)/.test(name));
  for (const entry of inside) {
    const path = join(folder, entry.name);
    for (const name of entry.isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [])
      flush(join(path, name));
    flush(path);
  }
  flush(folder);
}

export function flush(path: string): void {
  const isWindows = process.platform === "win32";
  // Windows cannot flush a folder, nor a file that is open only for reading.
  if (isWindows && statSync(path).isDirectory()) return;
  const file = openSync(path, isWindows ? "r+" : "r");
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
