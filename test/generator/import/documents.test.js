import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../support/files.js";
import { codesOf, imported, rowsOf, zipOf } from "../../support/guides.js";

test.each(["txt", "docx", "libreoffice.pdf", "chromium.pdf", "weasyprint.pdf"])(
  "meters.%s gives its guide's table",
  async (kind) => {
    const { spec } = await imported(readFileSync(join(root, `test/fixtures/guides/meters.${kind}`)));
    expect(spec).toMatchObject({ title: "POSES DE COMPTEURS", retention: "30 days", dialect: { separator: "|" } });
    expect(rowsOf(spec.body, "label type length unit format mandatory")).toEqual([
      "Identifiant du point de livraison chez le distributeur | AN | X(14) | O",
      "Date et heure de la pose | D | 9(12) | AAAAMMJJHHMM | O",
      "Motif de la pose | AN | X(3) | O",
      "Index lu sur le 1er cadran | N | 9(9) | m³ | O",
      "Qualité de l'index | E | X(1) | O",
      "Coefficient de conversion | N | 9(6) | 99.999 | N",
      "État du compteur | AN | X(7) | O",
      "Auto-relève permise | AN | X(1) | N",
      "Numéro de série du compteur déposé | AN | X(16) | N",
      "Heure d'arrivée du technicien | H | 9(4) | HHmm | N",
      "Écart constaté | N | S9(6) | kWh | N",
      "Réserve | AN | X(10) | N",
    ]);
    expect(Object.values(spec.codes).map(({ values }) => values)).toEqual([
      { "001": "Première pose", "020": "Remplacement d'un compteur en panne", 168: "Changement de calibre" },
      { M: "mesuré", E: "estimé", C: "corrigé après une réclamation du client" },
      { OUVERT: "OUVERT", FERME: "FERME", DEPOSE: "DEPOSE" },
      { O: "oui", N: "non" },
    ]);
  },
);

const HEADING = ["N°", "Nom", "Type", "Longueur", "Obligatoire", "Valeurs"];

describe("Word", () => {
  const run = (text, properties = "") => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
  const paragraph = (content) => `<w:p>${content.startsWith("<") ? content : run(content)}</w:p>`;
  const cell = (content, properties = "") =>
    `<w:tc><w:tcPr>${properties}</w:tcPr>${content.startsWith("<w:tbl>") ? content : content.split("\n").map(paragraph).join("")}</w:tc>`;
  const row = (cells, properties = "") =>
    `<w:tr><w:trPr>${properties}</w:trPr>${cells.map((one) => (one.startsWith("<w:tc>") ? one : cell(one))).join("")}</w:tr>`;
  const table = (...rows) => `<w:tbl>${rows.join("")}</w:tbl>`;
  const docx = (body) =>
    zipOf({ "word/document.xml": `<w:document xmlns:w="w"><w:body>${body}</w:body></w:document>` });

  test("tracked changes are accepted, and struck-out text is reported", async () => {
    const changed = `<w:del><w:r><w:delText>X(5)</w:delText></w:r></w:del><w:ins>${run("X(8)")}</w:ins>`;
    const { spec, messages } = await imported(
      docx(
        table(
          row(HEADING),
          row([
            "1",
            `<w:moveFrom>${run("Ancien ")}</w:moveFrom>${run("Code")}${run("caché", "<w:vanish/>")}`,
            "AN",
            changed,
            "O",
            "",
          ]),
          row(["2", "Supprimé", "AN", "X(1)", "O", ""], "<w:del/>"),
          row([
            "2",
            run("Index", '<w:strike w:val="0"/>'),
            "N",
            run("12", "<w:strike/>") + run("9") + run("1", '<w:vertAlign w:val="superscript"/>'),
            "N",
            "",
          ]),
        ),
      ),
    );
    expect(rowsOf(spec.body)).toEqual(["Code | AN | X(8) | O", "Index | N | 9(9) | N"]);
    expect(messages).toContain('guide, table 1, row 4: "12" is struck out, and was left out');
  });

  test("merged cells, paragraphs, a nested table and numbers that Word counts itself", async () => {
    const [start, below] = [(text) => cell(text, '<w:vMerge w:val="restart"/>'), cell("", "<w:vMerge/>")];
    const { spec } = await imported(
      docx(
        table(
          row(HEADING),
          row([cell("Corps du fichier", '<w:gridSpan w:val="6"/>')]),
          row([start(""), start("Sens"), start("AN"), start("1"), start("O"), "D = débit"]),
          row([below, below, below, below, below, "C = crédit"]),
          row(["", "Qualité\nde l'index", below, "1", "N", "M : mesuré\nE : estimé"]),
          row(["", "Motif", "AN", "2", "N", table(row(["01", "Absent"]), row(["02", "Refus"]))]),
          row(["", cell("Réserve", '<w:gridSpan w:val="2"/>'), "10", "N", ""]),
        ),
      ),
    );
    expect(rowsOf(spec.body)).toEqual([
      "Sens | AN | X(1) | O",
      "Qualité de l'index | AN | X(1) | N",
      "Motif | AN | X(2) | N",
      "Réserve | AN | X(10) | N",
    ]);
    expect([1, 2, 3].map((number) => codesOf(spec, spec.body.fields[number]))).toEqual([
      ["C", "D"],
      ["E", "M"],
      ["01", "02"],
    ]);
  });
});

test("Excel: several sheets, numbers as they are shown, merged cells", async () => {
  const cell = (value, reference) => {
    if (typeof value === "string") return value && `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
    const { v, s = 0, t = "n" } = typeof value === "number" ? { v: value } : value;
    return `<c r="${reference}" s="${s}" t="${t}"><v>${v}</v></c>`;
  };
  const sheet = (rows, merged = "") =>
    `<worksheet><sheetData>${rows
      .map(
        (cells, row) =>
          `<row r="${row + 3}">${cells.map((value, column) => cell(value, `${"BCDEFGH"[column]}${row + 3}`)).join("")}</row>`,
      )
      .join("")}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  const sheets = ["Champs", "Ancienne version", "Tableau des motifs"];
  const relation = (type, path, id = type) => `<Relationship Id="${id}" Type="r/${type}" Target="${path}"/>`;
  const { spec, messages } = await imported(
    zipOf({
      "xl/workbook.xml": `<workbook><sheets>${sheets.map((name, index) => `<sheet name="${name}" r:id="s${index}" state="${index === 1 ? "hidden" : "visible"}"/>`).join("")}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": `<Relationships>${sheets.map((_, index) => relation("worksheet", `/xl/${index}.xml`, `s${index}`)).join("")}${relation("styles", "styles.xml")}${relation("sharedStrings", "strings.xml")}</Relationships>`,
      "xl/styles.xml":
        '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>',
      "xl/strings.xml":
        '<sst><si><r><t>PCS</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>(1)</t></r></si></sst>',
      "xl/0.xml": sheet(
        [
          [...HEADING, "Format"],
          [1, { t: "s", v: 0 }, "N", 6, "O", "", { v: "99.998999999999995" }],
          [2, "Séquence", "", 12, "", "", 999999999999],
          [3, "Motif", "AN", 3, "N", "Voir le tableau des motifs"],
        ],
        '<mergeCell ref="D4:D5"/><mergeCell ref="F4:F5"/>',
      ),
      "xl/1.xml": sheet([HEADING, [1, "Ancien", "AN", 1, "O"]]),
      "xl/2.xml": sheet([
        ["Code", "Libellé"],
        [{ v: 3, s: 1 }, "Absent"],
        [{ v: 168, s: 1 }, "Refus"],
      ]),
    }),
  );
  expect(rowsOf(spec.body)).toEqual([
    "PCS | N | 9(6) | 99.999 | O",
    "Séquence | N | 9(12) | 999999999999 | O",
    "Motif | AN | X(3) | N",
  ]);
  expect(codesOf(spec, spec.body.fields[3])).toEqual(["003", "168"]);
  expect(messages).toContain('guide, sheet "Ancienne version": this sheet is hidden, and was left out');
});

test("HTML: a table inside the page's own, with a heading of two rows and merged cells", async () => {
  const { spec, messages } = await imported(`<!DOCTYPE html><script>"<table>"</script><table><tr><td>Menu<td><table>
<tr><th rowspan=2>Rang<th rowspan=2>Libell&eacute;<th colspan=2>Position<th rowspan=2>Nat.<th rowspan=2>O/F<th rowspan=2>Observations
<tr><th>Déb.<th>Fin
<tr><td rowspan=2>1<td rowspan=2>Sens<sup>(1)</sup><td rowspan=2>1<td rowspan=2>1<td rowspan=3>A<td rowspan=2>O<td>D : débit
<tr><td>C : crédit
<tr><td>2<td><p>Nom du<p>client<td>2<td>9<sup>2</sup><td>F<td><del>ancien</del></table></table>`);
  expect(rowsOf(spec.body, "label length position mandatory")).toEqual([
    "Sens | X(1) | 1 | O",
    "Nom du client | X(8) | 2 | N",
  ]);
  expect(codesOf(spec, spec.body.fields[1])).toEqual(["C", "D"]);
  expect(messages).toEqual([
    'guide:6: "ancien" is struck out, and was left out',
    expect.stringContaining("guide:4: body 1, Sens: its codes come from the text beside it"),
    "guide:6: body 2, Nom du client: taken for personal data, by its label",
  ]);
});

test("Markdown: emphasis, escapes and footnotes go, a row of dashes may be short, and each row keeps its line", async () => {
  const { spec, messages } = await imported(`# Fields

Values are separated
by commas.

Name | Type | Size | Required | Values
:-- | :-: | --: | ---
**Side**[^1] | \`AN\` | 1 | Yes | D = Debit<br>C = Credit
In \\| out | text | 2-4 | No |
`);
  expect(spec.dialect).toEqual({ separator: "," });
  expect(rowsOf(spec.body)).toEqual(["Side | AN | X(1) | O", "In | out | AN | X(4) | N"]);
  expect(codesOf(spec, spec.body.fields[1])).toEqual(["C", "D"]);
  expect(messages).toEqual([
    'guide:8: dialect: the separator is taken from "Values are separated by commas."',
    expect.stringContaining("guide:8: body 1, Side: its codes come from the text beside it"),
    'guide:9: body 2, In | out: length "2-4" taken for X(4)',
  ]);
});
