// Every file under a folder of the server, with a place for it that is inside the local one.

import { type Client, type FileInfo, FileType } from "basic-ftp";
import { type Connection, fromWire, isFinalNo, ServerError, toWire } from "./connection.js";

export interface ServerFile {
  /** As the server knows it. */
  wirePath: string;
  /** Its folders below the top one, then its name. Each is safe as a local name. */
  names: string[];
  size: number;
  /** In milliseconds. Undefined if the server does not say. */
  modified: number | undefined;
}

export interface Listing {
  files: ServerFile[];
  failures: { names: string[]; message: string }[];
}

/** A server may show a folder inside itself, with no end. */
const MAX_DEPTH = 16;
const MAX_FOLDERS = 20_000;

const UNSAFE =
  process.platform === "win32" ? /[/\\\p{Cc}<>:"|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu : /[/\\\p{Cc}]/u;

/** Hidden names are passed over, as they are when a folder is read. Throws if the top folder cannot be listed. */
export async function listServer(connection: Connection, path: string): Promise<Listing> {
  const top = await connection.run(async (client) => {
    if (path) await client.cd(toWire(path));
    return (await client.pwd()).replaceAll('""', '"');
  });
  const listing: Listing = { files: [], failures: [] };
  const folders = [{ wirePath: top, names: [] as string[] }];
  const attempt = async (names: string[], request: () => Promise<void>): Promise<void> => {
    try {
      await request();
    } catch (error) {
      if (!(error instanceof ServerError) || names.length === 0) throw error;
      listing.failures.push({ names, message: error.message });
    }
  };
  const visit = async (entry: FileInfo, wirePath: string, names: string[]): Promise<void> => {
    if (UNSAFE.test(names.at(-1) ?? "") || !entry.name) throw new ServerError("its name is not safe as that of a file");
    if (entry.name.startsWith(".")) return;
    const facts = entry.isDirectory ? undefined : await connection.run((client) => factsOf(client, wirePath, entry));
    if (facts) listing.files.push({ wirePath, names, ...facts });
    else if (!entry.isDirectory) throw new ServerError("it is a link to a folder or to nothing, and is not followed");
    else if (names.length > MAX_DEPTH || folders.length >= MAX_FOLDERS)
      throw new ServerError(`folders are followed to a depth of ${MAX_DEPTH}, and ${MAX_FOLDERS} of them at most`);
    else folders.push({ wirePath, names });
  };
  for (const folder of folders)
    await attempt(folder.names, async () => {
      const entries = await connection.run((client) => client.cd(folder.wirePath).then(() => client.list()));
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const names = [...folder.names, fromWire(entry.name)];
        await attempt(names, () => visit(entry, `${folder.wirePath.replace(/\/$/, "")}/${entry.name}`, names));
      }
    });
  return listing;
}

/** A plain listing has no exact time, and gives a link's own size. Undefined for a link that leads to no file. */
async function factsOf(
  client: Client,
  wirePath: string,
  entry: FileInfo,
): Promise<Pick<ServerFile, "size" | "modified"> | undefined> {
  const isPlain = entry.type === FileType.File;
  const size = isPlain && entry.size > 0 ? entry.size : await unlessRefused(client.size(wirePath));
  if (size === undefined && !isPlain) return undefined;
  const modified = (isPlain && entry.modifiedAt) || (await unlessRefused(client.lastMod(wirePath)));
  return { size: size ?? 0, modified: modified?.getTime() || undefined };
}

/** For a command that an old server may lack, or answer with no figure. */
export function unlessRefused<Result>(request: Promise<Result>): Promise<Result | undefined> {
  return request.catch((error: unknown) => {
    if (isFinalNo(error) || (error as Error).message.startsWith("Can't parse response")) return undefined;
    throw error;
  });
}
