import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { specs } from "gazflux";
import { decoder } from "gazflux/runtime";
import { sample, sampleDays, sampleDocument, sampleRecord } from "gazflux/sample";
import * as rejj from "gazflux/stbg/rejj/01-3";
import { describe, expect, test } from "vitest";
import { read, root } from "../support/files.js";
import { generated, legendFolder, table } from "../support/specs.js";

const own = [...(await generated(legendFolder)).specs, ...(await generated(join(root, "examples/table/spec"))).specs];

describe.each([...specs, ...own].map((spec) => [spec.id, spec]))("%s", (_, spec) => {
  test("a sample is valid, with no warning, and draws on every code", async () => {
    const document = await decoder(spec)(sample(spec, { records: 2000, seed: 7 }), { strict: true });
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

test("by default, a reading is a normal, measured one whose index has not passed zero", () => {
  const records = [
    ...Array.from({ length: 50 }, (_, seed) => sampleRecord("stbg/rejj/01-3", {}, { seed })),
    ...sampleDays("stbg/rejj/01-3", { days: 3, records: 50 }).flatMap((day) => day.records),
  ];
  const valuesOf = (pattern) =>
    new Set(
      records.flatMap((record) =>
        Object.keys(record).flatMap((name) => (pattern.test(name) && record[name] !== null ? record[name] : [])),
      ),
    );
  expect([/^typeReleve/, /^raisonReleve/, /^qualification/, /^passageZero/].map(valuesOf)).toEqual(
    ["N", "71", "M", false].map((value) => new Set([value])),
  );
});

test("with no hint, an ordinary record is still no correction or deletion", async () => {
  const rest =
    "identity: { key: [f1], action: f2, corrections: [C], deletions: [A] }\ncodes: { L: { values: { A: a, C: c, N: n } } }";
  const { spec } = await generated({ "a.yaml": table(["type: AN", "type: E, codes: L, mandatory: O"], rest) }, "a");
  const records = [sampleRecord(spec), ...sampleDays(spec, { days: 2 }).flatMap((day) => day.records)];
  expect(new Set(records.map(({ f2 }) => f2))).toEqual(new Set(["N"]));
});

test("a run takes the caller's meters and contract, and an index to start from", async () => {
  const values = [{ identifiantPce: "GI000001", indexBrutDebut: 500n }, { identifiantPce: "GI000002" }];
  const functionalHeader = { raisonSocialeExpediteur: "MON NOM" };
  const run = sampleDays("stbg/rejj/01-3", { days: 3, values, contract: "C123", functionalHeader });
  for (const document of run) {
    expect(await rejj.decode(await rejj.encode(document), { strict: true })).toMatchObject({
      serviceHeader: { identifiantDestinataire: "C123", nomFichier: expect.stringContaining("_C123_") },
      functionalHeader: { identifiantCad: "C123", ...functionalHeader },
      records: [{ identifiantPce: "GI000001" }, { identifiantPce: "GI000002" }],
    });
  }
  const [first, second] = run.map(({ records }) => records[0]);
  expect([first.indexBrutDebut, second.indexBrutDebut]).toEqual([500n, first.indexBrutFin]);
  expect(() => sampleDays("stbg/rejj/01-3", { days: 1, records: 1, values })).toThrow("no record for values[1]");
  expect(() => sampleDocument("stbg/notf/01-0", { records: 1, values: [{}, {}] })).toThrow("no record for values[1]");
});

test("a function gives each day's values, and an exception lasts one day", async () => {
  const values = (_, day) => ({ energie: 1000n * BigInt(day + 1), ...(day === 1 && { qualificationEnergie: "E" }) });
  const run = sampleDays("stbg/rejj/01-3", { days: 3, records: 1, values });
  expect(run.map(({ records: [record] }) => `${record.energie} ${record.qualificationEnergie}`)).toEqual([
    "1000 M",
    "2000 E",
    "3000 M",
  ]);
  for (const document of run) await rejj.encode(document, { strict: true });
});

test("of several record types, values go to the one that they name", async () => {
  const { spec } = await generated(join(root, "examples/bank/spec"), "cfonb/120");
  const { records } = sampleDocument(spec, { values: { recordType: "mouvement", libelle: "LOYER" } });
  expect(new Set(records.map(({ recordType, libelle }) => recordType === "mouvement" && libelle))).toEqual(
    new Set([false, "LOYER"]),
  );
});
