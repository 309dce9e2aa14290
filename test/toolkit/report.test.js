import { validate } from "gazflux";
import { fromFile } from "gazflux/node";
import { explain, htmlReport } from "gazflux/report";
import { validator } from "gazflux/runtime";
import { expect, test } from "vitest";
import { casesOf, groups, setUp } from "../support/cases.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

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
  const source = rejj([edited(REJJ_LINE, { 9: "20240231" }), edited(REJJ_LINE, { 10: "Z" })]);
  const text = textOf(await htmlReport(source, { lang: "fr", today: "2025-01-31" }));
  expect(text).toMatch(/Rapport du 31\/01\/2025.*Non conforme\|0 enregistrement, 2 lignes rejetées, 2 erreurs/s);
  expect(text).toMatch(/au format AAAAMMJJ.*3\|P1G\|0699\|09\/03\/2024\|20240231\|il n’y a pas de 31 février 2024/s);
  expect(text).toContain("l’un de ces codes : N (Normale), S (Spéciale), C (Corrigée), A (Supprimée)");
});

test("each flux of an archive has its row, and so has each file that could not be read", async () => {
  const archive = zip([1, 2].map((sequence) => [`${sequence}.csv`, notf(undefined, { sequence })]));
  const text = textOf(
    await htmlReport([archive, new File(["<html></html>"], "login.zip"), fromFile("nowhere/gone.zip")]),
  );
  expect(text).toMatch(
    /\|1\|Valid\|.*\n.*\|2\|Valid\|.*\nOther file 1 \(\.zip\)\|\|\|Could not be read\|.*\nOther file 2 \(\.zip\)\|\|\|Could not be read\|/,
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

test("a line with several faults has neither its values nor its key", async () => {
  const text = textOf(await htmlReport(rejj([edited(REJJ_LINE, { 9: "20240231", 10: "Z" })])));
  expect(text).toMatch(/3\|masked \(8 digits\)\|not a date.*3\|masked \(1 letter\)/s);
  expect(text).not.toMatch(/P1G|0699|2024-03-09|20240231|February/);
});

const OWN_LINES = "Exemple;;;\n;Strasbourg;;\n;;19840231;\n;;;0199001234\n";
const ownRows = (mark) => [
  "type: AN, length: X(3)",
  `type: AN, length: X(3)${mark}`,
  "type: D, format: AAAAMMJJ",
  "type: N, length: 9(9), max: 5",
];

test("free text is masked until its spec says that it is not personal", async () => {
  const { spec } = await generated({ "t.yaml": table(ownRows(", personal: false")) }, "t");
  const text = textOf(await htmlReport(OWN_LINES, { specs: [spec], as: "t" }));
  expect(text).toMatch(/1\|masked\|.*2\|Strasbourg\|.*3\|19840231\|/s);
  expect(text).not.toContain("Exemple");
});

test("no value is quoted if the spec marks no field", async () => {
  const { spec } = await generated({ "t.yaml": table(ownRows(", identifier: true")) }, "t");
  const options = { specs: [spec], as: "t" };
  expect(await htmlReport(OWN_LINES, options)).not.toMatch(/Exemple|Strasbourg|1984|199001234/);
  expect(await htmlReport(OWN_LINES, { ...options, showPersonal: true })).toMatch(/Exemple.*Strasbourg.*1984/s);
});

test("a file or an entry that is no flux is not named, unless its name has the guide's shape", async () => {
  const published = "NOTF_00001_01-0_STBG_STBGXXXX01_202501020630_000009.ZIP";
  const sources = [
    new File(["%PDF-1.7"], "Reclamation EXEMPLE.pdf"),
    zip([["Reclamation EXEMPLE.pdf", "%PDF-1.7"]]),
    zip([
      ["a.csv", notf()],
      ["Liste EXEMPLE.csv", "a;b"],
    ]),
    zip([
      ["a.csv", notf()],
      ["Dossier EXEMPLE.zip", zip([["b.csv", notf()]])],
    ]),
    new File([""], published),
  ];
  const text = textOf(await htmlReport(sources));
  expect(text).not.toContain("EXEMPLE");
  expect(text).toMatch(new RegExp(`Other file 1 \\(.pdf\\).*${published}`, "s"));
  expect(await htmlReport(sources, { showPersonal: true })).toMatch(/Reclamation EXEMPLE.*Liste EXEMPLE/s);
});

test("a damaged archive is to be fetched again, and its records are not counted", async () => {
  const whole = zip([["a.csv", notf([NOTF_LINE, NOTF_LINE])]]);
  // The CRC, in the directory.
  const at = Buffer.from(whole).indexOf("PK\x01\x02") + 16;
  const damaged = whole.map((byte, index) => (index === at ? byte ^ 1 : byte));
  const { diagnostics } = await validate(damaged);
  expect(diagnostics.map((fault) => [explain(fault).remedy, explain(fault, { lang: "fr" }).remedy])).toEqual([
    ["fetch the archive again", "récupérez de nouveau l’archive"],
  ]);
  expect(textOf(await htmlReport(damaged))).toContain("damaged archive|Its records were not counted.|");
});

test.each([
  ["short", NOTF_LINE.replace(/;\w+$/, ""), /^if a line break split the line, join its parts/],
  ["long", `${NOTF_LINE};x`, /^remove the stray separator/],
])("a %s line has its own remedy", async (_, line, remedy) => {
  expect(explain((await validate(notf([line]))).diagnostics[0]).remedy).toMatch(remedy);
});

test("in French, a pattern's hint is French, and so are figures", async () => {
  const gdfd = notf([edited(NOTF_LINE, { 4: "2312820000000" })]).replaceAll("STBG", "GDFD");
  const fault = (await validate(gdfd)).diagnostics.find(({ code }) => code === "pattern");
  expect(explain(fault, { lang: "fr" }).cause).toBe(
    "il faut GI suivi de 6 chiffres, ou 14 chiffres ; avec 13 chiffres, un zéro initial a sans doute été perdu dans un tableur",
  );
  expect(textOf(await htmlReport(doubtful, { lang: "fr" }))).toMatch(/1\u202f197 ± \d+,\d+ attendu \(105 × 11,4,/);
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
      const { diagnostics } = await validator(catalog)(fromFile(path), { ...options, showPersonal: true });
      for (const lang of ["en", "fr"]) {
        const text = textOf(await htmlReport(fromFile(path), { ...options, specs: catalog, lang, showPersonal: true }));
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
