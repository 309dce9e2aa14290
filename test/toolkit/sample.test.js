import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { specs } from "gazflux";
import { decodeFlux } from "gazflux/runtime";
import { sample, sampleDays, sampleDocument, sampleRecord } from "gazflux/sample";
import * as rejj from "gazflux/stbg/rejj/01-3";
import { describe, expect, test } from "vitest";
import { read, root } from "../support/files.js";
import { generated, legendFolder, table } from "../support/specs.js";

const own = [...(await generated(legendFolder)).specs, ...(await generated(join(root, "examples/table/spec"))).specs];

describe.each([...specs, ...own].map((spec) => [spec.id, spec]))("%s", (_, spec) => {
  test("a sample is valid, with no warning, and draws on every code", async () => {
    const document = await decodeFlux(spec, sample(spec, { records: 2000, seed: 7 }), { strict: true });
    expect(document).toEqual(sampleDocument(spec, { records: 2000, seed: 7 }));
    for (const { name, kind, codes } of spec.body.fields.filter((field) => field.codes)) {
      const drawn = document.records.map((record) => record[name]).filter((value) => value !== null);
      expect(new Set(drawn), name).toEqual(new Set(kind === "flag" ? [true, false] : codes.codes));
    }
  });

  test("the seed decides", async () => {
    const bytes = (seed) => buffer(sample(spec, { seed }));
    expect(await bytes(1)).toEqual(await bytes(1));
    expect(await bytes(1)).not.toEqual(await bytes(2));
  });
});

test.each(specs.map(({ id }) => id))("the example of %s is its sample, and identifiers are distinct", async (id) => {
  expect(read(root, "examples/fluxes", `${id.replaceAll("/", "-")}.csv`)).toBe(
    (await buffer(sample(id, { records: 3 }))).toString(),
  );
  expect(new Set(sampleDocument(id, { records: 5000 }).records.map((record) => record.identifiantPce)).size).toBe(5000);
});

test.each([
  { identifiantPce: "P1G", typeReleve: "C" },
  { energie: 5000n },
  { volumeBrut: 12n },
  { indexBrutFin: 10n },
  { indexBrutDebut: 90071992547409931n },
  { indexBrutDebut: 100n, indexBrutFin: 350n },
  { passageZeroIndexBrut: true },
  { qualificationIndexConvertiFin: "E" },
  { dateFinPeriode: "2001-01-01" },
])("a record keeps its overrides and its rules (%#)", (overrides) => {
  for (let seed = 0; seed < 20; seed++) {
    const record = sampleRecord("stbg/rejj/01-3", overrides, { seed });
    expect(record).toMatchObject(overrides);
    expect(rejj.decodeRecord(rejj.encodeRecord(record), { strict: true })).toEqual(record);
  }
});

test("an overridden type of request gets one of its interventions", () => {
  expect(sampleRecord("stbg/sdem/01-0", { typeDemande: "MHS" }).intervention).toBe("30");
});

test("what cannot be made is said", async () => {
  expect(() => sampleRecord("stbg/notf/01-0", { pce: "x" })).toThrow('no field is named "pce"');
  expect(() => sample("stbg/x")).toThrow("stbg/notf/01-0");
  const { spec } = await generated(
    { "a.yaml": table(["type: AN, length: X(2), mandatory: O, pattern: P"], "patterns: { P: { regex: aaa } }") },
    "a",
  );
  expect(() => sampleRecord(spec)).toThrow("pattern of f1");
});

test("a pattern with a lookbehind or a named group is met, with or without a hint", async () => {
  const rest = String.raw`  samples: { f2: { oneOf: [É1] } }
patterns: { P: { regex: '(?<n>\d{3})(?<!0)' }, Q: { regex: '\p{Lu}(?<=É)\d' } }`;
  const fields = ["P", "Q"].map((name) => `type: AN, mandatory: O, pattern: ${name}`);
  const { spec } = await generated({ "a.yaml": table(fields, rest) }, "a");
  for (const record of sampleDocument(spec, { records: 50 }).records)
    expect(record).toEqual({ f1: expect.stringMatching(/^\d\d[1-9]$/), f2: "É1" });
});

test("an overridden gas day moves its period", () => {
  expect(sampleRecord("stbg/rejj/01-3", { journeeGaziere: "2024-02-29" })).toMatchObject({
    dateDebutPeriode: "2024-02-29",
    dateFinPeriode: "2024-03-01",
    dateReleve: "2024-03-01",
    jourPcs: "2024-02-29",
  });
});

test("a run of days has the same meters, and indexes that follow on", async () => {
  const run = sampleDays("stbg/rejj/01-3", { days: 40, records: 20, date: "2024-02-28", sequence: 7 });
  expect(
    run.slice(0, 3).map(({ serviceHeader, records }) => [serviceHeader.numeroSequence, records[0].journeeGaziere]),
  ).toEqual([
    [7, "2024-02-27"],
    [8, "2024-02-28"],
    [9, "2024-02-29"],
  ]);
  for (const [day, { records }] of run.slice(1).entries())
    expect(records).toMatchObject(
      run[day].records.map(({ identifiantPce, matriculeCompteur, nombreRoues, ...before }) => ({
        ...{ identifiantPce, matriculeCompteur, nombreRoues, typeReleve: "N", raisonReleve: "71" },
        dateDebutPeriode: before.dateFinPeriode,
        indexBrutDebut: before.indexBrutFin,
        indexConvertiDebut: before.indexConvertiFin,
      })),
    );
  expect(new Set(run.map(({ records }) => records[0].energie)).size).toBeGreaterThan(30);
  for (const document of run) await rejj.decode(await rejj.encode(document), { strict: true });
});

test("with no hint to follow, each day of a run has new records", () => {
  const run = sampleDays("stbg/sdem/01-0", { days: 3 });
  expect(new Set(run.flatMap(({ records }) => records.map(({ numeroDemande }) => numeroDemande))).size).toBe(30);
});
