import { stringify } from "csv-stringify/sync";
import { describe, expect, test } from "vitest";
import { read, root } from "../../support/files.js";
import { codesOf, imported, pasted, rowsOf } from "../../support/guides.js";
import { generated } from "../../support/specs.js";

const guide = read(root, "test/fixtures/guides/messy.txt");
const cells = guide.split("\n").map((line) => [...line.split("\t"), ...Array(9).fill("")].slice(0, 9));

describe.each([
  ["pasted text", guide],
  ["a spreadsheet's CSV", stringify(cells, { delimiter: ";", record_delimiter: "windows", bom: true })],
  ["CSV with commas", stringify(cells)],
])("from %s", async (_, text) => {
  const { yaml, messages, spec } = await imported(text);

  test("every field is read", () => {
    expect(
      Object.values(spec.body.fields).map(({ name, type, length, format, mandatory }) =>
        [name, type, length, format, mandatory].filter(Boolean).join(" "),
      ),
    ).toEqual([
      "numero1erPoint AN X(13) O",
      "volumeFinPeriode N 9(17) O",
      "coefficient N 9(6) 99.999 N",
      "instant D 9(12) AAAAMMJJHHMM O",
      "qualite E X(1) N",
      "qualite2 AN X(1) N",
      "motif AN X(3) N",
      "sujet AN X(3) N",
      "montant N 9(10) N",
      "champ10 AN N",
      "champConstructor H 9(4) HHmm N",
      "mois D 9(6) MMAAAA N",
      "etat AN X(6) O",
    ]);
    expect(spec).toMatchObject({
      retention: "2 months",
      body: { fields: { 2: { unit: "m3" }, 9: { decimals: "2" }, 12: { unused: true } } },
    });
  });

  test("and every plain code list", () => {
    expect(spec.codes).toEqual({
      Qualite: { values: { M: "mesuré", E: "estimé" } },
      Qualite2: { values: { O: "oui", N: "non" } },
      Motif: { values: { "003": "Absent", 168: "Refus, écrit", "010": "Autre" } },
      Etat: { values: { OUVERT: "OUVERT", FERME: "FERME" } },
    });
  });

  test("each guess is a comment on its line, and is listed", () => {
    const commented = [...yaml.matchAll(/^ +(\d+): .* # guessed: /gm)].map(([, number]) => Number(number));
    expect(commented).toEqual([1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 13]);
    expect([
      ...new Set(messages.flatMap((message) => /^guide:\d+: body (\d+)/.exec(message)?.[1] ?? []).map(Number)),
    ]).toEqual(commented);
  });

  test("the table about the file's name is reported", () => {
    expect(messages).toContainEqual("guide:5: table 1 was left out: it seems to describe the file's name");
  });

  test("the spec generates as it stands", async () => {
    const { decodeRecord } = await generated({ "a.yaml": yaml }, "a");
    expect(decodeRecord("P;1;;202401010000;;O;003;;1.50;;;;FERME")).toMatchObject({
      volumeFinPeriode: 1n,
      qualite2: true,
      motif: "003",
      montant: 1.5,
    });
  });
});

const HEADING = "N° | Nom | Type | Longueur | Obligatoire | Valeur | Commentaire";

describe("line breaks inside pasted cells", () => {
  test("in the last cell, in another and in the heading", async () => {
    const { spec, messages } = await imported(
      pasted(
        "N° | Nom du",
        "champ | Type | Longueur | Obligatoire | Valeur | Commentaire",
        "1 | État | AN | X(6) | O | | Les états :",
        "OUVERT",
        "FERME",
        "Un compteur fermé peut rouvrir.",
        "2 | Qualité",
        "de l'index | AN | X(1) | N | M : mesuré",
        "E : estimé | Selon la relève",
        "3 | Sens | AN | X(1) | O | | Deux valeurs :",
        "D = débit",
        "C = crédit",
        "Fin du guide",
      ),
    );
    expect(rowsOf(spec.body)).toEqual([
      "État | AN | X(6) | O",
      "Qualité de l'index | AN | X(1) | N",
      "Sens | AN | X(1) | O",
    ]);
    expect(Object.values(spec.body.fields).map((field) => codesOf(spec, field))).toEqual([
      ["FERME", "OUVERT"],
      ["E", "M"],
      ["C", "D"],
    ]);
    expect(messages).toContain("guide:3: body 1, État: its cells were taken to go on to line 6");
  });

  test.each(["\t", ",", ";"])("in quotes, with %j between the cells and after the last", async (delimiter) => {
    const rows = [
      HEADING.split(" | "),
      ["1", "Sens", "AN", "1", "O", "D = débit\nC = crédit", ""],
      ["2", "État", "AN", "1", "O", "", ""],
    ];
    const { spec } = await imported(
      stringify(
        rows.map((row) => [...row, ""]),
        { delimiter },
      ),
    );
    expect(spec.codes).toEqual({ Sens: { values: { D: "débit", C: "crédit" } } });
  });

  test("the short rows of an annex are not the pieces of one row", async () => {
    const codes = Array.from({ length: 20 }, (_, index) => String(10 + 2 * index));
    const { spec } = await imported(
      pasted(
        HEADING,
        "1 | Raison | AN | X(2) | O | | Voir le tableau des raisons",
        "Tableau des raisons",
        ...codes.map((code) => `${code} | Raison ${code}`),
      ),
    );
    expect(codesOf(spec, spec.body.fields[1])).toEqual(codes);
  });
});

describe("nothing is dropped in silence", () => {
  test("rows from 1,000 on", async () => {
    const rows = Array.from({ length: 1200 }, (_, index) => `${index + 1} | Champ ${index + 1} | AN | X(2) | N | |`);
    const { spec } = await imported(pasted(HEADING, ...rows));
    expect(rowsOf(spec.body, "label")).toEqual(rows.map((_, index) => `Champ ${index + 1}`));
  });

  test.each([
    [
      "a row with no number between two that follow",
      " | Groupe | AN | X(9) | N | |",
      /^guide:3: the row "Groupe" was left out/,
    ],
    ["a row that is no field", "voir | plus bas | | | | |", /^guide:3: the row "voir plus bas" is no field/],
    ["a subtitle", " | Ajouts | | | | |", /"Ajouts" \(line 3\) was taken for a subtitle/],
  ])("%s", async (_, row, message) => {
    const { spec, messages, yaml } = await imported(
      pasted(HEADING, "1 | Un | AN | X(1) | O | |", row, "2 | Deux | AN | X(2) | O | |"),
    );
    expect(rowsOf(spec.body, "label")).toEqual(["Un", "Deux"]);
    expect(messages).toContainEqual(expect.stringMatching(message));
    expect(yaml).toContain("line 3");
  });

  test("an annex's row that holds no plain code leaves its list open", async () => {
    const { spec, messages } = await imported(
      pasted(
        HEADING,
        "1 | Motif | AN | X(2) | O | | Cf. tableau « Motifs »",
        "",
        "Tableau « Motifs »",
        "Code | Libellé",
        "01 | Absent",
        "10 à 19 | Refus",
        "20 | Autre",
      ),
    );
    expect(spec.codes.Motif).toEqual({ open: true, values: { "01": "Absent", 20: "Autre" } });
    expect(messages).toContainEqual(expect.stringContaining('"10 à 19 Refus" (line 7)'));
  });
});

test.each([
  [
    "spaces",
    `Name       Columns   Type
---------------------------
Station       1-11   Character
Year of      12-15   Integer
record`,
  ],
  [
    "drawn lines",
    `+---------+---------+-----------+
| Name    | Columns | Type      |
+=========+=========+===========+
| Station | 1-11    | Character |
+---------+---------+-----------+
| Year of | 12-15   | Integer   |
| record  |         |           |
+---------+---------+-----------+`,
  ],
])("a table set out with %s", async (_, text) => {
  const { spec } = await imported(text);
  expect(rowsOf(spec.body, "label type length position")).toEqual([
    "Station | AN | X(11) | 1",
    "Year of record | N | 9(4) | 12",
  ]);
});

test.each([
  ["Windows-1252", (text) => Buffer.from(text.replace("’", "\x92"), "latin1")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["decomposed accents and CRLF", (text) => text.normalize("NFD").replaceAll("\n", "\r\n")],
])("a text in %s", async (_, save) => {
  const { spec } = await imported(save(pasted(HEADING, "1 | Qualité de l’index | AN | X(1) | O | |")));
  expect(rowsOf(spec.body)).toEqual(["Qualité de l’index | AN | X(1) | O"]);
});

test.each([
  ["Code<sup>1, 2</sup>", "Code"],
  ["Code<sup>(a)(b)</sup>", "Code"],
  ["Code<sup>iv</sup>", "Code"],
  ["Code<sup>†</sup>", "Code"],
  ["Code <sup>banque</sup>", "Code banque"],
])("the label %s is %s: a raised word is no footnote's mark", async (written, label) => {
  const { spec } = await imported(pasted(HEADING, `1 | ${written} | AN | X(1) | O | |`));
  expect(rowsOf(spec.body, "label")).toEqual([label]);
});

test("a guide's text stays text in the YAML", async () => {
  const label = "a: {b} #c, 'd' \"e\" *f &g";
  const { spec } = await imported(
    pasted(
      HEADING,
      `1 | ${label} | ?\u2028x: 1 | X(1) | O | |`,
      "2 | null | AN | X(1) | O | |",
      "x\u0085y: 2 | z | | | | |",
    ),
  );
  expect(rowsOf(spec.body, "label")).toEqual([label, "null"]);
  expect(Object.keys(spec)).toEqual(["dialect", "body"]);
});
