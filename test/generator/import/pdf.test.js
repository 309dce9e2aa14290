import fc from "fast-check";
import { expect, test } from "vitest";
import { codesOf, imported, rowsOf } from "../../support/guides.js";
import { borders, pdfOf, printTable } from "../../support/pdf.js";
import { effort } from "../../support/properties.js";

const HEADING = ["N°", "Nom", "Type", "Longueur", "Format", "Obligatoire", "Commentaire"];
const WIDTHS = [26, 110, 34, 50, 76, 56, 190];
const WORDS = "du compteur relevé index de volume période client fournisseur demande la adresse tarif contrat".split(
  " ",
);

const words = (maxLength) => fc.array(fc.constantFrom(...WORDS), { maxLength }).map((some) => some.join(" "));
const field = fc.record({
  label: words(7).map((text) => `Valeur ${text}`.trim()),
  shape: fc.constantFrom(["AN", "X(12)", ""], ["N", "9(5)", ""], ["D", "9(8)", "AAAAMMJJ"], ["N", "9(6)", "99.999"]),
  mandatory: fc.constantFrom("O", "N"),
  comment: words(22).map((text) => text && `Selon ${text}`),
});
const style = fc.record({
  align: fc.constantFrom(0, 0.5),
  valign: fc.constantFrom(0, 0.5, 1),
  bottom: fc.integer({ min: 200, max: 540 }),
  repeatsHeading: fc.boolean(),
  cutsRows: fc.boolean(),
});

function onPage(pdf, page) {
  pdf.text("Guide des flux", 40, 25, { lineBreak: false }).text("Version 2", 500, 25, { lineBreak: false });
  pdf.text(`Diffusion restreinte, page ${page}`, 40, 570, { lineBreak: false });
}

test.each(Object.keys(borders))("any table reads the same over several pages, with %s for borders", async (border) => {
  await fc.assert(
    fc.asyncProperty(fc.array(field, { minLength: 22, maxLength: 30 }), style, async (fields, look) => {
      const rows = fields.map(({ label, shape, mandatory, comment }, index) => [
        `${index + 1}`,
        label,
        ...shape,
        mandatory,
        comment,
      ]);
      const { spec } = await imported(
        pdfOf((pdf) => printTable(pdf, [HEADING, ...rows], WIDTHS, { ...look, border, onPage })),
      );
      expect(rowsOf(spec.body)).toEqual(rows.map((cells) => cells.slice(1, 6).filter(Boolean).join(" | ")));
    }),
    { numRuns: 3 * effort, endOnFailure: true },
  );
});

const ROWS = [
  HEADING,
  ["Corps du fichier"],
  ["1", "Qualification de l'index", "AN", "X(1)", "", "O", "M : mesuré\nE : estimé"],
  ["2", "Date de relève", "D", "9(8)", "AAAAMMJJ", "N", "Après la qualification"],
];
const FIELDS = ["Qualification de l'index | AN | X(1) | O", "Date de relève | D | 9(8) | AAAAMMJJ | N"];

test("words that narrow columns break are mended, in the heading too", async () => {
  const { spec } = await imported(pdfOf((pdf) => printTable(pdf, ROWS, [20, 50, 30, 36, 49, 36, 120])));
  expect(rowsOf(spec.body)).toEqual(FIELDS);
  expect(codesOf(spec, spec.body.fields[1])).toEqual(["E", "M"]);
});

test("a grid of codes inside a table that has none", async () => {
  const rows = ROWS.with(2, ROWS[2].with(6, "Valeurs :\n\n"));
  const { spec } = await imported(
    pdfOf((pdf) => {
      printTable(pdf, rows, WIDTHS, { border: "lines between rows" });
      for (const [y, code, label] of [
        [110, "M", "Mesuré"],
        [122, "E", "Estimé"],
      ]) {
        pdf.rect(400, y, 30, 12).rect(430, y, 60, 12).stroke();
        pdf.text(code, 404, y + 3, { lineBreak: false }).text(label, 434, y + 3, { lineBreak: false });
      }
    }),
  );
  expect(rowsOf(spec.body)).toEqual(FIELDS);
  expect(codesOf(spec, spec.body.fields[1])).toEqual(["E", "M"]);
});

test("a table that is printed sideways, under a watermark and inside a frame", async () => {
  const sideways = (pdf) => {
    pdf.save().rotate(30).fontSize(60).text("PROJET", 150, 0, { lineBreak: false }).restore().fontSize(8);
    pdf.translate(0, 842).rotate(-90).rect(20, 20, 800, 550).stroke();
    printTable(pdf, ROWS, WIDTHS);
  };
  expect(rowsOf((await imported(pdfOf(sideways, { size: [595, 842] }))).spec.body)).toEqual(FIELDS);
});

test("a heading that runs upwards, a footnote's mark, a struck-out word and a merged cell", async () => {
  const { spec, messages } = await imported(
    pdfOf((pdf) => {
      const write = (text, x, y, size = 8) => pdf.fontSize(size).text(text, x, y, { lineBreak: false });
      for (const x of [40, 160, 200, 260, 280]) pdf.moveTo(x, 50).lineTo(x, 140).stroke();
      for (const y of [50, 100, 140]) pdf.moveTo(40, y).lineTo(280, y).stroke();
      pdf.moveTo(40, 120).lineTo(160, 120).moveTo(200, 120).lineTo(280, 120).stroke();
      for (const [text, x] of [
        ["Nom", 44],
        ["Type", 164],
        ["Longueur", 204],
      ])
        write(text, x, 70);
      pdf.save().rotate(-90, { origin: [266, 96] });
      write("Obligatoire", 266, 96).restore();
      for (const [text, x, y] of [
        ["Index brut", 44, 106],
        ["N", 164, 116],
        ["12", 204, 106],
        ["O", 266, 106],
        ["Volume", 44, 126],
        ["5", 204, 126],
        ["9", 220, 126],
        ["N", 266, 126],
      ])
        write(text, x, y);
      write("3", 213, 104, 5);
      pdf.moveTo(204, 129.5).lineTo(208.4, 129.5).stroke();
    }),
  );
  expect(rowsOf(spec.body)).toEqual(["Index brut | N | 9(12) | O", "Volume | N | 9(9) | N"]);
  expect(messages).toContain('guide, page 1: "5" is struck out, and was left out');
});

test("a page with no text, and text that a cell hides, are reported", async () => {
  const { messages } = await imported(
    pdfOf((pdf) => {
      printTable(pdf, ROWS, WIDTHS);
      pdf.save().rect(40, 300, 200, 12).clip().text("C : corrigé", 44, 320, { lineBreak: false }).restore();
      pdf.addPage().rect(40, 40, 500, 300).fill("gray");
    }),
  );
  expect(messages).toContainEqual(expect.stringMatching(/^guide, page 1: text that is out of sight.*"C : corrigé"/));
  expect(messages).toContainEqual(expect.stringMatching(/^guide, page 2: this page has no text/));
});
