// `gazflux/pull`: mirrors a folder of an FTP or SFTP server. Node only.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { lockFolder, type WaitOptions } from "../folder-lock.js";
import { describeSystemError } from "../system-error.js";
import { addressOf } from "./address.js";
import { type Connection, type ConnectionOptions, connectionTo } from "./connection.js";
import { download } from "./download.js";
import { type Listing, listServer, type ServerFile } from "./list-server.js";
import { LocalCopies } from "./local-copies.js";
import { ServerError, Unreachable } from "./protocol.js";

export interface PulledFile {
  /** Its path below the server's folder, with slashes. For a line of a listing that cannot be read, that of its folder. */
  name: string;
  /**
   * `repaired`: it took the place of a cut copy. `beside`: a local file of that name differs, and was kept.
   * `held`: it was already there.
   */
  status: "fetched" | "repaired" | "beside" | "held" | "failed";
  /** Where it is now. Null if it failed. */
  path: string | null;
  /** Why it failed. */
  message: string | null;
}

export interface PullResult {
  /** Nothing failed. */
  ok: boolean;
  files: PulledFile[];
}

export interface PullOptions extends ConnectionOptions, WaitOptions {
  /** Default: that of the URL, of `GAZFLUX_PASSWORD` or of `~/.netrc`. */
  password?: string | undefined;
  /** Told of each file once it is settled. */
  onFile?: ((file: PulledFile) => unknown) | undefined;
  /** Told of the bytes that are done with, and of all that are to be fetched. */
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Hidden, so that nothing reads it as a flux. A run that was killed leaves it for the next. */
const DRAFT = ".gazflux-download";

/** Throws if the server's folder cannot be listed, or the local one written. What becomes of each file is in the result. */
export async function pull(url: string | URL, folder: string, options: PullOptions = {}): Promise<PullResult> {
  const address = await addressOf(url, options.password);
  const connection = await connectionTo(address, options);
  try {
    const listing = await listServer(connection, address.path).catch((error: unknown) => {
      if (!(error instanceof ServerError)) throw error;
      throw new Error(`the folder /${address.path} cannot be listed on ${address.host}: ${error.message}`);
    });
    const release = await lockFolder(folder, options);
    const cleanUp = (): void => {
      process.off("exit", cleanUp);
      rmSync(join(folder, DRAFT), { force: true });
      release();
    };
    process.prependListener("exit", cleanUp);
    const files = await mirror(connection, listing, folder, options).finally(cleanUp);
    return { ok: files.every(({ status }) => status !== "failed"), files };
  } finally {
    connection.close();
  }
}

async function mirror(
  connection: Connection,
  listing: Listing,
  folder: string,
  { onFile, onProgress, signal }: PullOptions,
): Promise<PulledFile[]> {
  const files: PulledFile[] = [];
  const settle = async (names: readonly string[], outcome: Partial<PulledFile>): Promise<void> => {
    const file: PulledFile = { name: names.join("/") || ".", status: "failed", path: null, message: null, ...outcome };
    files.push(file);
    await onFile?.(file);
  };
  for (const { names, message } of listing.failures) await settle(names, { message });
  const copies = new LocalCopies(folder, listing.files);
  const wanted: ServerFile[] = [];
  for (const file of listing.files) {
    signal?.throwIfAborted();
    const path = await copies.findHeld(file);
    if (path) await settle(file.names, { status: "held", path });
    else wanted.push(file);
  }
  const total = wanted.reduce((sum, { size = 0 }) => sum + size, 0);
  const draft = join(folder, DRAFT);
  let done = 0;
  let unreachable: Unreachable | undefined;
  const fetch = async (file: ServerFile): Promise<Partial<PulledFile>> => {
    try {
      // Trying each file that is left would multiply the wait.
      if (unreachable) throw unreachable;
      const onBytes = (received: number): void => onProgress?.(done + Math.min(received, file.size ?? 0), total);
      return await copies.place(
        file,
        draft,
        await connection.run((session) => download(session, file, draft, onBytes)),
      );
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof Unreachable) unreachable = error;
      const isKnown = error instanceof ServerError || error instanceof Unreachable || error instanceof RangeError;
      const message = isKnown ? error.message : describeSystemError(error);
      if (!message) throw error;
      return { message };
    }
  };
  for (const file of wanted) {
    await settle(file.names, await fetch(file));
    done += file.size ?? 0;
  }
  return files;
}
