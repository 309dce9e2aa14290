import { decode, validate } from "gazflux";
import { describe, expect, test } from "vitest";
import { brief, edited, NOTF_LINE, notf, REJJ_LINE, REJJ_LINE_35, rejj } from "../support/fluxes.js";

const diagnosed = async (source, options) => brief((await validate(source, options)).diagnostics);
const commented = (comment) => edited(NOTF_LINE, { 2: comment });
const comments = async (source) => (await decode(source)).records.map((record) => record.commentaireFournisseur);

describe("encodings", () => {
  test("Windows-1252 has its own characters between 0x80 and 0x9f", async () => {
    const line = commented("\x80 \x9c \x92 \xe9");
    expect(await comments(Buffer.from(notf([line, line]), "latin1"))).toEqual(["€ œ ’ é", "€ œ ’ é"]);
  });

  test("a line is Windows-1252 as a whole if any of it is not UTF-8", async () => {
    const line = edited(NOTF_LINE, { 1: "\xc3\xa9", 2: "\xe9" });
    expect((await decode(Buffer.from(notf([NOTF_LINE, line]), "latin1"))).records[1].identifiantPdl).toBe("Ã©");
  });

  test("Windows-1252 is a warning only after UTF-8, however late", async () => {
    const [utf8, legacy] = [commented("\xc3\xa9"), commented("\xe9")];
    const padding = Array(6000).fill(NOTF_LINE);
    expect(await diagnosed(Buffer.from(notf([NOTF_LINE, utf8, ...padding, legacy]), "latin1"))).toEqual([
      "normalized@6005",
    ]);
    expect(await diagnosed(Buffer.from(notf([legacy, legacy, utf8]), "latin1"))).toEqual([]);
  });

  test("big-endian UTF-16", async () => {
    expect(await comments(Buffer.from(`\ufeff${notf([commented("é€")])}`, "utf16le").swap16())).toEqual(["é€"]);
  });
});

describe("lines", () => {
  test.each(["\n", "\r", "\r\r\n"])("%j ends one line", async (lineEnd) => {
    expect(
      await diagnosed(notf([NOTF_LINE, "", edited(NOTF_LINE, { 5: "x" })], { count: 2 }).replaceAll("\r\n", lineEnd)),
    ).toEqual(["invalid-date@5.5"]);
  });

  test("a normalization is reported once per kind and field, with its first line and a count", async () => {
    const line = edited(NOTF_LINE, { 5: "18/03/2024" });
    expect((await decode(notf([NOTF_LINE, line, line, line]))).warnings).toMatchObject([
      { line: 4, field: 5, count: 3, message: expect.stringContaining("day first") },
    ]);
  });

  test("a quoted line break is read even where the first line could end at a narrower width", async () => {
    const { width, records } = await decode(rejj([edited(REJJ_LINE, { 40: '"400\r\nm3/h"' })]));
    expect([width, records[0].debitMaximumCompteur]).toEqual([61, "400\nm3/h"]);
  });

  test("a quote that is never closed in a short line swallows nothing", async () => {
    expect(await validate(notf(['P1;"Cave', NOTF_LINE, NOTF_LINE]))).toMatchObject({
      recordCount: 2,
      diagnostics: [{ code: "field-count", line: 3 }],
    });
  });

  test("nor does one that a later line happens to close", async () => {
    const closing = edited(NOTF_LINE, { 2: 'Tuyau 2"' });
    expect(await validate(notf(['P1;"Cave', NOTF_LINE, closing]))).toMatchObject({ recordCount: 2, errorCount: 1 });
  });

  test("a missing functional header costs no record", async () => {
    expect(await validate(notf().replace("\r\nSTBGXXXX01\r\n", "\r\n"))).toMatchObject({
      valid: false,
      recordCount: 1,
      diagnostics: [{ code: "field-count", section: "functionalHeader" }],
    });
  });

  test("labels in another order stop the reading", async () => {
    const labels =
      "Identifiant PCE;Commentaire libre fournisseur;Indicateur segment clientèle;Identifiant du PDL;Date de perte du PCE;Date de la notification;Statut de la notification;Date du statut de la notification;Origine de la perte";
    expect(await validate(notf([labels, NOTF_LINE]))).toMatchObject({
      recordCount: 0,
      diagnostics: [{ code: "column-names", line: 3 }],
    });
  });
});

describe("the end of a file", () => {
  test("a value that the cut may have shortened is not delivered", async () => {
    const text = rejj([edited(REJJ_LINE_35, { 35: "REF-12345" })]);
    expect(await validate(text.slice(0, text.indexOf("REF-12345") + 6))).toMatchObject({
      recordCount: 0,
      rejectedCount: 1,
    });
  });

  test.each([
    [";1;;EO", ["missing-footer@4"]],
    [";1;;FIN\r\n", ["unknown-code@4.4"]],
    [";1;EOF\r\n", ["field-count@4"]],
    [";x;;EOF\r\n", ["invalid-number@4.2"]],
    [";1;;eof", ["normalized@4.4"]],
  ])("a footer that ends in %j", async (ending, expected) => {
    expect(await diagnosed(notf().replace(";1;;EOF\r\n", ending))).toEqual(expected);
  });

  test("a full report counts the rest, and still says that the file was cut", async () => {
    const report = await validate(notf(Array(50).fill("x")).replace(/.*EOF/, ""), { maxDiagnostics: 10 });
    expect(report).toMatchObject({ errorCount: 51, omittedCount: 41, diagnostics: { length: 10 } });
    expect(report.diagnostics.at(-1).code).toBe("missing-footer");
  });
});

describe("rules", () => {
  // 24 = 1100 − 1000 within 1; 27 = 100 × 1.05 within 1 + 1.05 + 0.05; 29 = 105 × 11.4 within 1 + 11.4 + 0.0525.
  test.each([
    [{ 14: "1101" }, []],
    [{ 14: "1102" }, ["rule@3.24"]],
    [{ 14: "1102", 6: "10" }, []],
    [{ 27: "107", 29: "1220" }, []],
    [{ 27: "108", 29: "1231" }, ["rule@3.27"]],
    [{ 29: "1209" }, []],
    [{ 29: "1210" }, ["rule@3.29"]],
    [{ 29: "1210", 22: "2" }, []],
    [{ 14: "50", 18: "9999950", 41: "O" }, []],
    [{ 41: "O" }, ["rule@3.24"]],
    [{ 14: "90071992547410033", 18: "90071992547409931" }, ["rule@3.24"]],
    [{ 41: "" }, ["required@3.41"]],
  ])("REJJ with %j", async (changes, expected) => {
    expect(await diagnosed(rejj([edited(REJJ_LINE, changes)]))).toEqual(expected);
  });

  test("the message shows the figures and the expected value", async () => {
    expect((await decode(rejj([edited(REJJ_LINE, { 29: "2000" })]))).warnings[0].message).toMatch(
      /2000, but 1197 ± 12.4525 is expected \(105 × 11.4/,
    );
  });

  test("a file's name is checked only if it has the guide's shape", async () => {
    expect(await diagnosed(notf(), { name: "in/NOTF_00001_01-0_STBG_STBGXXXX02_202501020630_000001.ZIP" })).toEqual([
      "name-mismatch@1",
    ]);
    expect(await diagnosed(notf(), { name: "export.csv" })).toEqual([]);
  });
});

test.each([
  ["%PDF-1.7", /PDF/],
  [`<html>${"x".repeat(100_000)}`, /web page/],
  [`${"title\n".repeat(20)}${notf()}`, /first 20 lines/],
  [notf().replaceAll("NOTF", "RE6M"), /RE6M.*the "as" option/],
  [Buffer.from(notf(), "utf16le"), /UTF-16/],
])("what is no known flux is named (%#)", async (source, message) => {
  expect((await validate(source)).diagnostics).toMatchObject([
    { code: "unknown-flux", message: expect.stringMatching(message) },
  ]);
});
