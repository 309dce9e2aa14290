import type { WaitOptions } from "../../folder-lock.js";
import type { Database } from "./database.js";

/** A `postgres://` URL, or the folder of an embedded database, which is made if need be and held until `close`. */
export async function openDatabase(location: string, options: WaitOptions = {}): Promise<Database> {
  if (/^postgres(ql)?:\/\//i.test(location)) return (await import("./server.js")).connectToServer(location);
  // A mistyped URL must not become a folder, with its password in its name.
  if (location.trim() === "" || /:\/\/|^postgres(ql)?:|:[^/\\]*@|\b(host|dbname|password)=/i.test(location))
    throw new RangeError("the database is a URL such as postgres://USER@HOST:PORT/NAME, or a folder");
  return (await import("./embedded.js")).openEmbedded(location, options);
}
