import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { FileEntryWithStats, SFTPWrapper, Stats } from "ssh2";
import { abortable } from "../../../runtime/internal.js";
import type { Entry, FileFacts, FolderContent, Session } from "../protocol.js";

/** SFTP's codes for a missing file, a denied one, and a request that the server does not take. */
const REFUSALS: readonly unknown[] = [2, 3, 8];

const TYPE_BITS = 0o170000;

export function isRefusal(error: unknown): boolean {
  return REFUSALS.includes((error as { code?: unknown }).code);
}

export class SftpSession implements Session {
  private readonly sftp: SFTPWrapper;
  /** Aborted, with the cause, once the connection is gone. */
  private readonly link: AbortController;

  constructor(sftp: SFTPWrapper, link: AbortController) {
    this.sftp = sftp;
    this.link = link;
  }

  get isClosed(): boolean {
    return this.link.signal.aborted;
  }

  locate(path: string): Promise<string> {
    return this.ask((done) => this.sftp.realpath(path.replace(/^~(\/|$)/, "") || ".", done));
  }

  async list(wirePath: string): Promise<FolderContent> {
    const content: FolderContent = { entries: [], faults: [] };
    for (const { filename: name, longname, attrs } of await this.ask<FileEntryWithStats[]>((done) =>
      this.sftp.readdir(wirePath, done),
    )) {
      // The library has lost that name's bytes, and could not ask for it.
      if (name.includes("\ufffd")) {
        content.faults.push(`the name "${name}" is not UTF-8, as SFTP needs; have it renamed`);
        continue;
      }
      const type = typeOf(attrs) ?? typeInLine(longname) ?? (await this.probeType(`${wirePath}/${name}`));
      content.entries.push({ wireName: name, name, type, ...factsIn(attrs, type) });
    }
    return content;
  }

  async factsOf(wirePath: string): Promise<FileFacts> {
    try {
      const stats = await this.ask<Stats>((done) => this.sftp.stat(wirePath, done));
      const type = typeOf(stats) ?? (await this.probeType(wirePath));
      return factsIn(stats, type);
    } catch (error) {
      if (isRefusal(error)) return { size: undefined, modified: undefined };
      throw error;
    }
  }

  async download(wirePath: string, sink: Writable): Promise<void> {
    this.link.signal.throwIfAborted();
    await abortable(pipeline(this.sftp.createReadStream(wirePath), sink), this.link.signal);
  }

  close(): void {
    this.link.abort();
  }

  /** Where the server gives no type, a folder is what can be opened as one. */
  private async probeType(wirePath: string): Promise<Entry["type"]> {
    try {
      const handle = await this.ask<Buffer>((done) => this.sftp.opendir(wirePath, done));
      await this.ask((done) => this.sftp.close(handle, (error) => done(error, undefined)));
      return "folder";
    } catch (error) {
      if (typeof (error as { code?: unknown }).code !== "number") throw error;
      return "file";
    }
  }

  private ask<Result>(
    request: (done: (error: Error | null | undefined, result: Result) => void) => void,
  ): Promise<Result> {
    const answer = new Promise<Result>((resolve, reject) =>
      request((error, result) => (error ? reject(error) : resolve(result))),
    );
    return abortable(answer, this.link.signal);
  }
}

/** The type is among the permissions, which SFTP lets a server leave out, as it does the size. */
function typeOf(stats: Stats): Entry["type"] | undefined {
  if (!(stats.mode & TYPE_BITS)) return undefined;
  return stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
}

/** From a line like those of `ls -l`. */
function typeInLine(line: string): Entry["type"] | undefined {
  const letter = /^([-a-z])[-r][-w]\S{7}/.exec(line)?.[1];
  return letter === undefined ? undefined : letter === "-" ? "file" : letter === "d" ? "folder" : "other";
}

function factsIn(stats: Stats, type: Entry["type"]): FileFacts {
  const isFile = type === "file";
  return { size: isFile ? stats.size : undefined, modified: 1000 * stats.mtime || undefined, isFile };
}
