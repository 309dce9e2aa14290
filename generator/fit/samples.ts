// The files that a spec is fitted to. Each is read several times.

import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FileSource } from "../../runtime/input/source.js";
import { readBytes } from "../../runtime/internal.js";
import { fromFile, fromFolder } from "../../runtime/node.js";
import type { Sample, SampleOptions } from "./api.js";

export interface SampleFile {
  name: string;
  source: FileSource | Uint8Array;
  /** It may be something else than a flux, such as a note. */
  inFolder: boolean;
}

export async function withSampleFiles<Result>(
  samples: Sample | readonly Sample[],
  { signal }: SampleOptions,
  use: (files: SampleFile[]) => Promise<Result>,
): Promise<Result> {
  const copies: string[] = [];
  const filesOf = async (sample: Sample): Promise<SampleFile[]> => {
    if (sample instanceof Uint8Array) return [{ name: "-", source: sample, inFolder: false }];
    const stats = typeof sample === "string" ? statSync(sample) : undefined;
    const source = typeof sample === "string" ? fromFile(sample) : sample;
    const name = "name" in source ? String(source.name) : "-";
    if (stats?.isDirectory()) return fromFolder(name).map((one) => ({ name: one.name, source: one, inFolder: true }));
    if (stats?.isFile() ?? "open" in source) return [{ name, source: source as FileSource, inFolder: false }];
    const copy = join(tmpdir(), `gazflux-${randomUUID()}`);
    copies.push(copy);
    await writeFile(copy, readBytes(source, { signal }), { flag: "wx", mode: 0o600 });
    return [{ name, source: fromFile(copy), inFolder: false }];
  };
  try {
    const files: SampleFile[] = [];
    for (const sample of [samples].flat() as Sample[]) files.push(...(await filesOf(sample)));
    if (files.length === 0) throw new RangeError("there is no sample file to read");
    return await use(files);
  } finally {
    for (const copy of copies) await rm(copy, { force: true });
  }
}
