import { stringify } from "csv-stringify/sync";
import { describe, expect, test } from "vitest";
import { imported, listed, pasted, rowsOf, workbookOf } from "../../support/guides.js";
import { pdfOf, printTable } from "../../support/pdf.js";

/** Each table as its title, its number of fields and its width. */
async function sizesOf(guide, options) {
  return (await listed(guide, options)).map(({ title, fields, width }) => `${title} ${fields}/${width}`);
}

const NUMBERED = "No | Name | Type | Length";
const PLACED = "Name | Position | Type";
const PLAIN = "Name | Type | Length";

test("a table is listed with its place, its title, its columns and its figures", async () => {
  const guide = pasted(
    "2.1 Readings",
    "One line for each meter.",
    "No | Name | Type | Length | Owner",
    "1 | Meter | AN | 10 | Grid",
    "2 | Side | AN | 1 | Grid",
    "Table of sides",
    "Code | Meaning",
    "D | Debit",
  );
  const columns = (...pairs) => pairs.map(([heading, role]) => ({ heading, role }));
  expect(await listed(guide)).toEqual([
    {
      number: 1,
      place: "line 3",
      title: "2.1 Readings",
      columns: columns(["No", "number"], ["Name", "label"], ["Type", "type"], ["Length", "length"], ["Owner", null]),
      fields: 2,
      width: 11,
      notes: [],
    },
    {
      number: 2,
      place: "line 7",
      title: "Table of sides",
      columns: columns(["Code", "code"], ["Meaning", "meaning"]),
      fields: null,
      width: null,
      notes: [],
    },
  ]);
});

describe("where a table ends", () => {
  test.each([
    ["positions that start again", [PLACED, "A | 1-2 | AN", "B | 3-9 | AN", "C | 1-4 | AN"], ["null 2/9", "null 1/4"]],
    [
      "numbers that start again",
      [NUMBERED, "1 | A | AN | 2", "2 | B | AN | 3", "1 | C | AN | 4"],
      ["null 2/5", "null 1/4"],
    ],
    [
      "a new title, where nothing is numbered",
      ["Meters", PLAIN, "A | AN | 2", "Customers", PLAIN, "B | AN | 3", "Sites", "C | AN | 4"],
      ["Meters 1/2", "Customers 1/3", "Sites 1/4"],
    ],
    [
      "the title of a record, though the positions go on",
      ["Meters", PLACED, "A | 1-2 | AN", "Customer record", PLACED, "B | 3-5 | AN"],
      ["Meters 1/2", "Customer record 1/5"],
    ],
    [
      "each of several tables that go on from one common part",
      ["Common", PLACED, "A | 1-2 | AN", "Meters", PLACED, "B | 3-5 | AN", "Sites", PLACED, "C | 3-6 | AN"],
      ["Common 1/2", "Meters 1/5", "Sites 1/6"],
    ],
    [
      "headings that are not known",
      [NUMBERED, "1 | A | AN | 2", "Feld | Inhalt | Art | Breite", "1 | B | AN | 3", "2 | C | N | 3", "1 | D | N | 3"],
      ["null 1/2", "null null/null", "null null/null"],
    ],
  ])("at %s", async (_, lines, sizes) => expect(await sizesOf(pasted(...lines))).toEqual(sizes));

  test.each([
    ["a heading that comes again", [PLAIN, "A | AN | 2", "Guide, page 3", PLAIN, "B | AN | 3"]],
    ["a title that says it goes on", [PLAIN, "A | AN | 2", "Meter record (continued)", PLAIN, "B | AN | 3"]],
    [
      "a page's header, and the rest of a row under the heading",
      [NUMBERED, "1 | A | AN | 2", "Guide, page 3", "No | Name | Kind | Size", " | more | text |", "2 | B | AN | 3"],
    ],
    ["a subtitle", [NUMBERED, "1 | A | AN | 2", "Address", "2 | B | AN | 3"]],
    ["a list of codes", [NUMBERED, "1 | A | AN | 2", "Code | Meaning", "D | Debit", "C | Credit", "2 | B | AN | 3"]],
    [
      "a row that says it goes on",
      [NUMBERED, "1 | A | AN | 2", NUMBERED, "1 CONTINUED | CONTINUED | CONTINUED | CONTINUED", "2 | B | AN | 3"],
    ],
  ])("not at %s", async (_, lines) => expect((await sizesOf(pasted(...lines)))[0]).toBe("null 2/5"));

  test("not at a field whose words could head a table", async () => {
    const guide = pasted("Name | Type | Remarks", "Meter | A |", "Code | N | Description", "Dial | A |");
    expect(await sizesOf(guide)).toEqual(["null 3/null"]);
  });

  test("at a title that is the first row of the next page", async () => {
    const guide = pdfOf((pdf) => {
      printTable(pdf, [["Meters"], PLAIN.split(" | "), ["Serial number of the meter", "AN", "2"]], [120, 80, 80]);
      printTable(pdf.addPage(), [["Sites"], PLAIN.split(" | "), ["Town", "AN", "3"]], [120, 80, 80]);
    });
    expect(await sizesOf(guide)).toEqual(["Meters 1/2", "Sites 1/3"]);
  });

  test("a field called Suite keeps its name", async () => {
    const { spec } = await imported(pasted(PLAIN, "Street | AN | 20", "Suite | AN | 5"));
    expect(rowsOf(spec.body, "label")).toEqual(["Street", "Suite"]);
  });

  test("not at a blank row of a sheet, even with nothing numbered", async () => {
    const rows = ["Meters", "", PLAIN, "", "A | AN | 2", "", "", "B | AN | 3", "", "Address", "C | AN | 4"];
    expect(await sizesOf(workbookOf({ Layout: rows }))).toEqual(["Meters 3/9"]);
  });
});

describe("headings that are not understood", () => {
  const rows = [
    ["Feld", "Bezeichnung", "Art", "Breite"],
    ["1", "Kennung", "AN", "4"],
    ["2", "Menge", "N", "9"],
    ["3", "Einheit", "AN", "3"],
  ];
  const printed = (border) => () => pdfOf((pdf) => printTable(pdf, rows, [50, 120, 50, 50], { border }));
  test.each([
    ["pasted text", () => stringify(rows, { delimiter: "\t" })],
    ["CSV", () => stringify(rows, { delimiter: ";" })],
    ["text set out with spaces", () => rows.map((cells) => cells.map((text) => text.padEnd(14)).join("")).join("\n")],
    ["a workbook", () => workbookOf({ Blatt: rows.map((cells) => cells.join(" | ")) })],
    ["a PDF with borders", printed("stroked boxes")],
    ["a PDF with none", printed("none")],
  ])("are listed from %s, and can be explained", async (_, make) => {
    const guide = await make();
    const [table, ...others] = await listed(guide);
    expect(others).toEqual([]);
    expect(table.columns.map(({ heading }) => heading)).toEqual(rows[0]);
    expect(table).toMatchObject({ fields: null, notes: [expect.stringContaining("--column can explain them")] });
    const { spec } = await imported(guide, { columns: { bezeichnung: "label", Art: "type", 4: "length" } });
    expect(rowsOf(spec.body, "label type length")).toEqual([
      "Kennung | AN | X(4)",
      "Menge | N | 9(9)",
      "Einheit | AN | X(3)",
    ]);
  });
});

describe("columns", () => {
  const guide = pasted(
    "Fields are separated by commas.",
    "RECORD/FIELD NAME | OPT | DOM | LNG | DEC | OWNER | DESCRIPTION",
    "METER_ID | M | T | 14 | 0 | Grid | The meter",
    "ENERGY | O | N | 9 | 3 | Grid | What it measured",
    "Total | | | 24 | | |",
  );

  test("names and decimals are read, and what is not used is reported", async () => {
    const { spec, messages } = await imported(guide);
    expect(rowsOf(spec.body, "name type length decimals mandatory")).toEqual([
      "meterId | AN | X(14) | O",
      "energy | N | 9(9) | 3 | N",
    ]);
    expect(messages).toContainEqual(expect.stringContaining('guide:2: table 1: the column "OWNER" is not used'));
    expect(messages).toContain(
      "guide:2: table 1: its fields take 23 characters, but the guide says that a record has 24",
    );
  });

  test("the user's word wins, and an ignored column is not reported", async () => {
    const columns = { "field name": "name", DESCRIPTION: "label", OWNER: "ignore", OPT: "ignore" };
    const { spec, messages } = await imported(guide, { columns });
    expect(rowsOf(spec.body, "name label mandatory")).toEqual([
      "meterId | The meter | N",
      "energy | What it measured | N",
    ]);
    expect(messages.join()).not.toContain("is not used");
  });

  test.each([
    [{ LGN: "length" }, 'no column of the guide is headed "LGN"; did you mean "LNG"?'],
    [{ LNG: "breadth" }, 'the column "LNG" cannot mean "breadth"; use one of number, label'],
  ])("%j is refused", (columns, message) => expect(listed(guide, { columns })).rejects.toThrow(message));

  test("a column of a sheet that has no heading is reported too", async () => {
    const { messages } = await imported(workbookOf({ S: ["Name | | Type | Length", "Meter | Grid | AN | 2"] }));
    expect(messages).toContainEqual(expect.stringContaining("the column 2, which has no heading, is not used"));
  });

  test("a heading of two rows, whatever its words", async () => {
    const html = `<table><tr><th colspan=2>Nom<th rowspan=2>Type<tr><th>JSON<th>CSV (v2)
      <tr><td>id<td>Identifiant<td>Texte<tr><td>v<td>Valeur lue<td>Texte</table>`;
    expect((await listed(html))[0].columns.map(({ heading }) => heading)).toEqual(["Nom JSON", "Nom CSV (v2)", "Type"]);
    const { spec } = await imported(html, { columns: { JSON: "name", CSV: "label" } });
    expect(rowsOf(spec.body, "name label")).toEqual(["id | Identifiant", "v | Valeur lue"]);
  });

  test("a heading whose words wrap onto a second row", async () => {
    const guide = workbookOf({
      S: ["Field | Start | End | Data", "name | position | position | type", "A | 1 | 4 | AN"],
    });
    expect((await listed(guide))[0].columns.map(({ role }) => role)).toEqual(["label", "from", "to", "type"]);
  });
});

describe("tables side by side", () => {
  test("under the same heading, each with its title", async () => {
    const rows = ["Meters | | | Sites", `${PLACED} | ${PLACED}`, "A | 1-2 | AN | C | 1-7 | AN", "B | 3-4 | AN"];
    expect(await sizesOf(workbookOf({ S: rows }))).toEqual(["Meters 2/4", "Sites 1/7"]);
  });

  test("as the two halves of one", async () => {
    const guide = pasted(
      `${NUMBERED} | ${NUMBERED}`,
      "1 | A | AN | 1 | 3 | C | AN | 3",
      "2 | B | AN | 2 | 4 | D | AN | 4",
    );
    expect(rowsOf((await imported(guide)).spec.body, "label")).toEqual(["A", "B", "C", "D"]);
  });

  test("with an empty column between fields and codes, which start lower", async () => {
    const rows = [PLAIN, "A | AN | 2 | | Code | Meaning", "B | AN | 3 | | D | Debit", " | | | | C | Credit"];
    expect(await sizesOf(workbookOf({ S: rows }))).toEqual(["S 2/5", "null null/null"]);
  });

  const cellsOf = (...lines) => lines.map((line) => line.split(" | "));
  test("in a PDF", async () => {
    const guide = pdfOf((pdf) => {
      pdf.text("Meter record", 40, 45).text("Site record", 440, 45);
      printTable(pdf, cellsOf(PLACED, "Serial | 1-2 | AN", "Dial | 3-4 | AN"), [120, 80, 80]);
      printTable(pdf.translate(400, 0), cellsOf(PLACED, "Town | 1-7 | AN"), [120, 80, 80]);
    });
    expect(await sizesOf(guide)).toEqual(["Meter record 2/4", "Site record 1/7"]);
  });

  test("headings down the side, in a grid of their own", async () => {
    const guide = pdfOf((pdf) => {
      for (const [index, text] of ["Field", "Name", "Length", "Position"].entries())
        pdf
          .rect(40, 60 + 18 * index, 60, 18)
          .stroke()
          .text(text, 44, 64 + 18 * index);
      printTable(pdf.translate(70, 0), cellsOf("1 | 2", "Serial | Dial", "2 | 3", "01-02 | 03-05"), [80, 80]);
    });
    expect(await sizesOf(guide)).toEqual(["null 2/5"]);
  });

  test("a printed sheet's letters and numbers are no part of its table", async () => {
    const rows = cellsOf(" | A | B | C", `1 | ${PLACED}`, "2 | Serial | 1-2 | AN", "3 | Dial | 3-4 | AN");
    const { spec } = await imported(pdfOf((pdf) => printTable(pdf, rows, [30, 120, 80, 80])));
    expect(rowsOf(spec.body, "label position")).toEqual(["Serial | 1", "Dial | 3"]);
  });
});

describe("the guide's arithmetic", () => {
  const notesOf = async (...lines) => (await listed(pasted(...lines)))[0].notes;
  const HEADING = "Name | From | To | Length";

  test.each([
    "Each record is 12 characters long.",
    "Record length: 12",
    "Les enregistrements ont une longueur fixe de 12 caractères.",
    "Enregistrement : 12 caractères (format fixe)",
  ])("the width is checked against %j", async (statement) => {
    expect(await notesOf(statement, HEADING, "A | 1 | 10 | 10")).toEqual([
      "line 2: table 1: its fields take 10 characters, but the guide says that a record has 12",
    ]);
    expect(await notesOf(statement, HEADING, "A | 1 | 12 | 12")).toEqual([]);
  });

  test("the record's length settles the last field's", async () => {
    expect(await notesOf("Record length: 12", HEADING, "A | 1 | 4 | 4", "B | 5 | 21 | 8")).toEqual([
      "line 4: B: its length is 8, but its positions give 17; taken for 8",
    ]);
  });
});
