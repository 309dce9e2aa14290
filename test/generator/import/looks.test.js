// What a guide says by how it looks: hidden, struck out, ticked, or shown as a date.

import { expect, test } from "vitest";
import { attempted, codesOf, imported, rowsOf, workbookOf, zipOf } from "../../support/guides.js";
import { pdfOf, printTable, rawPdf } from "../../support/pdf.js";

const HEADING = ["Name", "Length", "Required"];

function expectFieldsAndNotices({ spec, messages }, ...notices) {
  expect(rowsOf(spec.body, "label mandatory")).toEqual(["Ticked | O", "Empty | N", "Boxed | O", "Unboxed | N"]);
  for (const notice of notices) expect(messages).toContainEqual(expect.stringContaining(`${notice}, and was left out`));
}

test("Word", async () => {
  const run = (text, properties = "") => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
  const row = (cells, { row = "", paragraph = "" } = {}) =>
    `<w:tr><w:trPr>${row}</w:trPr>${cells.map((one) => `<w:tc><w:p><w:pPr>${paragraph}</w:pPr>${one.startsWith("<") ? one : run(one)}</w:p></w:tc>`).join("")}</w:tr>`;
  const box = (state) =>
    `<w:r><w:fldChar><w:ffData><w:checkBox><w:default w:val="0"/>${state}</w:checkBox></w:ffData></w:fldChar></w:r>`;
  const rows = [
    row(HEADING),
    row(["Ticked", "1", '<w:r><w:sym w:font="Wingdings" w:char="F0FE"/></w:r>']),
    row(["Old", "2", "Y"], { paragraph: '<w:pStyle w:val="Dropped"/>' }),
    row([
      run("Empty", '<w:rStyle w:val="Struck"/><w:strike w:val="0"/>'),
      "1",
      run("o", '<w:rFonts w:ascii="Wingdings"/>'),
    ]),
    row(["Older", "3", "Y"].map((text) => run(text, '<w:rStyle w:val="Struck"/>'))),
    row(["Secret", "4", "Y"], { row: "<w:hidden/>" }),
    row(["Boxed", "1", box("<w:checked/>")]),
    row(["Unboxed", "1", box("")]),
  ];
  const guide = zipOf({
    "word/document.xml": `<w:document><w:body><w:tbl>${rows.join("")}</w:tbl></w:body></w:document>`,
    "word/_rels/document.xml.rels":
      '<Relationships><Relationship Type="r/styles" Target="styles.xml"/></Relationships>',
    "word/styles.xml": `<w:styles><w:style w:styleId="Struck"><w:rPr><w:strike/></w:rPr></w:style>
      <w:style w:styleId="Dropped"><w:basedOn w:val="Struck"/></w:style></w:styles>`,
  });
  expectFieldsAndNotices(
    await imported(guide),
    '"Old 2 Y" is struck out',
    '"Older 3 Y" is struck out',
    '"Secret 4 Y" is hidden',
  );
});

const text = (value, style = 0) => `<c s="${style}" t="inlineStr"><is><t>${value}</t></is></c>`;
const row = (cells, attributes = "") =>
  `<row ${attributes}>${cells.map((cell) => (cell.startsWith("<") ? cell : text(cell))).join("")}</row>`;
const STYLES = `<styleSheet><fonts><font/><font><name val="Wingdings"/></font><font><strike/></font></fonts>
  <cellXfs><xf/><xf fontId="1"/><xf fontId="2"/><xf numFmtId="14"/></cellXfs></styleSheet>`;

test("Excel", async () => {
  const rows = [
    row([...HEADING, "Size"]),
    row(["Ticked", "1", text("þ", 1), "9"]),
    row(["Empty", "1", text("o", 1)]),
    row(["Old", "2", "Y"].map((value) => text(value, 2))),
    row(["Secret", "4", "Y"], 'hidden="1"'),
    row(["Boxed", "1", "☒"]),
    row(["Unboxed", "1", "☐"]),
  ];
  const sheet = `<worksheet><cols><col min="4" max="4" hidden="1"/></cols><sheetData>${rows.join("")}</sheetData></worksheet>`;
  const result = await imported(workbookOf({ S: [] }, { "xl/S.xml": sheet, "xl/styles.xml": STYLES }));
  expectFieldsAndNotices(result, '"Old 2 Y" is struck out', '"Secret 4 Y" is hidden', '"Size" is hidden');
});

// 1 January 2024 is day 45,292 from 1900, and day 43,830 from 1904.
test.each([
  ["", 45292],
  ['<workbookPr date1904="1"/>', 43830],
])("a workbook's dates, with %j", async (properties, day) => {
  const rows = [
    row(["Name", "Length", "Values"]),
    row(["Start", "10", `<c s="3"><v>${day}</v></c>`], 'hidden="1"'),
    row(["End", "10"]),
  ];
  const guide = workbookOf(
    { S: [] },
    {
      "xl/workbook.xml": `<workbook>${properties}<sheets><sheet name="S" r:id="S"/></sheets></workbook>`,
      "xl/S.xml": `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`,
      "xl/styles.xml": STYLES,
    },
  );
  expect((await imported(guide)).messages).toContainEqual(expect.stringContaining('"Start 10 01/01/2024"'));
});

test("HTML", async () => {
  const result = await imported(`<html><style><!-- tr.old td, p::before { text-decoration: line-through }
    @media print { td { display: none } } .gone { display: none } .sym { font-family: Wingdings } --></style>
    <div class=gone><table><tr><th>Name<th>Length<th>Required
    <tr><td>Ticked<td>1<td><font face=Wingdings>þ</font>
    <tr><td>Empty<td>1<td class=sym>o
    <tr class=old><td>Old<td>2<td>Y
    <tr style="text-decoration: line-through"><td>Older<td>3<td>Y
    <tr class=gone><td>Secret<td>4<td>Y
    <tr hidden><td>Unseen<td>5<td>Y
    <tr><td>Boxed<td>1<td><input type=checkbox checked>
    <tr><td>Unboxed<td>1<td><input type=checkbox></table></div>`);
  expectFieldsAndNotices(
    result,
    '"Old 2 Y" is struck out',
    '"Older 3 Y" is struck out',
    '"Secret 4 Y" is hidden',
    '"Unseen 5 Y" is hidden',
  );
});

test("a symbol that is not known is reported, and a box before a code is a bullet", async () => {
  const { spec, messages } = await imported(
    "Name\tLength\tRequired\tValues\nSide\t1\t\uf04a\t\uf06f D : debit \uf06f C : credit",
  );
  expect(messages).toContainEqual(expect.stringContaining("unknown mandatory flag"));
  expect(codesOf(spec, spec.body.fields[1])).toEqual(["C", "D"]);
});

const TABLE = `BT /Text 9 Tf 40 500 Td (Name) Tj 100 0 Td (Length) Tj 100 0 Td (Required) Tj
  -200 -14 Td (Ticked) Tj 100 0 Td (1) Tj 100 0 Td /Other 9 Tf <FE> Tj /Text 9 Tf
  -200 -14 Td (Empty) Tj 100 0 Td (1) Tj 100 0 Td /Other 9 Tf <6F> Tj ET`;

test("Wingdings in a PDF", async () => {
  const font = "<< /Subtype /TrueType /BaseFont /Wingdings-Regular /Encoding /WinAnsiEncoding >>";
  expect(rowsOf((await imported(rawPdf(TABLE, font))).spec.body, "label mandatory")).toEqual([
    "Ticked | O",
    "Empty | N",
  ]);
});

test("a PDF whose font needs a CMap is refused", async () => {
  const font = `<< /Subtype /Type0 /BaseFont /HeiseiMin-W3 /Encoding /UniJIS-UCS2-H /DescendantFonts [<< /Subtype /CIDFontType0
    /BaseFont /HeiseiMin-W3 /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >>
    /FontDescriptor << /FontName /HeiseiMin-W3 /Flags 6 >> >>] >>`;
  await expect(attempted(rawPdf(TABLE, font))).rejects.toThrow("page 1 has a font that needs a CMap");
});

test("a text that runs out of its cell, out of sight, is still that cell's", async () => {
  const guide = pdfOf((pdf) => {
    const rows = [
      ["Name", "Remarks", "Position", "Type"],
      ["Total", "", "1-8", "N"],
      ["Code", "", "9-9", "AN"],
    ];
    printTable(pdf, rows, [60, 60, 60, 60]);
    pdf.save().rect(100, 78, 60, 18).clip().text("The sum of all the lines of the invoice: 6+2", 104, 82).restore();
  });
  expect(rowsOf((await imported(guide)).spec.body, "length")).toEqual(["9(6)V9(2)", "X(1)"]);
});

test("text that a PDF draws as pictures is reported", async () => {
  const dot = Buffer.from(
    "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAAAAABX3VL4AAAAC0lEQVR4nGNgAAEAAAYAAf6MZ8gAAAAASUVORK5CYII=",
    "base64",
  );
  const guide = pdfOf((pdf) => {
    printTable(pdf, [HEADING, ["Meter", "1", "Y"], ["Dial", "2", "N"], ["Side", "2", "N"]], [200, 60, 60]);
    for (const y of [82, 100, 118]) pdf.image(dot, 100, y, { width: 80, height: 10 });
  });
  expect((await imported(guide)).messages).toContainEqual(expect.stringContaining("drawn as pictures"));
});
