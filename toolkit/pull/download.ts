import { open, rm } from "node:fs/promises";
import { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { withThousands } from "../../runtime/internal.js";
import { describeSystemError } from "../system-error.js";
import type { ServerFile } from "./list-server.js";
import { LocalError, type Session } from "./protocol.js";

/** A server's clock may be wrong, or in another zone. A file this old is no longer being written, whatever the clock. */
const SETTLED_MS = 24 * 3600 * 1000;

/** One try. It returns the size, once all of it is on the disk: a server may call a cut transfer complete. */
export async function download(
  session: Session,
  file: ServerFile,
  draft: string,
  onBytes: (received: number) => void,
): Promise<number> {
  const { size = file.size, modified = 0 } = await session.factsOf(file.wirePath);
  // Times are to the second, so a file could change unnoticed until a second after its time was first seen.
  const waited = Math.abs(modified - (file.modified ?? 0)) < 1000 ? performance.now() - file.seen : 0;
  if (Date.now() - modified < SETTLED_MS && waited < 1000) await sleep(1000 - waited);
  const cannotWrite = (error: unknown): never => {
    throw new LocalError(`${draft} cannot be written: ${describeSystemError(error)}`);
  };
  await rm(draft, { force: true }).catch(cannotWrite);
  const handle = await open(draft, "wx").catch(cannotWrite);
  let received = 0;
  const write = async (chunk: Buffer): Promise<void> => {
    received += chunk.length;
    if (size !== undefined && received > size)
      throw new Error(`the server sent more than the ${withThousands(size)} bytes that it announced`);
    await handle.writeFile(chunk).catch(cannotWrite);
    onBytes(received);
  };
  const sink = new Writable({ write: (chunk, _encoding, done) => void write(chunk).then(() => done(), done) });
  // A write may fail after the transfer has, when nobody listens any more.
  sink.on("error", () => {});
  try {
    await session.download(file.wirePath, sink);
    // A file that is rewritten in place would come half old and half new. One that has gone since was fetched whole.
    const { size: sizeNow = size, modified: modifiedNow = modified } = await session.factsOf(file.wirePath);
    if (sizeNow !== size || modifiedNow !== modified) throw new Error("it changed on the server while it was fetched");
    if (size !== undefined && received < size)
      throw new Error(`the transfer ended after ${withThousands(received)} of ${withThousands(size)} bytes`);
    await handle.sync().catch(cannotWrite);
    return received;
  } finally {
    await handle.close();
  }
}
