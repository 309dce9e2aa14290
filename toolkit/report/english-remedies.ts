import type { Remedies } from "./remedies.js";

const KEPT = "the value was kept, as you allowed; check that what comes next can take it";

export const englishRemedies: Remedies = {
  nameOption: (option) => `the option ${option}`,
  byCode: {
    required: "fill in the field, or ask the distributor for its value",
    "too-long": ["shorten the value", ({ allowTooLong }) => `, or keep it with ${allowTooLong}`],
    "invalid-number":
      "write the number as the guide does: digits only, with the decimal mark where the field has decimals",
    "invalid-date": "write a real date in the guide's layout",
    "unknown-code": ["correct the code", () => "; if the distributor has added it, add it to the spec's list"],
    "out-of-range": [
      "check the value with its sender",
      () => "; if the format allows it, widen min or max in the spec",
    ],
    pattern: ["correct the value from the original file", ({ allowPattern }) => `, or keep it with ${allowPattern}`],
    "spreadsheet-damage": "read the distributor's own file, never a copy saved by a spreadsheet",
    "control-character": "remove the character, or ask the distributor what the value should be",
    encoding: [
      "find out the file's encoding",
      ({ encoding }) => `, and name it with ${encoding}, or in the spec with dialect.encoding`,
    ],
    quote: ["mend the quotes", () => ", or say in the spec how the file uses them, with dialect.quoting"],
    "field-count":
      "remove the stray separator or restore the lost line end, or put a text that holds a separator in double quotes",
    "line-length": "give each field its length, in characters: one too many or too few shifts all that follows",
    "unknown-record": ["correct the line's tag", () => "; if the format has a new record type, add it to the spec"],
    orphan: "mend or restore the record that it belongs to; it is never attached to another",
    mismatch: "find out which of the two lines is right: a line may have been lost, or come from another file",
    numbering: "get the file again, and load nothing from this copy",
    occurrences: "get the file again, and load nothing from this copy",
    "column-names": "give the file the guide's columns, under their labels",
    "missing-footer": "get the whole file again, and load nothing from this copy",
    "record-count": [
      "get the file again",
      ({ allowRecordCount }) => `; if the distributor's count is known to be off, add ${allowRecordCount}`,
    ],
    total: [
      "get the file again, and load nothing from this copy",
      ({ allowTotal }) => `; if its totals are known to be off, add ${allowTotal}`,
    ],
    "after-footer": "put each flux in a file of its own",
    "unknown-flux": [
      "check that this is the distributor's file",
      ({ as }, audience) => `; ${as} forces a spec${audience === "command" ? ", and --spec DIR adds your own" : ""}`,
    ],
    archive: "fetch the archive again; if it is the same, ask for a plain ZIP of the flux",
    limit: [
      "check that this is the distributor's file",
      ({ maxEntryBytes }) => `; ${maxEntryBytes} raises the limit on entries`,
    ],
    unwritable: "change the value so that the file can hold it",
    "invalid-input": [
      "correct the document",
      (_names, audience) => `; ${audience === "command" ? "decode --format json" : "decode()"} shows its shape`,
    ],
    version: ["get the guide of this version", () => ", and give it a spec"],
    unmatchable: "settle this before you bill: until then, no figure is given",
    doubt: "look at the lines of its key before you bill",
    normalized: "check that this reading is the right one; the distributor's own file avoids the warning",
    rule: "check the values with the distributor before billing from them",
    "name-mismatch": "check that the file was not renamed or mixed up; the header is what counts",
  },
  byCase: {
    damaged: "fetch the archive again",
    moved: "ask the distributor for this line again; do not correct its values one by one",
    tooFewFields:
      "if a line break split the line, join its parts; otherwise ask the distributor for the missing fields",
    tooShort: "get the file again: characters may have been lost, and spaces at the end would only hide that",
    lastSeparator: [
      "see whether every line ends with a separator, or this one has one in a text",
      () => "; the spec's dialect.trailingSeparator allows the first",
    ],
    noHeader: "get the whole file again, with its headers",
    otherCount: "ask the distributor which is right: the count, or the values on the line",
  },
  asWarning: {
    "too-long": KEPT,
    pattern: KEPT,
    "record-count": [
      "ask the distributor what its footer counts",
      () => ", and say that in the spec with footer.counts",
    ],
    total: "mend any withheld record and read the file again, or check the total with its sender",
  },
};
