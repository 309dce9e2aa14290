// Files and folders as a list of files to read.

import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { fromFile } from "gazflux/node";
import { type FileSource, SourceError } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";

export interface FluxPath {
  path: string;
  /** Zero where it is not known. */
  size: number;
  inFolder: boolean;
}

/** A folder gives its files and those of its subfolders, in name order, less the hidden ones. A path that cannot be listed is kept, to fail when it is read. */
export async function listFluxPaths(root: string): Promise<FluxPath[]> {
  const found: FluxPath[] = [];
  const seen = new Set<string>();
  const visit = async (path: string, inFolder: boolean): Promise<void> => {
    const stats = await stat(path).catch(() => undefined);
    const names = stats?.isDirectory() ? await readdir(path).catch(() => undefined) : undefined;
    if (!names) {
      // Opening a pipe that happens to lie in a folder would wait for ever.
      const isSpecial = stats && !stats.isFile() && !stats.isDirectory();
      if (!(inFolder && isSpecial)) found.push({ path, size: isSpecial ? 0 : (stats?.size ?? 0), inFolder });
      return;
    }
    const real = await realpath(path);
    if (seen.has(real)) return;
    seen.add(real);
    for (const name of names.sort())
      if (!name.startsWith(".") && name !== "__MACOSX") await visit(join(path, name), true);
  };
  await visit(root, false);
  return found;
}

/** A file that lies in a folder under another extension, and holds no flux: a note, a log. */
export function isUnrelatedFile({ path, inFolder }: FluxPath, scan: FluxScan): boolean {
  if (!inFolder || /\.(csv|zip)$/i.test(path)) return false;
  if (!scan.spec) return scan.identity.sequence === undefined;
  // Only a plain table has a usual extension.
  const { serviceHeader, recordTypes, dialect } = scan.spec;
  return !serviceHeader && !recordTypes && !dialect.fixedWidth && !/\.(txt|tsv)$/i.test(path);
}

export function withoutExtension(path: string): string {
  return path.replace(/\.(csv|zip)$/i, "");
}

export function countingReads(path: string, onRead: ((bytes: number) => void) | undefined): FileSource {
  const source = fromFile(path);
  if (!onRead) return source;
  return {
    name: source.name,
    async open() {
      const file = await source.open();
      return {
        ...file,
        async read(...request) {
          const bytes = await file.read(...request);
          onRead(bytes.length);
          return bytes;
        },
      };
    },
  };
}

/** The cause of a failed read or system call in a few words, or undefined for any other error. */
export function describeSystemError(error: unknown): string | undefined {
  if (error instanceof SourceError) return error.reason;
  if (!(error instanceof Error && "syscall" in error)) return undefined;
  return /^\w+: (.+?), \w+/.exec(error.message)?.[1] ?? error.message;
}
