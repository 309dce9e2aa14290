import { decode, fromJson, toJson, validate } from "gazflux";
import { fromFile } from "gazflux/node";
import { explain, htmlReport, remedyFor } from "gazflux/report";
import { validator } from "gazflux/runtime";
import { expect, test } from "vitest";
import { englishRemedies } from "../../toolkit/report/english-remedies.ts";
import { casesOf, groups, setUp } from "../support/cases.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const firstOf = async (source, options) => (await validate(source, options)).diagnostics[0];

test("a diagnostic says which message it is, with its values", async () => {
  expect(await firstOf(notf([edited(NOTF_LINE, { 5: "20240931" })]))).toMatchObject({
    code: "invalid-date",
    id: "invalid-date/day",
    params: { label: "Date de perte du PCE", year: "2024", month: 9, day: 31 },
    message: "Date de perte du PCE: September 2024 has no day 31",
  });
});

test("a warning is the same once it has been through JSON", async () => {
  const document = await decode(rejj([edited(REJJ_LINE, { 24: "500" })]));
  expect(document.warnings[0]).toMatchObject({ id: "rule/difference", params: { value: "500", tolerance: "1" } });
  expect(fromJson(toJson(document)).warnings).toStrictEqual(document.warnings);
});

test("in French, an error has French all through", async () => {
  const source = notf([edited(NOTF_LINE, { 5: "20240931" })]);
  await expect(decode(source, { lang: "fr" })).rejects.toThrow(
    "ligne 3, champ 5 : Date de perte du PCE : il n’y a pas de 31 septembre 2024 (valeur « 20240931 ») [invalid-date]",
  );
  await expect(validate(source, { lang: "de" })).rejects.toThrow('lang must be en or fr, not "de"');
});

test("in French, zero and one are singular", async () => {
  const messageOf = async (source) => (await firstOf(source, { lang: "fr" })).message;
  expect(await messageOf(notf(["x"]))).toMatch(/^1 champ au lieu de 9 /);
  expect(await messageOf(notf(["x;y"]))).toMatch(/^2 champs au lieu de 9 /);
  expect(await messageOf(notf([]).replace(";0;;EOF", ";1;;EOF"))).toMatch(/le fichier a 0 enregistrement$/);
  const twoContracts = notf().replace("\nSTBGXXXX01", "\nSTBGXXXX01;x");
  expect(await htmlReport(twoContracts, { lang: "fr" })).toMatch(/Le guide attend 1.champ\./);
});

test.each(groups)("each diagnostic of %s can be worded again from its JSON, in either language", async (group) => {
  for (const expected of casesOf(group)) {
    const { path, catalog, options } = await setUp(group, expected);
    const [english, french] = await Promise.all(
      ["en", "fr"].map(async (lang) => (await validator(catalog)(fromFile(path), { ...options, lang })).diagnostics),
    );
    expect(french.map(({ id, params }) => [id, params])).toEqual(english.map(({ id, params }) => [id, params]));
    for (const [index, stored] of JSON.parse(JSON.stringify(english)).entries()) {
      expect(explain(stored).message).toBe(stored.message);
      expect(explain(stored, { lang: "fr" }).message).toBe(french[index].message);
      expect(french[index].message).not.toMatch(/undefined|\[object|NaN| (the|is|but|expected) /);
    }
  }
});

test("a remedy names a flag for a command, an option for a program, and neither on a page", async () => {
  const tooLong = await firstOf(notf([edited(NOTF_LINE, { 1: "P".repeat(14) })]));
  expect(["command", "library", "page"].map((audience) => explain(tooLong, { audience }).remedy)).toEqual([
    "shorten the value, or keep it with --allow too-long",
    'shorten the value, or keep it with the option allow: ["too-long"]',
    "shorten the value",
  ]);
  const unknown = await firstOf(notf().replace("NOTF", "RE6M"));
  expect(["command", "library", "page"].map((audience) => explain(unknown, { audience }).message)).toEqual([
    expect.stringContaining("--as ID"),
    expect.stringContaining('the "as" option'),
    expect.stringMatching(/"RE6M" .*\(version "01-0"\)$/),
  ]);
});

test.each(Object.keys(englishRemedies.byCode))("no remedy for %s names what its reader does not have", (code) => {
  for (const severity of ["error", "warning"]) {
    expect(remedyFor({ code, severity })).not.toContain("--");
    for (const lang of ["en", "fr"]) {
      const remedyOf = (audience) => explain({ code, severity }, { lang, audience }).remedy;
      expect(remedyOf("command")).not.toContain("option");
      expect(remedyOf("library")).not.toContain("--");
      expect(remedyOf("page")).not.toMatch(/--|option|spec\b|dialect/);
    }
  }
});

test("a diagnostic that an earlier release stored keeps its message", () => {
  const stored = { severity: "warning", code: "rule", message: "as it was" };
  expect(explain(stored, { lang: "fr" })).toMatchObject({
    message: "as it was",
    remedy: expect.stringContaining("distributeur"),
  });
});

const personalDate = "type: D, format: AAAAMMJJ, personal: true";
const { specs } = await generated({
  "dates.yaml": table(
    [personalDate, "type: D, format: AAAAMMJJ"],
    "  rules: { r: { kind: notBefore, field: f2, other: f1 } }",
  ),
  "pay.yaml": table(
    ["type: AN", "type: N, length: 9(6), personal: true", "type: AN"],
    "footer: { fields: { 1: { name: sum, label: Sum, type: N, length: 9(6), mandatory: O } }, totals: { sum: { sum: [f2] } } }",
  ),
});

test.each([
  ["a wrong date", "dates", "19840231;20240101\n"],
  ["a rule", "dates", "19840715;19700101\n"],
  ["dates that are month first", "dates", "03/04/1984;\n03/25/1984;\n"],
  ["a total", "pay", "a;1984;b\n7\n"],
])("%s has a personal value in its params only with showPersonal", async (_, as, text) => {
  const said = async (showPersonal) => {
    const { diagnostics } = await validator(specs)(text, { as, showPersonal });
    return diagnostics.map(({ params, message }) => JSON.stringify([params, message])).join();
  };
  expect(await said(true)).toContain("1984");
  expect(await said(false)).not.toMatch(/^$|1984/);
});
