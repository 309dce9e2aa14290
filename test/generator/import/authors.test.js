import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { attempted, imported, listed, pasted, rowsOf } from "../../support/guides.js";
import { effort } from "../../support/properties.js";

describe("columns are found by their headings", () => {
  test.each([
    [
      "Zone | Désignation | Statut | Format | Position | Long.",
      "A | Code | M | AN | 1 à 2 | 2",
      "B | Montant | O | N | 3 à 12 | 10",
    ],
    [
      "Field | Position | Size | Contents | Field Name | M/R/O",
      "1 | 01-02 | 2 | Alphameric | Code | R",
      "2 | 03-12 | 10 | Numeric | Montant | O",
    ],
    ["Req'd | Picture | Start | End | Description", "Y | XX | 1 | 2 | Code", "N | 9(10) | 3 | 12 | Montant"],
    ["# | Nom de la zone | Pos. | Lg | Nat. | O/F", "1 | Code | 1 | 2 | A | O", "2 | Montant | 3 | 10 | N | F"],
    ["Data element | Offset | Data type | Nullable", "Code | 0 | CHAR(2) | No", "Montant | 2 | NUMBER(10) | Yes"],
    ["Rubrique | De | À | Type | Oblig.", "Code | 1 | 2 | Alphanumérique | X", "Montant | 3 | 12 | Numérique |"],
    [
      "Field | 1 | 2",
      "Field name | Code | Montant",
      "Position | 01-02 | 03-12",
      "Picture | X(2) | 9(10)",
      "Usage | M | O",
    ],
  ])("%s", async (...lines) => {
    const { spec } = await imported(pasted(...lines));
    expect(spec.dialect).toEqual({ fixedWidth: true });
    expect(rowsOf(spec.body, "label type length position mandatory")).toEqual([
      "Code | AN | X(2) | 1 | O",
      "Montant | N | 9(10) | 3 | N",
    ]);
  });

  test("positions that only count the fields are no fixed width", async () => {
    const { spec } = await imported(
      pasted(
        "The file is pipe-delimited.",
        "Position | Name | Type",
        "1 | Code | VARCHAR2 (9)",
        "2 | Total | NUMBER(14,2)",
        "3 | Day | DATE(MM/DD/YYYY)",
      ),
    );
    expect(spec.dialect).toEqual({ separator: "|" });
    expect(rowsOf(spec.body, "type length format decimals position")).toEqual([
      "AN | X(9)",
      "N | 9(15) | 2",
      "D | MM/DD/YYYY",
    ]);
  });
});

test.each([
  ["Obligatoire", "O N O", "O N O"],
  ["Statut", "O F O", "O N O"],
  ["Statut", "M O D", "O N N"],
  ["Obligatoire", "O O O", "O O O"],
  ["M/O", "O O O", "N N N"],
  ["Required", "R O C", "O N N"],
  ["Facultatif", "O N O", "N O N"],
  ["Obligatoire", "☒ ☐ ☑", "O N O"],
  ["Obligatoire", "\uf0fe \uf0a8 \uf06f", "O N N"],
  ["Facultatif", "☒ ☐ ☒", "N O N"],
  ["Obligatoire", "☐Oui☒Non ☒Oui☐Non [x]", "N O O"],
  ["Required", "X(error) X(warning) ", "O N N"],
])("under %s, the flags %s mean %s", async (heading, flags, meant) => {
  const { spec } = await imported(
    pasted(`Nom | Longueur | ${heading}`, ...flags.split(" ").map((flag, index) => `Champ ${index} | 2 | ${flag}`)),
  );
  expect(rowsOf(spec.body, "mandatory")).toEqual(meant.split(" "));
});

const HEADING = "Name | Position | Length | Picture | M/O | Description";

test.each([
  ["1-10 | 10 | 9(8)V99 | M |", "N | 9(8)V99"],
  ["1-10 | 10 | $$$$$$$$¢¢ | M |", "N | 9(8)V9(2)"],
  ["1-10 | 10 | N | M | 2 decimal places", "N | 9(8)V9(2)"],
  ["1-6 | 6 | 9(3).99 | M |", "N | 9(6) | 2"],
  ["1-4 | 4 | S9(3) | M |", "N | S9(3)"],
  ["1-3 | 3 | S9(3) | M |", "N | S9(3) | overpunch"],
  ["1-8 | 8 | N | M | CCYYMMDD", "D | 9(8) | YYYYMMDD"],
  ["1-10 | 10 | AN | M | As jj/mm/aaaa", "D | X(10) | JJ/MM/AAAA"],
  ["1-4 | 4 | N | M | MMDD", "N | 9(4)"],
  ["1-8 | 8 | X | M | JJMMSSAA", "D | X(8) | JJMMAAAA"],
  ["1-7 | 7 | N | M | AAAAQQQ", "D | 9(7) | AAAAQQQ"],
  ["1-7 | 7 | N | M | Format SSAAQQQ", "D | 9(7) | AAAAQQQ"],
  ["1-8 | 8 | X | M | TTTTAAAA", "AN | X(8)"],
  ["1-16 | 16 | Date | M | As in 2024-03-31 06:30", "AN | X(16)"],
  ["1-8 | 6+2 | N | M |", "N | 9(6)V9(2)"],
  ["1-9 | 6+2 | N | M |", "N | 9(9) | 2"],
  ["1-8 | 8 | N | M | Total of the lines: 6+2", "N | 9(6)V9(2)"],
  ["1-8 | 8 | N | M | = 6+2", "N | 9(8)"],
  ["1-3 | 3 | N | M | 9V99", "N | 9(1)V9(2)"],
])("the row %s is %s", async (row, field) => {
  const { spec } = await imported(pasted(HEADING, `Value | ${row}`));
  expect(rowsOf(spec.body, "type length format decimals sign")).toEqual([field]);
});

test("a date layout that does not fill its field is pointed out", async () => {
  const { spec, messages } = await imported(pasted(HEADING, "Day | 1-8 | 8 | X(8) | M | AAAAQQQ"));
  expect(rowsOf(spec.body, "type length")).toEqual(["AN | X(8)"]);
  expect(messages).toEqual([expect.stringContaining("AAAAQQQ, which does not fill its 8 characters")]);
});

test("a number that may have implied decimals is pointed out", async () => {
  const { messages } = await imported(pasted(HEADING, "Amount | 1-10 | 10 | N | M | In cents"));
  expect(messages).toEqual([expect.stringContaining("speaks of decimals or cents")]);
});

describe("positions", () => {
  test.each([
    [
      "a wrong length",
      ["A | 1-4 | 5", "B | 5-6 | 2"],
      ["1 | X(4)", "5 | X(2)"],
      "its length is 5, but its positions give 4; taken for 4",
    ],
    [
      "a wrong end",
      ["A | 1-5 | 4", "B | 5-6 | 2"],
      ["1 | X(4)", "5 | X(2)"],
      "its length is 4, but its positions give 5; taken for 4",
    ],
    [
      "a wrong start",
      ["A | 1-4 | 4", "B | 4-6 | 2", "C | 7 | 1"],
      ["1 | X(4)", "5 | X(2)", "7 | X(1)"],
      "the guide starts it at 4",
    ],
    ["a gap", ["A | 1-4 | 4", "B | 8-9 | 2"], ["1 | X(4)", "5 | X(3)", "8 | X(2)"], "says nothing of positions 5 to 7"],
    [
      "a group and its parts",
      ["A | 1-4 | 4", "B | 1-3 | 3", "C | 4-4 | 1"],
      ["1 | X(3)", "4 | X(1)"],
      'guide:2: the row "A" was left out',
    ],
    [
      "parts that have no position",
      ["A | 1-4 | 4", "B | | 3", "C | | 1", "D | 5-6 | 2", "E | 7 | 1"],
      ["1 | X(4)", "5 | X(2)", "7 | X(1)"],
      "it has no position, and the others' leave no room for it",
    ],
    [
      "a second reading",
      ["A | 1-4 | 4", "B | 5-9 | 5", "C | 6-7 | 2"],
      ["1 | X(4)", "5 | X(5)"],
      'guide:4: the row "C" was left out',
    ],
  ])("%s is mended and told", async (_, rows, fields, message) => {
    const { spec, messages } = await imported(pasted(HEADING, ...rows.map((row) => `${row} | AN | M |`)));
    expect(rowsOf(spec.body, "position length")).toEqual(fields);
    expect(messages).not.toEqual([]);
    for (const told of messages) expect(told).toContain(message);
  });
});

test("whatever its tables say, each is found and its spec loads, and each row is a field or is reported", async () => {
  const one = fc.constantFrom;
  const row = fc.record({
    width: fc.integer({ min: 1, max: 20 }),
    slip: one(0, 0, 0, 0, -1, 1, 7),
    type: one(
      "AN",
      "N",
      "D",
      "H",
      "E",
      "X",
      "",
      "Booléen",
      "S9(3)",
      "9(2)V99",
      "9(4).99",
      "X(2)",
      "NUMBER(5,2)",
      "V9(17)",
    ),
    length: one(undefined, undefined, undefined, "", "9(3)", "S9(4)", "X(3))", "0", "variable", "6,2"),
    format: one("", "", "99.999", "999999", "S999", "AAAAMMJJ", "JJ/MM/AA", "HH:MM", "ISO 8601", "JJMM", "XX", "?"),
    mandatory: one("O", "N", "M", "C", "", "?"),
    comment: one(
      "",
      "Toujours A",
      "= 01",
      "'7'",
      "A : un B : deux",
      "O = oui N = non",
      "1, 22, 333",
      "3 décimales",
      "Ex : 1.25",
      "Voir annexe 2",
      "Occurs 2 times",
    ),
  });
  const table = fc.record({
    title: one("", "En-tête", "Pied de page", "Corps", "Enregistrement 1", "toString"),
    rows: fc.array(row, { minLength: 1, maxLength: 5 }),
  });
  const prose = one(
    "",
    "Le séparateur est la virgule.",
    "Le séparateur décimal est la virgule.",
    "Les lignes sont de longueur fixe.",
  );
  await fc.assert(
    fc.asyncProperty(
      prose,
      fc.array(table, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      async (intro, tables, hasPositions) => {
        const lines = [intro];
        const labels = new Map();
        for (const { title, rows } of tables) {
          lines.push(
            "",
            title,
            `N° | Nom | Type | Longueur | Format | Obligatoire | Commentaire${hasPositions ? " | Position" : ""}`,
          );
          let start = 1;
          for (const [index, { width, slip, type, length = width, format, mandatory, comment }] of rows.entries()) {
            const position = hasPositions
              ? [`${index === 0 ? 1 : Math.max(2, start + slip)} à ${start + width - 1}`]
              : [];
            labels.set(`Donnée ${lines.length + 1}x`, lines.length + 1);
            lines.push(
              [index + 1, `Donnée ${lines.length + 1}x`, type, length, format, mandatory, comment, ...position].join(
                " | ",
              ),
            );
            start += width;
          }
        }
        const guide = pasted(...lines);
        expect(await listed(guide), guide).toHaveLength(tables.length);
        const results = await Promise.all(tables.map((_, index) => attempted(guide, { tables: [index + 1] })));
        const messages = results.flatMap((result) => result.messages);
        expect(
          results.flatMap(({ problems }) => problems),
          guide,
        ).toEqual([]);
        const leftOut = messages.map((message) => Number(/^guide:(\d+): the row .*left out/.exec(message)?.[1]));
        const fields = JSON.stringify(results.map(({ yaml }) => parse(yaml)));
        expect(
          [...labels].filter(([label, line]) => !fields.includes(`"${label}"`) && !leftOut.includes(line)),
          [...lines, ...messages].join("\n"),
        ).toEqual([]);
      },
    ),
    { numRuns: 40 * effort, endOnFailure: true },
  );
});
