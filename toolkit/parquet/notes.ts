// What a file in a Parquet folder says of where it came from. The folder has no other memory.

import { type FileHandle, open } from "node:fs/promises";
import type { Spec, ValidateOptions } from "gazflux/runtime";
import { parquetMetadataAsync } from "hyparquet";
import type { Section } from "../../runtime/internal.js";
import { digestOfJson } from "../digest.js";
import { describeSystemError } from "../system-error.js";
import { COLUMNS_KEY, type ColumnFact } from "./column-facts.js";

export const SOURCE_KEY = "gazflux.source";

export interface SourceNote {
  file: string;
  spec: string;
  /** How many faulty lines were left out of the flux. */
  rejectedCount: number;
  /** The flux has a correction or a deletion. Version 1 of the folder did not say. */
  hasCorrections?: boolean;
  /** A digest of the file's bytes. A stream has none. */
  bytes: string | undefined;
  /** A digest of all else that decides the columns and their values. */
  reading: string;
  /** A digest of those values. It is the same for a copy in another encoding, or zipped. */
  values: string;
  /** The `bytes` and the `values` of the copies that this one took the place of. */
  replaced: string[];
}

export interface Notes {
  source: SourceNote | undefined;
  columns: readonly ColumnFact[];
}

/** A file that is missing, is damaged or is another program's has none. */
export async function readNotes(path: string): Promise<Notes> {
  let handle: FileHandle | undefined;
  try {
    const file = await open(path);
    handle = file;
    const { size } = await file.stat();
    const slice = async (start: number, end = size): Promise<ArrayBuffer> =>
      (await file.read(new Uint8Array(end - start), 0, end - start, start)).buffer.buffer;
    const { key_value_metadata } = await parquetMetadataAsync(
      { byteLength: size, slice },
      { initialFetchSize: 1 << 15 },
    );
    const noteOf = (key: string): string | undefined => key_value_metadata?.find((entry) => entry.key === key)?.value;
    return {
      source: JSON.parse(noteOf(SOURCE_KEY) ?? "null") ?? undefined,
      columns: JSON.parse(noteOf(COLUMNS_KEY) ?? "[]"),
    };
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (syscall && code !== "ENOENT" && code !== "ENOTDIR")
      throw new Error(`${path} cannot be read: ${describeSystemError(error)}`, { cause: error });
    return { source: undefined, columns: [] };
  } finally {
    await handle?.close();
  }
}

export function readingOf(
  spec: Spec,
  section: Section,
  columns: readonly ColumnFact[],
  options: ValidateOptions,
): string {
  const { encoding, allow = [] } = options;
  return digestOfJson([spec.id, spec.dialect, section.fields, columns, encoding, [...allow].sort()], (key, item) => {
    // The lookup tables of a code list follow from its codes.
    if (key === "steps" || key === "ends") return undefined;
    return item instanceof RegExp || typeof item === "bigint" ? String(item) : item;
  });
}
