import { fromFile } from "gazflux/node";
import { unpackEach } from "gazflux/tools";
import { printable } from "../runtime/internal.js";
import { type FluxPlace, findExtractedCopies } from "../toolkit/extracted-copies.js";
import { type FluxPath, withoutExtension } from "../toolkit/flux-paths.js";
import { tell } from "./terminal.js";

/** In a folder, a ZIP beside its own unpacked CSV would give every record twice. Only such pairs are read beforehand. */
export async function skipExtractedCopies(files: readonly FluxPath[]): Promise<FluxPath[]> {
  const archives = new Map(
    files.filter(({ path }) => /\.zip$/i.test(path)).map(({ path }) => [withoutExtension(path), path]),
  );
  const kept: FluxPath[] = [];
  for (const file of files) {
    const archive = file.inFolder && /\.csv$/i.test(file.path) ? archives.get(withoutExtension(file.path)) : undefined;
    if (archive && (await isCopy(file.path, archive)))
      tell(printable(`${file.path}: left aside, as it is the content of ${archive}`));
    else kept.push(file);
  }
  return kept;
}

async function isCopy(path: string, archive: string): Promise<boolean> {
  // A file that fails here is kept, to be reported when it is read.
  const fluxes = await Promise.all([archive, path].map(digestsOf)).catch(() => []);
  return findExtractedCopies(fluxes.flat(), ({ digest }) => digest).size > 0;
}

async function digestsOf(path: string): Promise<(FluxPlace & { digest: string })[]> {
  // Only now, as node:crypto is slow to load.
  const { digestOf } = await import("../toolkit/digest.js");
  const fluxes = [];
  for await (const { entry, chunks } of unpackEach(fromFile(path)))
    fluxes.push({ path, entry, digest: await digestOf(chunks) });
  return fluxes;
}
