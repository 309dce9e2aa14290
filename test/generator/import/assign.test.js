import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/files.js";
import { attempted, imported, pasted, rowsOf } from "../../support/guides.js";
import { generated } from "../../support/specs.js";

const HEADING = "Name | Position | Length | Picture | M/O | Description";
const table = (title, ...rows) => pasted(title, HEADING, ...rows);
const guideOf = (...tables) => tables.join("\n");
const untagged = (title) =>
  table(title, `${title} name | 1-4 | 4 | X(4) | M |`, `${title} size | 5-6 | 2 | 9(2) | M |`);

async function recordsOf(yaml, text) {
  const { decode } = await generated({ "a.yaml": yaml }, "a");
  return (await decode(Buffer.from(text))).records;
}

const TAGGED = [
  table("2.1 File Header Record", "Record Type | 1 | 1 | X | M | Always 'H'", "Day | 2-7 | 6 | 9(6) | M | YYMMDD"),
  table(
    "Payment Record\nOne for each payment that is made.",
    "Record Type | 1 | 1 | X | M | Must be P",
    "Side | 2 | 1 | X | M | D - Debit<br>C - Credit",
    "Amount | 3-7 | 5 | 9(3)V99 | O |",
  ),
  table("Enregistrement de total (9)", "Code enregistrement | 1 | 1 | 9 | M |", "Count | 2-7 | 6 | 9(6) | M |"),
];

describe("with no option", () => {
  test("tables that start with a constant are record types, named from their titles", async () => {
    const { yaml } = await imported(guideOf(...TAGGED));
    expect(yaml).toMatch(/^ {2}# .*"parent: TYPE".*\n {2}# .*totals:.*\n {2}records:/m);
    expect(await recordsOf(yaml, "H240331\nPD12345\n9000001\n")).toEqual([
      { recordType: "fileHeader", recordTypeCode: "H", day: "2024-03-31" },
      { recordType: "payment", recordTypeCode: "P", side: "D", amount: 123.45 },
      { recordType: "total", codeEnregistrement: 9, count: 1 },
    ]);
  });

  test("titles give the sections, and the table between them is the body", async () => {
    const trailer = table("Trailer", "Count | 1-3 | 3 | 9(3) | M |");
    const { spec } = await imported(guideOf(untagged("Header"), untagged("Meter"), trailer));
    expect([spec.serviceHeader, spec.body, spec.footer].map(({ fields }) => fields[1].label)).toEqual([
      "Header name",
      "Meter name",
      "Count",
    ]);
  });

  const TYPES = "--table 1=fileHeader --table 2=payment --table 3=total";
  test.each([
    ["tables with no tag", [untagged("Town"), untagged("Street")], "no tag and no title says", "--table 1"],
    ["two files", [untagged("Claims Header File"), untagged("Claims Detail File")], "no tag and no title", "--table 1"],
    ["a header after the only other table", [untagged("Town"), untagged("Header")], "no tag and no title", "--table 1"],
    ["a tag that comes twice", [...TAGGED, TAGGED[1]], "tables 2 and 4 have the same tag, P", TYPES],
    ["one table with no tag", [...TAGGED, untagged("Town")], "table 4 shows no tag", TYPES],
    [
      "a table that is not understood",
      [untagged("Town"), pasted("Feld | Inhalt | Art", "1 | Kennung | X(4)")],
      "table 2 looks like fields",
      "--table 1",
    ],
  ])("no spec is written for %s, but a command that works", async (_, tables, reason, flags) => {
    const outcome = await attempted(guideOf(...tables));
    expect(outcome).toMatchObject({
      reason: expect.stringContaining(reason),
      command: `gazflux import guide ${flags}`,
    });
    expect(outcome.tables).toHaveLength(tables.length);
    const { yaml } = await imported(guideOf(...tables), { tables: flags.split(/ ?--table /).slice(1) });
    expect(yaml.split("\n")[0]).toBe(`# ${outcome.command}`);
  });
});

describe("with tables", () => {
  const guide = guideOf(untagged("Town"), untagged("Street"), untagged("House"));

  test("one alone is the body, and the others are named", async () => {
    const { spec, messages } = await imported(guide, { tables: [2] });
    expect(Object.keys(spec)).toEqual(["title", "dialect", "body"]);
    expect(rowsOf(spec.body, "label")).toEqual(["Street name", "Street size"]);
    expect(messages).toEqual([
      "guide:2: these tables of fields were not asked for: 1, 3",
      "guide:7: body 1, Street name: taken for personal data, by its label",
    ]);
  });

  test("a section, and two joined whose positions start again", async () => {
    const { spec } = await imported(guide, { tables: ["1=serviceHeader", "2+3"] });
    expect(rowsOf(spec.serviceHeader, "label")).toEqual(["Town name", "Town size"]);
    expect(rowsOf(spec.body, "name position")).toEqual([
      "streetName | 1",
      "streetSize | 5",
      "houseName | 7",
      "houseSize | 11",
    ]);
  });

  test("joined numbers go on, with no field made up", async () => {
    const rows = ["No | Name | Type | Length", "1 | A | AN | 1", "2 | B | AN | 1", "1 | C | AN | 1", "2 | D | AN | 1"];
    const { spec, messages } = await imported(pasted(...rows), { tables: ["1+2"] });
    expect(rowsOf(spec.body, "label")).toEqual(["A", "B", "C", "D"]);
    expect(messages.join()).not.toContain("number");
  });

  test("a footer as wide as the body is known by its constant", async () => {
    const end = table("Last", "Mark | 1-3 | 3 | X(3) | M | Always END", "Lines | 4-6 | 3 | 9(3) | M |");
    const { yaml } = await imported(guideOf(untagged("Town"), end), { tables: [1, "2=footer"] });
    expect(await recordsOf(yaml, "Metz12\nEND001\n")).toEqual([{ townName: "Metz", townSize: 12 }]);
  });

  test("types that nothing tells apart are written, and have to be mended", async () => {
    const { yaml, problems } = await attempted(guide, { tables: ["1=town", "2=street"] });
    expect(yaml).toContain('when: { FIELD: "" }');
    expect(problems).toEqual([expect.stringContaining("have no tag and no when")]);
  });

  test.each([
    [{ tables: [4] }, "there is no table 4: the guide has 3"],
    [{ tables: ["1,2"] }, '"1,2" names no table'],
    [{ tables: ["1=é"] }, '"é" cannot name a record type'],
    [{ tables: ["1=a", "2=a"] }, "to join them, write as in 4+5=a"],
    [{ tables: ["1=body", "2=a"] }, "the body is either one table or several record types"],
    [
      { tables: [1], tag: "Town nam" },
      'no field is called "Town nam", so it cannot be the tag; did you mean "Town name"?',
    ],
  ])("%j is refused", (options, message) => expect(attempted(guide, options)).rejects.toThrow(message));

  test("the recorded command is safe in a shell, and stays a comment", async () => {
    const odd = pasted("Name | It's $(big) | Type", "A | 2 | AN");
    const { yaml, spec } = await imported(odd, { columns: { "It's\n$(big)": "length" } });
    expect(yaml.split("\n")[0]).toBe(`# gazflux import guide --column 'It'\\''s $(big)=length'`);
    expect(rowsOf(spec.body, "length")).toEqual(["X(2)"]);
  });
});

describe("a tag in mid-line, a group and fillers", () => {
  const start = (kind) => ["Plot | 1-3 | 3 | X(3) | M |", `KIND | 4-5 | 2 | X(2) | M | ${kind}`];
  const guideWith = (...parts) =>
    guideOf(
      table("Town", "Town | 1-5 | 5 | X(5) | M |"),
      table("Plot", ...start(10), "Filler | 6-7 | 2 | X(2) | |", "Version | 8-9 | 2 | X(2) | M | Always 'V1'"),
      table("Taxes", ...start(36), "Shares | 6-17 | | | |", ...parts, "Day | 18-24 | 7 | 9(7) | M | AAAAQQQ"),
    );
  const guide = guideWith("Filler | | 1 | X | |", "Base | | 3 | 9(3) | M |");
  const options = { tables: ["1=town", "2=plot", "3=taxes"], tag: "kind" };

  test("the spec reads a file as it stands", async () => {
    const { yaml, spec } = await imported(guide, options);
    expect(spec.body.records.plot).toMatchObject({ when: { kind: "10" }, fields: { 4: { value: "V1" } } });
    expect(await recordsOf(yaml, "Nancy\nA0110??V1\nA0136-001-002-0032024060\n")).toEqual([
      { recordType: "town", town: "Nancy" },
      { recordType: "plot", plot: "A01", kind: "10", version: "V1" },
      {
        recordType: "taxes",
        plot: "A01",
        kind: "36",
        shares: [{ base: 1 }, { base: 2 }, { base: 3 }],
        day: "2024-02-29",
      },
    ]);
  });

  test("as a new version, only a group that changed is written", async () => {
    const base = {
      ...options,
      extends: "old",
      spec: folderWith({ "old.yaml": (await imported(guide, options)).yaml }),
    };
    expect((await imported(guide, base)).spec).toEqual({ extends: "old" });
    const { spec } = await imported(guideWith("Filler | | 2 | XX | |", "Base | | 4 | 9(4) | M |"), base);
    expect(spec.body.records).toMatchObject({
      taxes: { remove: ["shares"], insert: { 3: { name: "shares", repeat: 2 } } },
    });
  });

  test("a label that names the record's type shows the tag", async () => {
    const shown = guide.replaceAll("KIND", "Record type");
    expect((await attempted(shown)).command).toBe(
      "gazflux import guide --table 2=plot --table 3=taxes --tag 'Record type'",
    );
  });
});

test.each([
  ["a field whose picture is one occurrence", ["A | 1-12 | 12 | 9(4) | M | Occurs 3 times"], ["A | 9(4) | 3"]],
  [
    "a group whose parts have their first positions",
    ["G | 1-10 | | | | 2 fois", "A | 1-2 | 2 | XX | M |", "B | 3-5 | 3 | X(3) | M |", "C | 11 | 1 | X | M |"],
    ["G | 2", "C | X(1)"],
  ],
  ["a count that the positions do not bear out", ["A | 1-12 | 12 | X(12) | M | Sent 3 times"], ["A | X(12)"]],
])("%s", async (_, rows, fields) => {
  const { spec, messages } = await imported(table("", ...rows));
  expect(rowsOf(spec.body, "label length repeat")).toEqual(fields);
  expect(messages).toEqual([expect.stringMatching(/occurs \d times|3 occurrences/)]);
});

test("in a delimited file, a repeat and amounts", async () => {
  const rows = ["1 | Index | NUM-4 | Occurs 2 times", "3 | Total | AMT-12 |", "4 | Name | A/N-8 |"];
  const { yaml } = await imported(pasted("No | Name | Type | Remarks", ...rows));
  expect(await recordsOf(yaml, "1;2;-1123.45;Ann\n3;4;7;Bob\n")).toEqual([
    { index: [1, 2], total: -1123.45, name: "Ann" },
    { index: [3, 4], total: 7, name: "Bob" },
  ]);
});

test.each([
  ["Value", "'094'", "094"],
  ["Value", "Valeur fixe : ABC", "ABC"],
  ["Value", "The kind of file. VALUE: A00", "A00"],
  ["Description", "DEFINITION: The kind of file.<br>VALUE: A00", "A00"],
  ["Value or example", "'094'", undefined],
  ["Value", "ABC", undefined],
  ["Value", "Must be BLANK", undefined],
  ["Value", "If the meter is new. Must be 0", undefined],
  ["Value", "Always 'TOO LONG'", undefined],
])("under %j, %j gives the constant %j", async (heading, text, value) => {
  const { spec } = await imported(pasted(`Name | Length | ${heading}`, "Id | 1 |", `Size | 5 | ${text}`));
  expect(spec.body.fields[2].value).toBe(value);
});
