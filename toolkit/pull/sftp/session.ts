import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { FileEntryWithStats, SFTPWrapper, Stats } from "ssh2";
import { abortable } from "../../../runtime/internal.js";
import type { Entry, FileFacts, FolderContent, Session } from "../protocol.js";

/** SFTP's codes for a missing file, a denied one, and a request that the server does not take. */
const REFUSALS: readonly unknown[] = [2, 3, 8];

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
    for (const { filename: name, attrs } of await this.ask<FileEntryWithStats[]>((done) =>
      this.sftp.readdir(wirePath, done),
    )) {
      const type: Entry["type"] = attrs.isFile() ? "file" : attrs.isDirectory() ? "folder" : "other";
      // The library has lost that name's bytes, and could not ask for it.
      if (name.includes("\ufffd"))
        content.faults.push(`the name "${name}" is not UTF-8, as SFTP needs; have it renamed`);
      else content.entries.push({ wireName: name, name, type, ...factsIn(attrs) });
    }
    return content;
  }

  async factsOf(wirePath: string): Promise<FileFacts> {
    try {
      return factsIn(await this.ask<Stats>((done) => this.sftp.stat(wirePath, done)));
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

  private ask<Result>(
    request: (done: (error: Error | null | undefined, result: Result) => void) => void,
  ): Promise<Result> {
    const answer = new Promise<Result>((resolve, reject) =>
      request((error, result) => (error ? reject(error) : resolve(result))),
    );
    return abortable(answer, this.link.signal);
  }
}

function factsIn(stats: Stats): FileFacts {
  return { size: stats.isFile() ? stats.size : undefined, modified: 1000 * stats.mtime || undefined };
}
