import type { Diagnostic, DiagnosticCode } from "gazflux/runtime";

/** What an operator can do about each code. */
export const remedies: Record<DiagnosticCode, string> = {
  required: "fill in the field, or ask the distributor for its value",
  "too-long": "shorten the value, or keep it with --allow too-long",
  "invalid-number":
    "write the number as the guide does: digits only, with the decimal mark where the field has decimals",
  "invalid-date": "write a real date in the guide's layout",
  "unknown-code": "correct the code; if the distributor has added it, add it to the spec's list",
  pattern: "correct the value from the original file, or keep it with --allow pattern",
  "spreadsheet-damage": "read the distributor's own file, never a copy saved by a spreadsheet",
  "control-character": "remove the character, or ask the distributor what the value should be",
  encoding: "name the file's encoding with --encoding, or in the spec with dialect.encoding",
  quote: "mend the quotes, or say in the spec how the file uses them, with dialect.quoting",
  "field-count": "remove the stray separator or line break, or put the text that holds it in double quotes",
  "line-length": "give each field its length, in characters: one too many or too few shifts all that follows",
  "unknown-record": "correct the line's tag; if the format has a new record type, add it to the spec",
  orphan: "mend or restore the record that it belongs to; it is never attached to another",
  "column-names": "give the file the spec's columns, under their labels",
  "missing-footer": "get the whole file again, and load nothing from this copy",
  "record-count": "get the file again; if the distributor's count is known to be off, add --allow record-count",
  total: "get the file again, and load nothing from this copy; if its totals are known to be off, add --allow total",
  "after-footer": "put each flux in a file of its own",
  "unknown-flux": "check that this is the distributor's file; --as ID forces a spec, and --spec DIR adds your own",
  archive: "get the archive again, or unpack it yourself and give the CSV",
  limit: "check that this is the distributor's file; --max-entry-bytes raises the limit on entries",
  unwritable: "change the value so that the file can hold it",
  "invalid-input": "correct the document; decode --format json shows its shape",
  normalized: "check that this reading is the right one; the distributor's own file avoids the warning",
  rule: "check the values with the distributor before billing from them",
  version: "compare the spec with the guide of this version, and add a spec if they differ",
  "name-mismatch": "check that the file was not renamed or mixed up; the header is what counts",
};

export function remedyFor({ code, severity }: Diagnostic): string {
  if (severity === "error") return remedies[code];
  if (code === "total") return "mend any withheld record and read the file again, or check the total with its sender";
  if (code === "record-count")
    return "ask the distributor what its footer counts, and pin that in the spec with footer.counts";
  return code === "too-long" || code === "pattern"
    ? "the value was kept, as --allow asks; check that what comes next can take it"
    : remedies[code];
}
