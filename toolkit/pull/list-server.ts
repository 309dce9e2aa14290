// Every file under a folder of the server, with a place for it that is inside the local one.

import type { Connection } from "./connection.js";
import { type Entry, ServerError, type Session } from "./protocol.js";

export interface ServerFile {
  /** As the server knows it. */
  wirePath: string;
  /** Its folders below the top one, then its name. Each is safe as a local name. */
  names: string[];
  /** Undefined if the server does not say. */
  size: number | undefined;
  /** In milliseconds. Undefined if the server does not say. */
  modified: number | undefined;
  /** When the server gave that time, by `performance.now()`. */
  seen: number;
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
  const top = await connection.run((session) => session.locate(path));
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
  const visit = async (entry: Entry, wirePath: string, names: string[]): Promise<void> => {
    if (UNSAFE.test(names.at(-1) ?? "") || !entry.name) throw new ServerError("its name is not safe as that of a file");
    if (entry.name.startsWith(".")) return;
    const isFolder = entry.type === "folder";
    const facts = isFolder ? undefined : await connection.run((session) => factsOf(session, wirePath, entry));
    if (facts) listing.files.push({ wirePath, names, ...facts });
    else if (!isFolder) throw new ServerError("it is a link to a folder or to nothing, and is not followed");
    else if (names.length > MAX_DEPTH || folders.length >= MAX_FOLDERS)
      throw new ServerError(`folders are followed to a depth of ${MAX_DEPTH}, and ${MAX_FOLDERS} of them at most`);
    else folders.push({ wirePath, names });
  };
  for (const folder of folders)
    await attempt(folder.names, async () => {
      const { entries, faults } = await connection.run((session) => session.list(folder.wirePath));
      for (const message of faults) listing.failures.push({ names: folder.names, message });
      // A server can list a name twice, as when its folder changes meanwhile.
      const distinct = new Map(entries.map((entry) => [entry.wireName, entry]));
      for (const entry of [...distinct.values()].sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const names = [...folder.names, entry.name];
        await attempt(names, () => visit(entry, `${folder.wirePath.replace(/\/$/, "")}/${entry.wireName}`, names));
      }
    });
  return listing;
}

/** A plain listing has no exact time, and gives a link's own size. Undefined for a link that leads to no file. */
async function factsOf(
  session: Session,
  wirePath: string,
  entry: Entry,
): Promise<Pick<ServerFile, "size" | "modified" | "seen"> | undefined> {
  const listed = entry.type === "file" ? entry : undefined;
  const asked = listed?.size && listed.modified ? undefined : await session.factsOf(wirePath);
  const size = listed?.size ?? asked?.size;
  if (size === undefined && !listed && !asked?.isFile) return undefined;
  // FTP does not mark the end of a file, so there a missing size is taken for zero, which any byte then contradicts.
  return {
    size: (listed?.isFile ?? asked?.isFile) ? size : (size ?? 0),
    modified: listed?.modified ?? asked?.modified,
    seen: performance.now(),
  };
}
