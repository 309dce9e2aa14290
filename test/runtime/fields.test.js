import { CodeList } from "gazflux/runtime";
import { describe, expect, test, vi } from "vitest";
import { codeKind } from "../../runtime/kinds/code.ts";
import { edited, faultsOf } from "../support/fluxes.js";
import { generated, legendFolder } from "../support/specs.js";

const legend = await generated(legendFolder, "test/legend");
const { fields } = legend.spec.body;
const BLANK = `x${";".repeat(fields.length - 1)}`;
const lineWith = (name, text) => edited(BLANK, { [fields.find((field) => field.name === name).number]: text });

function readField(name, text, options) {
  const warnings = [];
  const record = legend.decodeRecord(lineWith(name, text), {
    ...options,
    onWarning: ({ code }) => warnings.push(code),
  });
  return { value: record[name], warnings };
}

describe("a canonical value is read and written", () => {
  test.each([
    ["texte", "007", "007"],
    ["texte", "ééé😀é", "ééé😀é"],
    ["libre", 'Tuyau 2" cour', 'Tuyau 2" cour'],
    ["entier", "999", 999],
    ["signe", "-9999", -9999],
    ["grand", "-12345678901234567890", -12345678901234567890n],
    ["grandNombre", "9007199254740991", 9007199254740991],
    ["masque", "01.050", 1.05],
    ["masque", "-00.001", -0.001],
    ["compteur", "0012", 12],
    ["montant", "520.40", 520.4],
    ["montant", "1234567890", 1234567890],
    ["precis", "46.282924001479955", 46.282924001479955],
    ["precis", "-46.280000000000000", -46.28],
    ["precis", "0.000000100000000", 1e-7],
    ["precis", "10000000000000000000000", 1e22],
    ["jour", "20000229", "2000-02-29"],
    ["instant", "202403310630", "2024-03-31T06:30"],
    ["mois", "032024", "2024-03"],
    ["annee", "2024", "2024"],
    ["heure", "2359", "23:59"],
    ...["006", "NO", "1.10", "null", "constructor", "É"].map((code) => ["ferme", code, code]),
    ["ouvert", "XYZ", "XYZ"],
    ["drapeau", "N", false],
    ["class", "AB/123", "AB/123"],
    ["jour", "", null],
  ])("%s %s", (name, text, value) => {
    expect(readField(name, text)).toEqual({ value, warnings: [] });
    expect(legend.encodeRecord({ texte: "x", [name]: value })).toBe(lineWith(name, text));
  });
});

test.each([
  ["entier", "00012", 12],
  ["signe", "+5", 5],
  ["signe", "-0", 0],
  ["masque", "1.5", 1.5],
  ["texte", "e\u0301".repeat(5), "e\u0301".repeat(5)],
  ["libre", '"a;""b"""', 'a;"b"'],
])("%s %s is read in silence", (name, text, value) => {
  expect(readField(name, text)).toEqual({ value, warnings: [] });
});

test.each([
  ["texte", "\u00a0ab ", "ab"],
  ["texte", "ab\0 \0", "ab"],
  ["libre", "\0\0", null],
  ["entier", "123,00", 123],
  ["signe", "-1\u202f234", -1234],
  ["masque", "11,407", 11.407],
  ["montant", "0.500", 0.5],
  ["montant", "1234.500", 1234.5],
  ["jour", "01/02/2024", "2024-02-01"],
  ["instant", "31/03/2024 06:30", "2024-03-31T06:30"],
  ["instant", "2024-03-31T06:30", "2024-03-31T06:30"],
  ["mois", "03/2024", "2024-03"],
  ["heure", "06:30", "06:30"],
  ["ferme", "6", "006"],
  ["ouvert", "jj", "JJ"],
  ["drapeau", "o", true],
])("%s %s is read with a warning", (name, text, value) => {
  expect(readField(name, text)).toEqual({ value, warnings: ["normalized"] });
});

test.each([
  ["texte", " ", "required"],
  ["texte", "abcdef", "too-long"],
  ["libre", "2,31282E+13", "spreadsheet-damage"],
  ["libre", "a\0b", "control-character"],
  ["entier", "1\0", "invalid-number"],
  ["class", "AB/123456", "too-long"],
  ["entier", "1000", "too-long"],
  ["entier", "+5", "invalid-number"],
  ["entier", "1.000", "invalid-number"],
  ["entier", "1.5", "invalid-number"],
  ["entier", "1e2", "invalid-number"],
  ["signe", "12 34", "invalid-number"],
  ["signe", "-", "invalid-number"],
  ["grandNombre", "9007199254740993", "invalid-number"],
  ["masque", "100.000", "invalid-number"],
  ["masque", "1.0001", "invalid-number"],
  ["montant", "12345678.91", "too-long"],
  ["montant", "1,500", "invalid-number"],
  ["montant", "12.000", "invalid-number"],
  ["precis", "99999999999999.99", "invalid-number"],
  ["precis", "9007199254740993", "invalid-number"],
  ["jour", "19000229", "invalid-date"],
  ["jour", "31/03/24", "invalid-date"],
  ["instant", "2024-03-31", "invalid-date"],
  ["mois", "132024", "invalid-date"],
  ["heure", "2400", "invalid-date"],
  ["ferme", "toString", "unknown-code"],
  ["ouvert", "ABCD", "too-long"],
  ["drapeau", "Y", "unknown-code"],
  ["class", "AB/1234", "pattern"],
])("%s %s is a %s error", async (name, text, code) => {
  const errors = (await faultsOf(() => readField(name, text))).filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ code, name, value: text }]);
});

test.each(["\v", "\x1a", "\x7f", "\x85"])("the control character %j is read and written with a warning", (control) => {
  const libre = `a${control}b`;
  expect(readField("libre", libre)).toEqual({ value: libre, warnings: ["control-character"] });
  expect(legend.encodeRecord({ texte: "x", libre })).toBe(lineWith("libre", libre));
  expect(() => legend.encodeRecord({ texte: "x", libre }, { strict: true })).toThrow("control-character");
});

test("a pattern does not run on a value that is too long, unless that is allowed", async () => {
  const runs = vi.spyOn(fields.find(({ name }) => name === "class").pattern.regex, "test");
  await faultsOf(() => readField("class", "AB/123456"));
  await faultsOf(() => legend.encodeRecord({ texte: "x", class: "AB/123456" }));
  expect(runs).not.toHaveBeenCalled();
  expect(await faultsOf(() => readField("class", "AB/123456", { allow: ["too-long"] }))).toMatchObject([
    { code: "too-long", severity: "warning" },
    { code: "pattern", severity: "error" },
  ]);
});

test("an unknown code gets its neighbours in a long list, which is gone through only once", () => {
  const list = new CodeList(Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`C${1000 + index}`, ""])));
  const notes = { normalized() {}, fail: ({ params }) => params };
  const parse = (text) => codeKind.read(text, { codes: list }, notes);
  expect(parse("C150X")).toEqual({ count: 2000, nearest: ["C1500", "C1501", "C1502", "C1503", "C1504"] });
  // Only its length is left to read.
  list.codes = { length: 2000 };
  expect([parse("c2999"), parse("C299").nearest]).toEqual(["C2999", expect.arrayContaining(["C2990"])]);
});

test("an allowed error keeps the value, unless the value cannot be exact", async () => {
  const options = { allow: ["too-long"] };
  expect(readField("entier", "1234", options)).toEqual({ value: 1234, warnings: ["too-long"] });
  expect(await faultsOf(() => readField("entier", "9".repeat(20), options))).toContainEqual(
    expect.objectContaining({ code: "invalid-number" }),
  );
  expect(() => readField("entier", "x", { allow: ["invalid-number"] })).toThrow(RangeError);
});

test.each([
  ["texte", null, "required"],
  ["texte", "abcdef", "too-long"],
  ["libre", "a;b", "unwritable"],
  ["libre", "a\nb", "unwritable"],
  ["libre", " a", "unwritable"],
  ["libre", '"a"', "unwritable"],
  ["libre", "", "unwritable"],
  ["libre", "\ud800", "unwritable"],
  ["libre", "1E+10", "spreadsheet-damage"],
  ["libre", "a\0", "control-character"],
  ["libre", 5, "invalid-input"],
  ["entier", -1, "invalid-number"],
  ["entier", 1.5, "invalid-number"],
  ["entier", "1", "invalid-number"],
  ["entier", 1000, "too-long"],
  ["grand", 10n ** 20n, "too-long"],
  ["grand", 2 ** 53, "invalid-number"],
  ["masque", 1.0005, "invalid-number"],
  ["masque", 100, "invalid-number"],
  ["precis", 0.1 + 0.2, "invalid-number"],
  ["masque", Number.NaN, "invalid-number"],
  ["jour", "2023-02-29", "invalid-date"],
  ["jour", new Date(0), "invalid-date"],
  ["ferme", "6", "unknown-code"],
  ["ouvert", "jj", "unwritable"],
  ["drapeau", "O", "unknown-code"],
])("the encoder refuses %s %o as %s", async (name, value, code) => {
  expect(await faultsOf(() => legend.encodeRecord({ texte: "x", [name]: value }))).toMatchObject([{ code, name }]);
});
