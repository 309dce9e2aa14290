import type { Spec } from "gazflux/runtime";
import { Spool } from "../../toolkit/spool.js";
import { type BookOptions, Workbook } from "../../toolkit/workbook/workbook.js";
import type { RecordFormat } from "./record-format.js";

/** One workbook for the whole run. Its sheets wait on disk, and `finish` gives its bytes. */
export function xlsxWorkbook(
  expected: readonly Spec[],
  options: BookOptions & { recordType?: string },
): { format: RecordFormat; finish(): AsyncIterable<Uint8Array> } {
  const book = new Workbook(expected, options, () => new Spool());
  return {
    format(_scan, spec) {
      const add = book.open(spec, options.recordType);
      return { records: (records) => add(records).then(() => ""), end: () => "" };
    },
    finish: () => book.bytes(),
  };
}
