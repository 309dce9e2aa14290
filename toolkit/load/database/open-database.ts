import { existsSync } from "node:fs";
import { join } from "node:path";
import type { WaitOptions } from "../../folder-lock.js";
import type { Database } from "./database.js";
import { describeUnsupported, isFolderName, isServerUrl } from "./location.js";

/** A `postgres://` URL, or the folder of an embedded database, which is made if need be and held until `close`. */
export async function openDatabase(location: string, options: WaitOptions = {}): Promise<Database> {
  options.signal?.throwIfAborted();
  if (isServerUrl(location)) return (await import("./server.js")).connectToServer(location, options);
  // A database that is already there opens whatever its name.
  if (!isFolderName(location) && !existsSync(join(location, "PG_VERSION")))
    throw new RangeError(describeUnsupported(location));
  return (await import("./embedded.js")).openEmbedded(location, options);
}
