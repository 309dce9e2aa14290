import { open, rm } from "node:fs/promises";
import { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "basic-ftp";
import { withThousands } from "../../runtime/internal.js";
import { describeSystemError } from "../flux-paths.js";
import { LocalError } from "./connection.js";
import { type ServerFile, unlessRefused } from "./list-server.js";

/** One try. It returns the size, once all of it is on the disk: a server may call a cut transfer complete. */
export async function download(
  client: Client,
  file: ServerFile,
  draft: string,
  onBytes: (received: number) => void,
): Promise<number> {
  // File times are to the second. A file fetched in the second it was written could change again unnoticed, so wait.
  const age = Date.now() - (file.modified ?? 0);
  if (age >= 0 && age < 1000) await sleep(1000 - age);
  const size = (await unlessRefused(client.size(file.wirePath))) ?? file.size;
  const cannotWrite = (error: unknown): never => {
    throw new LocalError(`${draft} cannot be written: ${describeSystemError(error)}`);
  };
  await rm(draft, { force: true }).catch(cannotWrite);
  const handle = await open(draft, "wx").catch(cannotWrite);
  let received = 0;
  const write = async (chunk: Buffer): Promise<void> => {
    received += chunk.length;
    if (received > size)
      throw new Error(`the server sent more than the ${withThousands(size)} bytes that it announced`);
    await handle.writeFile(chunk).catch(cannotWrite);
    onBytes(received);
  };
  const sink = new Writable({ write: (chunk, _encoding, done) => void write(chunk).then(() => done(), done) });
  // A write may fail after the transfer has, when nobody listens any more.
  sink.on("error", () => {});
  try {
    await client.downloadTo(sink, file.wirePath);
    if (received < size)
      throw new Error(`the transfer ended after ${withThousands(received)} of ${withThousands(size)} bytes`);
    await handle.sync().catch(cannotWrite);
    return size;
  } finally {
    await handle.close();
  }
}
