import { decoder, encoder, recordEncoder, validator } from "gazflux/runtime";
import { describe, expect, test } from "vitest";
import { inChunks } from "../support/properties.js";
import { generated, table } from "../support/specs.js";

const FIXED = "dialect: { fixedWidth: true }";
const { specs } = await generated({
  "plain.yaml": table(
    [
      "type: AN, length: X(6)",
      "type: N, length: S9(3)",
      "type: D, format: JJMMAA",
      "type: N, format: 99.9",
      "type: AN, length: X(4)",
    ],
    FIXED,
  ),
  "marked.yaml": `${table(["type: AN, length: X(3), mandatory: O", "type: AN, length: X(9)"], FIXED)}
match: { flux: FX, distributor: GRD1, versions: [01] }
serviceHeader:
  fields:
    1: { name: flux, label: Flux, type: AN, length: X(2), mandatory: O }
    2: { name: grd, label: GRD, type: AN, length: X(8), mandatory: O }
    3: { name: version, label: Version, type: AN, length: X(2), mandatory: O }
  roles: { flux: flux, distributor: grd, version: version }
footer:
  fields:
    1: { name: end, label: End, type: E, length: X(3), mandatory: O, codes: End }
    2: { name: count, label: Count, type: N, length: 9(9), mandatory: O }
  roles: { endMark: end, count: count }
codes: { End: { values: { EOF: End } } }`,
});
const [marked, plain] = specs;
const LINE = " Dépôt-01231032401.5Cave";
const RECORD = { f1: " Dépôt", f2: -12, f3: "2024-03-31", f4: 1.5, f5: "Cave" };
const faultsOf = async (spec, source) =>
  (await validator(spec)(source)).diagnostics.map(({ code, field }) => `${code}${field ? ` ${field}` : ""}`);

test.each([
  [LINE, RECORD],
  ["a     +007      00.0    ", { f1: "a", f2: 7, f3: null, f4: 0, f5: null }],
  [`€😀œ${" ".repeat(17)}é   `, { f1: "€😀œ", f2: null, f3: null, f4: null, f5: "é" }],
  [LINE.normalize("NFD"), { ...RECORD, f1: RECORD.f1.normalize("NFD") }],
])("%j is read, and written back", async (line, record) => {
  expect(await decoder(plain)(`${line}\n`)).toMatchObject({ records: [record], warnings: [] });
  expect(recordEncoder(plain)(record)).toBe(line);
});

test.each([
  [" -12", -12],
  ["- 12", -12],
  ["  12", 12],
  ["0012", 12],
])("the number %j is read in silence", async (text, f2) => {
  expect(await decoder(plain)(`${LINE.replace("-012", text)}   \n`)).toMatchObject({ records: [{ f2 }], warnings: [] });
});

test.each([
  [LINE.slice(0, 22), ["normalized"]],
  [LINE.slice(0, 9), ["invalid-number 2", "normalized"]],
  [LINE.slice(0, 14), ["invalid-date 3", "normalized"]],
  [LINE.replace("-012", "-12 "), ["invalid-number 2"]],
  [LINE.replace("-012", "1234"), ["too-long 2"]],
  [`${LINE} x`, ["line-length"]],
])("%j gives %j", async (line, expected) => {
  expect(await faultsOf(plain, `${LINE}\n${line}\n`.replace(/é|ô/g, "e"))).toEqual(expected);
});

test("a non-breaking space in the padding is dropped, with a warning", async () => {
  expect(await decoder(plain)(`${LINE.replace("ôt", "\u00a0 ").replace("Cave", " \u00a0  ")}\n`)).toMatchObject({
    records: [{ f1: " Dép", f5: null }],
    warnings: [
      { code: "normalized", field: 1 },
      { code: "normalized", field: 5 },
    ],
  });
});

test("a line that was padded in bytes is refused where that shifts its values, and read where it does not", async () => {
  const { diagnostics } = await validator(plain)("Dépô-01231032401.5Cave\n");
  expect(diagnostics).toMatchObject([
    { code: "line-length", message: expect.stringMatching(/^22 characters, but 24.*bytes/) },
  ]);
  expect((await decoder(plain)("Depot -01231032401.5Clé\n")).records).toMatchObject([{ f2: -12, f5: "Clé" }]);
});

test.each([
  [{ f1: "a " }, /spaces after/],
  [{ f1: "a\nb" }, /line break/],
  [{ f5: "\u0301a" }, /accent with no letter/],
  [{ f1: "1234567" }, /does not fit the 6 characters/],
  [{ f2: 1234 }, /does not fit the 4 characters/],
  [{}, /blank/],
])("%j is not written, whatever is allowed", (record, message) => {
  expect(() => recordEncoder(plain)(record, { allow: ["too-long"] })).toThrow(message);
});

describe("a file with no line ends", () => {
  const lines = [LINE, LINE.replace("Dépôt", "Depot"), LINE.replace("Cave", "Côté")];
  const records = [RECORD, { ...RECORD, f1: " Depot" }, { ...RECORD, f5: "Côté" }];

  test.each([
    ["UTF-8", (text) => Buffer.from(text)],
    ["Windows-1252", (text) => Buffer.from(text, "latin1")],
    ["UTF-16, and a last line end", (text) => Buffer.from(`\ufeff${text}\r\n`, "utf16le")],
  ])("is read in %s, beyond the longest line and in any chunks", async (_, encode) => {
    const document = await decoder(plain)(inChunks(encode(lines.join("").repeat(2000)), [997, 1, 4096]));
    expect(document.warnings).toEqual([]);
    expect(document.records).toEqual(Array.from({ length: 2000 }, () => records).flat());
  });

  test("is read with decomposed accents", async () => {
    const { records: found } = await decoder(plain)(lines.join("").normalize("NFD"));
    expect(JSON.stringify(found).normalize("NFC")).toBe(JSON.stringify(records));
  });

  test("fails if it has no tags and lacks a character, which may be any", () =>
    expect(decoder(plain)(lines.join("").slice(0, -1), { onReject() {} })).rejects.toThrow(
      /23 characters instead of 24/,
    ));

  test("is not one record that is too long", async () => {
    expect(await faultsOf(plain, `${LINE}x`)).toEqual(["line-length"]);
  });
});

describe("with an envelope", () => {
  const lines = ["FXGRD1    01", "abcdef      ", "EOFrecord   ", "EOF000000002"];

  test.each(["\r\n", ""])("its header picks the spec, with %j between lines", async (lineEnd) => {
    expect(await decoder(specs)(lines.join(lineEnd))).toMatchObject({
      spec: "marked",
      records: [{ f1: "abc" }, { f1: "EOF", f2: "record" }],
      footer: { count: 2 },
    });
  });

  test("a file that stops early, or lacks a line, fails", async () => {
    expect(await faultsOf(marked, `${lines.slice(0, 3).join("\n")}\n`)).toEqual(["missing-footer"]);
    expect(await faultsOf(marked, lines.toSpliced(1, 1).join("\n"))).toEqual(["record-count 2"]);
  });

  test("a record that would be read as the footer is not written", () =>
    expect(encoder(marked)({ records: [{ f1: "EOF", f2: "000000001" }] })).rejects.toThrow(/taken for the footer/));
});

test.each([
  ["", /empty/],
  ["<!doctype html>\n<title>Login</title>\n", /web page/],
])("%j is no flux", (text, message) => expect(decoder(plain)(text)).rejects.toThrow(message));
