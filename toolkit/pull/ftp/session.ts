import type { Writable } from "node:stream";
import { type Client, FTPError } from "basic-ftp";
import type { FileFacts, FolderContent, Session } from "../protocol.js";
import { modifiedIn, readListing } from "./listing.js";
import { toWindowsWire, toWire } from "./names.js";

/** How some servers answer a listing of an empty folder. Any other refusal may hide files, and is a failure. */
const NO_FILES = /^[45]50 .*(no files?\b|no such file|not found|cannot find|empty|aucun fichier|vide)/is;

export function isFinalNo(error: unknown): boolean {
  return error instanceof FTPError && error.code >= 500;
}

export class FtpSession implements Session {
  private readonly client: Client;

  constructor(client: Client) {
    this.client = client;
    // Hidden files are not wanted, and a server that takes `-a` for a name lists nothing.
    client.availableListCommands = client.availableListCommands.filter((command) => command !== "LIST -a");
  }

  get isClosed(): boolean {
    return this.client.closed;
  }

  async locate(path: string): Promise<string> {
    if (path)
      await this.client.cd(toWire(path)).catch((error: unknown) => {
        if (!isFinalNo(error) || toWire(path) === path) throw error;
        return this.client.cd(toWindowsWire(path));
      });
    return (await this.client.pwd()).replaceAll('""', '"');
  }

  async list(wirePath: string): Promise<FolderContent> {
    const { client } = this;
    let text = "";
    client.parseList = (listing) => {
      text = listing;
      return [];
    };
    await client.cd(wirePath);
    await client.list().catch((error: unknown) => {
      if (!(error instanceof FTPError && NO_FILES.test(error.message))) throw error;
    });
    return readListing(text);
  }

  async factsOf(wirePath: string): Promise<FileFacts> {
    const { client } = this;
    const size = await unlessRefused(client.size(wirePath));
    const modified =
      (await unlessRefused(client.lastMod(wirePath)))?.getTime() ||
      modifiedIn((await unlessRefused(client.send(`MLST ${wirePath}`)))?.message ?? "");
    return { size, modified };
  }

  async download(wirePath: string, sink: Writable): Promise<void> {
    await this.client.downloadTo(sink, wirePath);
  }

  close(): void {
    this.client.close();
  }
}

/** For a command that an old server may lack, or answer with no figure. */
function unlessRefused<Result>(request: Promise<Result>): Promise<Result | undefined> {
  return request.catch((error: unknown) => {
    if (isFinalNo(error) || (error as Error).message.startsWith("Can't parse response")) return undefined;
    throw error;
  });
}
