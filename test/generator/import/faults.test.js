// Traits of guides that could lose a field, or give a wrong spec with no message.

import { describe, expect, test } from "vitest";
import { summaryOf } from "../../../generator/import/messages.ts";
import { attempted, codesOf, imported, listed, pasted, rowsOf } from "../../support/guides.js";
import { pdfOf, printTable } from "../../support/pdf.js";

const labelsOf = ({ fields }) => Object.values(fields).map(({ label }) => label);

describe("no field vanishes", () => {
  test.each([
    [
      "Field | Format | Mandatory | Description",
      "Site | X(4) | yes | Its code",
      "Start date | Format YYYYMMDD | Mandatory | Description of the day",
      "Energy | 9(5) | no | In kWh",
    ],
    ["Nom | Taille | Remarque", "Site | 4 | Son code", "Start date | AAAAMMJJ | Jour du relevé", "Energy | 5 | En kWh"],
  ])("at a row that holds a date's layout, under %s", async (...lines) => {
    expect(labelsOf((await imported(pasted(...lines))).spec.body)).toEqual(["Site", "Start date", "Energy"]);
  });

  test.each([
    ["positions", "Name | Position | Type", "A | 1-2 | AN", "B | 3-5 | AN", "C | 6-9 | AN", "D | 10-11 | AN"],
    ["numbers", "No | Name | Type | Length", "1 | A | AN | 2", "2 | B | AN | 2", "3 | C | AN | 2", "4 | D | AN | 2"],
    ["letters", "Col | Name | Type | Length", "A | A | AN | 2", "B | B | AN | 2", "C | C | AN | 2", "D | D | AN | 2"],
  ])("under a new title and heading, if the %s go on", async (_, heading, ...rows) => {
    const { spec } = await imported(
      pasted("Meters", heading, ...rows.slice(0, 2), "Other details", heading, ...rows.slice(2)),
    );
    expect(labelsOf(spec.body)).toEqual(["A", "B", "C", "D"]);
  });

  test("a table that seems to continue the chosen one is named, unless it is joined", async () => {
    const heading = "Name | Position | Type";
    const guide = pasted("Meter record", heading, "A | 1-2 | AN", "Customer record", heading, "B | 3-5 | AN");
    const says = async (table) =>
      (await imported(guide, { tables: [table] })).messages.filter((one) => one.includes("continue"));
    expect(await says(1)).toEqual([
      "guide:3: table 2 seems to continue table 1; if it does, join them with --table 1+2",
    ]);
    expect(await says("1+2")).toEqual([]);
  });

  test("at a page break, in a table whose headings are down its side", async () => {
    const guide = pdfOf((pdf) => {
      const print = (rows) => printTable(pdf, rows, [70, 90, 90, 90], { border: "stroked boxes" });
      print([
        ["Field", "1", "2", "3"],
        ["Field name", "Site", "Town", "Zone"],
      ]);
      pdf.addPage();
      print([["Position", "1 - 2", "3 - 9", "10 - 12"]]);
    });
    expect(await listed(guide)).toMatchObject([{ fields: 3, width: 12 }]);
  });
});

test("a page header that looks like a row is dropped", async () => {
  const rows = Array.from({ length: 60 }, (_, index) => [
    `Value ${"abcdefghij"[index % 10]}${index}`,
    "AN",
    "X(2)",
    `${2 * index + 1}`,
    `${2 * index + 2}`,
  ]);
  const onPage = (pdf) => {
    for (const [index, text] of ["Layout of the file", "AN", "Edition", "00", "22"].entries())
      pdf.text(text, 44 + 100 * index, 25, { lineBreak: false });
  };
  const style = { border: "none", bottom: 380, onPage };
  const { spec } = await imported(
    pdfOf((pdf) =>
      printTable(pdf, [["Name", "Type", "Length", "From", "To"], ...rows], [100, 100, 100, 100, 100], style),
    ),
  );
  expect(labelsOf(spec.body)).toEqual(rows.map(([label]) => label));
});

test("starts and ends are known by their figures, and types by their cells, in any language", async () => {
  const { spec } = await imported(
    pasted(
      "Nome | Tipo e tamanho | Posição inicial | Posição final",
      "Ano | N(04) | 1 | 4",
      "Papel | X(12) | 5 | 16",
      "Preço | N(11)V99 | 17 | 29",
    ),
  );
  expect(rowsOf(spec.body, "type length position")).toEqual(["N | 9(4) | 1", "AN | X(12) | 5", "N | 9(11)V9(2) | 17"]);
});

test("fields that are described under their table get their types and their tag from there", async () => {
  const record = (title, tag) => [
    title,
    "Field | Field name | Position",
    "1 | Record type | 1-2",
    "2 | Amount | 3-9",
    "Field 1 - Record type",
    "- Numeric, 2 positions",
    `- Always = ${tag}`,
    "Field 2 - Amount",
    "- Numeric, 7 positions",
  ];
  const { spec } = await imported(pasted(...record("Start record", 10), ...record("End record", 89)));
  expect(Object.values(spec.body.records).map(({ tag, fields }) => [tag, fields[2].type])).toEqual([
    ["10", "N"],
    ["89", "N"],
  ]);
});

describe("types", () => {
  const fieldOf = async (type, format = "") => {
    const { spec, messages } = await imported(
      pasted("Name | Type | Format | Mandatory", "Site | X(4) | | yes", `Value | ${type} | ${format} | yes`),
    );
    return { spec, messages, row: rowsOf(spec.body, "type length format decimals")[1] };
  };

  test.each([
    ["N(11)V99", "N | 9(11)V9(2)"],
    ["N(07)V06", "N | 9(7)V9(6)"],
    ["A 5*", "AN | X(5)"],
    ["35*an", "AN | X(35)"],
    ["10*n.3*n", "N | 9(14) | 3"],
    ["Numeric(s5.2)", "N | S9(8) | 2"],
    ["Numeric(sx.y)", "N"],
    ["nombre entier", "N | S9(15)"],
    ["Nombre réel", "N"],
    ["%Y-%m-%d", "D | YYYY-MM-DD"],
    ["date (%d/%m/%Y %H:%M)", "D | DD/MM/YYYY HH:mm"],
  ])("%s is %s", async (type, row) => expect((await fieldOf(type)).row).toBe(row));

  test("a date's format may be in C's notation", async () =>
    expect((await fieldOf("Date", "%Y%m%d")).row).toBe("D | YYYYMMDD"));

  test("booléen is a boolean, whose spelling is a guess", async () => {
    const { spec, messages } = await fieldOf("Booléen");
    expect(spec.codes[spec.body.fields[2].codes].trueCode).toBe("true");
    expect(messages.join()).toContain("taken to be written true or false");
  });

  test.each(["blob(9q", "géopoint"])("%s, which is not read, is quoted", async (type) => {
    expect((await fieldOf(type)).messages.join()).toContain(`unknown type "${type}"`);
  });
});

describe("what is mandatory", () => {
  const flagsOf = async (heading, cells, ...prose) => {
    const { spec, messages } = await imported(
      pasted(...prose, `Name | Type | ${heading}`, ...cells.map((cell, index) => `F${index} | X(4) | ${cell}`)),
    );
    return [rowsOf(spec.body, "mandatory").join(""), messages.join()];
  };

  test.each([
    ["Blank", "ON"],
    ["Nullable", "ON"],
    ["Peut être vide", "ON"],
    ["Not null", "NO"],
  ])("under %s, no and yes are %s", async (heading, flags) =>
    expect((await flagsOf(heading, ["N", "Y"]))[0]).toBe(flags),
  );

  test("R is a guess, and the guide's key decides", async () => {
    expect(await flagsOf("Status", ["M", "R"])).toEqual(["OO", expect.stringContaining('R is taken for "required"')]);
    expect(await flagsOf("Status", ["M", "R"], "M = Mandatory, R = Recommended, O = Optional")).toEqual([
      "ON",
      expect.stringContaining('R means "Recommended"'),
    ]);
  });
});

test.each(["S/A : sans avis F : favorable D : défavorable", "D, F, S/A"])(
  "the list %s keeps S/A, and is a guess",
  async (text) => {
    const { spec, yaml } = await imported(
      pasted("Nom | Type | Longueur | Obligatoire | Valeurs", `Avis | AN | 3 | O | ${text}`),
    );
    expect(codesOf(spec, spec.body.fields[1])).toEqual(["D", "F", "S/A"]);
    expect(yaml).toMatch(/codes: Avis } # guessed: .*codes/);
  },
);

test("the separator is a guess that quotes its sentence, and a sentence about fields comes first", async () => {
  const prose = ["Names are separated by commas.", "The fields are separated by carets (^)."];
  const { yaml } = await imported(pasted(...prose, "Name | Type", "Site | X(4)"));
  expect(yaml).toContain(
    'dialect: { separator: ^ } # guessed: the separator is taken from "The fields are separated by carets (^)."',
  );
});

test("messages are grouped by cause, with the gravest first", async () => {
  const rows = Array.from({ length: 40 }, (_, index) => `${index + 1} | Value ${index + 1} | AN | | O`);
  const { guesses, messages } = await attempted(
    pasted(
      "Fields are separated by semicolons.",
      "No | Name | Type | Length | Mandatory",
      ...rows,
      "42 | Last | AN | 2 | O",
    ),
  );
  expect(messages.length).toBeGreaterThan(40);
  expect(summaryOf(guesses, "guide")).toEqual([
    "guide:43: body 41, Champ 41: the guide has no row 41; a text stands in for it",
    expect.stringContaining("dialect: the separator is taken from"),
    "guide:3: body 1, Value 1: no length; any is read",
    expect.stringMatching(/^ {4}likewise: body 2, Value 2; .*, and 34 more$/),
  ]);
});
