import { fromFile } from "gazflux/node";
import { explain, htmlReport } from "gazflux/report";
import { validateFlux } from "gazflux/runtime";
import { expect, test } from "vitest";
import { casesOf, groups, setUp } from "../support/cases.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";

/** The page as it is read, with `|` between cells. */
function textOf(html) {
  const body = html.slice(html.indexOf("<body>"));
  return body
    .replace(/<\/t[dh]>/g, "|")
    .replace(/<br>/g, " ")
    .replace(/<[^>]*>/g, "")
    .replaceAll("\u00a0", " ");
}

const doubtful = rejj([REJJ_LINE, edited(REJJ_LINE, { 3: "P2G", 29: "2000" })], { sequence: 12 });

test("a doubtful reading has its flux, its key, its value and the expected one, and is not shown as valid", async () => {
  const html = await htmlReport(new File([doubtful], "/home/billing/copy.csv"), { today: "2025-01-31" });
  const text = textOf(html);
  expect(text).toContain("Report of 2025-01-31");
  expect(text).toMatch(
    /Relevés journaliers.* REJJ_00001_01-3_STBG_STBGXXXX01_202501020630_000012\.CSV\|STBGXXXX01\|12\|To check\|/,
  );
  expect(text).toMatch(/Field 29, Energie.*\n4\|P2G\|0699\|2024-03-09\|2000\|1197 ± [\d.]+ is expected \(105 × 11.4/s);
  expect(html).not.toMatch(/billing|copy\.csv|class="valid"/);
});

test("in French, a withheld line has its key, and what the guide expects", async () => {
  const source = rejj([edited(REJJ_LINE, { 9: "20240231", 10: "Z" })]);
  const text = textOf(await htmlReport(source, { lang: "fr", today: "2025-01-31" }));
  expect(text).toMatch(/Rapport du 31\/01\/2025.*Non conforme\|0 enregistrement, 1 ligne rejetée, 2 erreurs/s);
  expect(text).toMatch(/au format AAAAMMJJ.*3\|P1G\|0699\|09\/03\/2024\|20240231\|il n’y a pas de 31 février 2024/s);
  expect(text).toContain("l’un de ces codes : N (Normale), S (Spéciale), C (Corrigée), A (Supprimée)");
});

test("each flux of an archive has its row, and so has each file that could not be read", async () => {
  const archive = zip([1, 2].map((sequence) => [`${sequence}.csv`, notf(undefined, { sequence })]));
  const text = textOf(
    await htmlReport([archive, new File(["<html></html>"], "login.zip"), fromFile("nowhere/gone.zip")]),
  );
  expect(text).toMatch(
    /\|1\|Valid\|.*\n.*\|2\|Valid\|.*\nlogin\.zip\|\|\|Could not be read\|.*\ngone\.zip\|\|\|Could not be read\|/,
  );
  expect(text).not.toContain("nowhere");
});

test.each([
  ["a personal value", notf([edited(NOTF_LINE, { 2: "Rappeler Mme Exemple au 0199001234" })])],
  ["a line that could not be split", notf([edited(NOTF_LINE, { 2: "Mme;Exemple" })])],
  ["a line whose fields have shifted", notf(["P1000000;Mme;Exemple;RES;P1000000G;20240318;20240309;CREE;20240310"])],
])("%s is shown only when asked for", async (_, source) => {
  expect(await htmlReport(source)).not.toContain("Exemple");
  expect(await htmlReport(source, { showPersonal: true })).toContain("Exemple");
});

test("the page stands alone, and a file's text stays text", async () => {
  const source = notf([edited(NOTF_LINE, { 4: '"><script>', 7: "<img src=x>" })]).replace(/NOTF_\w+/, "<script>");
  const html = await htmlReport([source, new File([], '"><script>.csv')], { showPersonal: true });
  expect(html).toContain("<mark>&lt;img src=x&gt;</mark>");
  expect(html).not.toMatch(/<script|<img|<link|href="[^#]|url\(/);
});

/** For these, the fault's title and what the guide expects say it all. */
const SELF_EVIDENT = ["required", "unknown-code", "pattern"];

test.each(groups)(
  "the report of each case of %s has no advice for the tool's user, and loses no cause",
  async (group) => {
    for (const expected of casesOf(group)) {
      const { path, catalog, options } = await setUp(group, expected);
      const { diagnostics } = await validateFlux(catalog, fromFile(path), options);
      for (const lang of ["en", "fr"]) {
        const text = textOf(await htmlReport(fromFile(path), { ...options, specs: catalog, lang }));
        expect(text).not.toMatch(/--[a-z]|\bspecs?\b|dialect|gazflux|test\/cases|undefined|\$\d/);
        if (lang === "fr") expect(text).not.toMatch(/ (the|is|but|expected) /);
        for (const diagnostic of diagnostics.filter(
          ({ code, id }) => !SELF_EVIDENT.includes(code) && id !== "rule/pattern",
        ))
          expect(text.replaceAll("&quot;", '"')).toContain(
            explain(diagnostic, { lang, audience: "page" }).cause.replaceAll("\u00a0", " "),
          );
      }
    }
  },
);
