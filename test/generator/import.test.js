import { stringify } from "csv-stringify/sync";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { importGuide } from "../../generator/import/import-guide.ts";
import { folderWith, read, root } from "../support/files.js";
import { gazflux } from "../support/run.js";
import { generated } from "../support/specs.js";

const guide = read(root, "test/fixtures/messy-guide.txt");
const cells = guide.split("\n").map((line) => [...line.split("\t"), ...Array(9).fill("")].slice(0, 9));

describe.each([
  ["pasted text", guide],
  ["a spreadsheet's CSV", stringify(cells, { delimiter: ";", record_delimiter: "windows", bom: true })],
  ["CSV with commas", stringify(cells)],
])("from %s", (_, text) => {
  const { yaml, guesses } = importGuide(text, "guide.txt");
  const spec = parse(yaml);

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
    expect([...new Set(guesses.map(({ message }) => Number(/^body (\d+)/.exec(message)[1])))]).toEqual(commented);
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

test("a guide for a built-in spec's header generates, and is preferred", async () => {
  const cwd = folderWith({ "guide.txt": read(root, "examples/walkthrough/guide.txt") });
  expect(await gazflux(["import", "guide.txt", "--out", "spec/mine.yaml"], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("guide.txt:7: match:"),
  });
  const { bytes } = await gazflux(["sample", "mine", "--spec", "spec"], { cwd });
  expect((await gazflux(["validate", "-", "--spec", "spec"], { cwd, input: bytes })).stdout).toBe(
    "-: valid (mine): 10 records, 0 errors, 0 warnings\n",
  );
});

test("it overwrites no spec, and says when there is no table", async () => {
  const cwd = folderWith({ "guide.txt": guide, "a.yaml": "mine", "prose.txt": "Bonjour" });
  expect((await gazflux(["import", "guide.txt", "--out", "a.yaml"], { cwd })).status).toBe(2);
  expect(read(cwd, "a.yaml")).toBe("mine");
  expect(await gazflux(["import", "prose.txt"], { cwd })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("no table of fields"),
  });
});
