// The local side. A copy has the size and the time of the server's file, so the folder itself says what is held.

import { createReadStream, type Stats } from "node:fs";
import { lstat, mkdir, rename, utimes } from "node:fs/promises";
import { join, parse } from "node:path";
import { digestOf } from "../digest.js";
import type { ServerFile } from "./list-server.js";

interface Copy {
  path: string;
  stats: Stats;
}

export interface PlacedFile {
  status: "fetched" | "repaired" | "beside" | "held";
  path: string;
}

export class LocalCopies {
  private readonly folder: string;
  private readonly onServer: ReadonlySet<string>;

  constructor(folder: string, files: readonly ServerFile[]) {
    this.folder = folder;
    this.onServer = new Set(files.map(({ names }) => join(folder, ...names)));
  }

  async findHeld(file: ServerFile): Promise<string | undefined> {
    const { size, modified } = file;
    // With no size, a cut copy would pass for a whole one. The file is fetched again, and compared.
    if (size === undefined) return undefined;
    const isSameSecond = ({ mtimeMs }: Stats): boolean =>
      modified === undefined || Math.round(mtimeMs / 1000) === Math.round(modified / 1000);
    return (await this.copiesOf(file)).copies.find(({ stats }) => stats.size === size && isSameSecond(stats))?.path;
  }

  /** Moves a finished download into place. It replaces a local file only if that file is the start of this one. */
  async place(file: ServerFile, draft: string, size: number): Promise<PlacedFile> {
    await this.makeFolders(file.names.slice(0, -1));
    const { copies, free } = await this.copiesOf(file);
    const stamp = async (path: string): Promise<void> =>
      file.modified === undefined ? undefined : utimes(path, new Date(), Math.round(file.modified / 1000));
    await stamp(draft);
    for (const { path, stats } of copies
      .filter((copy) => copy.stats.size <= size)
      .sort((a, b) => b.stats.size - a.stats.size)) {
      if ((await digestOfStart(path, stats.size)) !== (await digestOfStart(draft, stats.size))) continue;
      await (stats.size === size ? stamp(path) : rename(draft, path));
      return { status: stats.size === size ? "held" : "repaired", path };
    }
    await rename(draft, free);
    return { status: free === join(this.folder, ...file.names) ? "fetched" : "beside", path: free };
  }

  /** `NAME.ZIP`, then `NAME~2.ZIP` and so on, up to the first name that is free. */
  private async copiesOf({ names }: ServerFile): Promise<{ copies: Copy[]; free: string }> {
    const first = join(this.folder, ...names);
    const { dir, name, ext } = parse(first);
    const copies: Copy[] = [];
    let free: string | undefined;
    // `NAME~2` is checked even if `NAME` is free, as the user may have removed a faulty first copy.
    for (let count = 1; free === undefined || count === 2; count++) {
      const path = count === 1 ? first : join(dir, `${name}~${count}${ext}`);
      if (count > 1 && this.onServer.has(path)) continue;
      const stats = await lstat(path).catch(() => undefined);
      if (!stats) free ??= path;
      else if (stats.isFile()) copies.push({ path, stats });
    }
    return { copies, free };
  }

  private async makeFolders(names: readonly string[]): Promise<void> {
    let path = this.folder;
    for (const name of names) {
      path = join(path, name);
      const stats = await lstat(path).catch(() => undefined);
      if (!stats) await mkdir(path);
      else if (!stats.isDirectory())
        throw new RangeError(
          `${path} is ${stats.isSymbolicLink() ? "a link, which could lead out of the folder" : "a file"}; the server has a folder there`,
        );
    }
  }
}

function digestOfStart(path: string, length: number): Promise<string> {
  return digestOf(length > 0 ? createReadStream(path, { end: length - 1 }) : []);
}
