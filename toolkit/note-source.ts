import type { Batch, Values } from "gazflux/tools";

/** Adds `_file`, `_line` and perhaps `_parent` to each record. A parent comes first, and so has its line already. */
export function noteSource({ records, lines, parents }: Batch, file: string | null, withParent: boolean): void {
  for (let index = 0; index < records.length; index++) {
    const record = records[index] as Values;
    record._file = file;
    record._line = lines[index];
    if (withParent) record._parent = (parents?.[index]?.at(-1) as Values | undefined)?._line ?? null;
  }
}
