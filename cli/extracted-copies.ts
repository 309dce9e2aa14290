import { createHash } from "node:crypto";
import { printable } from "../runtime/characters.js";
import { listFluxFiles } from "../runtime/input/flux-files.js";
import { openSource } from "../runtime/input/source.js";
import { fromFile } from "../runtime/node.js";
import { type FluxPath, withoutExtension } from "../toolkit/flux-paths.js";
import { tell } from "./terminal.js";

/** In a folder, a ZIP beside its own unpacked CSV would give every record twice. */
export async function skipExtractedCopies(files: readonly FluxPath[]): Promise<FluxPath[]> {
  const archives = new Map(
    files.filter(({ path }) => /\.zip$/i.test(path)).map(({ path }) => [withoutExtension(path), path]),
  );
  const kept: FluxPath[] = [];
  for (const file of files) {
    const archive = file.inFolder && /\.csv$/i.test(file.path) ? archives.get(withoutExtension(file.path)) : undefined;
    if (archive && (await haveSameContent(archive, file.path)))
      tell(printable(`${file.path}: left aside, as it is the content of ${archive}`));
    else kept.push(file);
  }
  return kept;
}

/** A file that fails here is kept, to be reported when it is read. */
function haveSameContent(a: string, b: string): Promise<boolean> {
  return Promise.all([digest(a), digest(b)]).then(
    ([first, second]) => first === second,
    () => false,
  );
}

async function digest(path: string): Promise<string> {
  const hash = createHash("sha256");
  const source = await openSource(fromFile(path));
  try {
    for await (const { chunks } of (await listFluxFiles(source, {})).files)
      for await (const chunk of chunks) hash.update(chunk);
  } finally {
    await source.close();
  }
  return hash.digest("hex");
}
