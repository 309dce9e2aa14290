import fc from "fast-check";
import { specs as builtInSpecs } from "gazflux";
import { sampleRecord } from "gazflux/sample";
import * as sdem from "gazflux/stbg/sdem/01-0";
import { expect, test } from "vitest";
import { testDatabase } from "../../support/database.js";
import { edited, flux, NOTF_LINE, notf, REJJ_LINE, REJJ_LINE_35, rejj } from "../../support/fluxes.js";
import { generated } from "../../support/specs.js";

const { database, loadFiles, rows } = await testDatabase();

/** `N/71/5` is a normal reading, of reason 71 and 5 kWh. */
function reading(text, pce = "P1G", line = REJJ_LINE) {
  const [type, reason, energy] = text.split("/");
  return edited(line, { 3: pce, 10: type, 11: reason, 29: energy });
}

const CASES = [
  ["an estimate that is corrected under another reason", "N/99/5000 C/71/5001", [5001], []],
  ["a deletion with no reason", "N/71/1 A//2", [], []],
  ["a repeat", "N/71/1 S/71/2", [2], []],
  ["a reading sent again after its deletion", "N/71/1 A/71/2 N/71/3", [3], []],
  ["a correction older than its original", "C/71/1 N/71/2", [2], []],
  ["a change of tariff", "S/63/1 S/64/2 C/63/3", [2, 3], ["2 several", "3 several"]],
  ["one of two readings deleted", "S/63/1 S/64/2 A/64/3", [1], []],
  ["a deletion that fits both readings", "S/63/1 S/64/2 A//3", [1, 2], ["1 several", "2 several", "3 ambiguous"]],
  ["a reading with no reason, beside another", "N//1 S/64/2 A//3", [2], []],
  ["corrections with no original", "C/71/1 C/99/2", [2], ["1 no-original", "2 no-original"]],
  ["a deletion with no original", "C/71/1 A//2", [], ["1 no-original", "2 no-original"]],
];

test("readings, a line a day, loaded last file first", async () => {
  const files = [0, 1, 2].map((day) => {
    const lines = CASES.flatMap(([, texts], index) =>
      texts
        .split(" ")
        .slice(day, day + 1)
        .map((text) => reading(text, `P${index}`)),
    );
    return [`${9 - day}.csv`, rejj(lines, { sequence: day + 1, day: `2025010${day + 1}` })];
  });
  await loadFiles(Object.fromEntries(files));
  for (const [index, [title, , inForce, doubts]] of CASES.entries()) {
    const where = `WHERE identifiant_pce = 'P${index}'`;
    expect(await rows(`SELECT energie FROM gazflux.rejj_current ${where}`), title).toEqual(inForce.map(String));
    expect(await rows(`SELECT energie, doubt FROM gazflux.rejj_doubt ${where}`), title).toEqual(doubts);
  }
});

/** The rules as they are worded, for the lines of one key in their order. */
function ruled(lines) {
  const isOriginal = ({ type }) => type === "N" || type === "S";
  const reasons = [...new Set(lines.filter(isOriginal).map(({ reason }) => reason))];
  const last = new Map();
  const doubts = [];
  for (const line of lines) {
    if (reasons.length === 0) doubts.push(`${line.id} no-original`);
    if (reasons.includes(line.reason)) last.set(line.reason, line);
    else if (reasons.length <= 1) last.set(reasons[0], line);
    else doubts.push(`${line.id} ambiguous`);
  }
  const inForce = [...last.values()].filter(({ type }) => type !== "A").map(({ id }) => String(id));
  return { inForce, doubts: inForce.length > 1 ? [...doubts, ...inForce.map((id) => `${id} several`)] : doubts };
}

test("any lines, across versions, in any order of loading", async () => {
  // In order: by creation, then by sequence, then by part.
  const headers = [
    { sequence: 999999 },
    { day: "20250103" },
    { day: "20250103", part: 2 },
    { day: "20250103", sequence: 2, version: "01-2" },
  ];
  const arbitrary = fc.record({
    pce: fc.nat(299),
    file: fc.nat(3),
    type: fc.constantFrom("N", "S", "C", "A"),
    reason: fc.constantFrom("", "63", "64"),
  });
  const lines = fc
    .sample(fc.noBias(arbitrary), { seed: 14, numRuns: 1200 })
    .sort((a, b) => a.file - b.file)
    .map((line, id) => ({ ...line, id }));
  const texts = headers.map((header, file) =>
    rejj(
      lines
        .filter((line) => line.file === file)
        .map(({ pce, type, reason, id }) =>
          reading(`${type}/${reason}/${id}`, `P${pce}`, header.version ? REJJ_LINE_35 : REJJ_LINE),
        ),
      header,
    ),
  );
  const expected = Array.from({ length: 300 }, (_, pce) => ruled(lines.filter((line) => line.pce === pce)));
  for (const order of ["abcd", "cadb"]) {
    await database.query("DROP SCHEMA IF EXISTS gazflux CASCADE");
    await loadFiles(Object.fromEntries(texts.map((text, index) => [`${order[index]}.csv`, text])));
    expect(await rows("SELECT energie FROM gazflux.rejj_current")).toEqual(
      expected.flatMap(({ inForce }) => inForce).sort(),
    );
    expect(await rows("SELECT energie, doubt FROM gazflux.rejj_doubt")).toEqual(
      expected.flatMap(({ doubts }) => doubts).sort(),
    );
  }
  expect(await rows("SELECT DISTINCT doubt FROM gazflux.rejj_doubt")).toEqual(["ambiguous", "no-original", "several"]);

  const plan = await rows("EXPLAIN SELECT * FROM gazflux.rejj_current WHERE identifiant_pce = 'P7'");
  expect(plan.join("\n")).toMatch(/Index Cond: \(identifiant_pce = 'P7'/);
});

test("requests and notifications: the last line, for each distributor", async () => {
  const request = (numeroDemande, commentaireDemande) =>
    sdem.encodeRecord(sampleRecord("stbg/sdem/01-0", { numeroDemande, commentaireDemande }));
  const loss = (status, date = "20240309") => edited(NOTF_LINE, { 4: "GI000001", 6: date, 7: status });
  await loadFiles({
    "a.csv": flux("SDEM", [request("1", "third")], { sequence: 2 }),
    "b.csv": flux("SDEM", [request("1", "first"), request("2", "first"), request("2", "second")]),
    "c.csv": notf([loss("REALISE")], { sequence: 2 }),
    "d.csv": notf([loss("CREE"), loss("ANNULE", "20240101")]),
    "e.csv": notf([loss("CLOTURE")]).replaceAll("STBG", "GDFD"),
  });
  expect(await rows("SELECT numero_demande, commentaire_demande FROM gazflux.sdem_current")).toEqual([
    "1 third",
    "2 second",
  ]);
  expect(
    await rows(`SELECT distributor, date_notification, label FROM gazflux.notf_current
    JOIN gazflux.code_label ON list = 'StatutNotification' AND code = statut_notification`),
  ).toEqual(["GDFD 2024-03-09 Clôturée", "STBG 2024-01-01 Annulée", "STBG 2024-03-09 Réalisée"]);
});

test("headers that tie give one answer in any order", async () => {
  const [x, y] = ["CREE", "ANNULE"].map((status, index) =>
    notf([edited(NOTF_LINE, { 7: status })], { contract: `C${index}` }),
  );
  for (const files of [
    { a: x, b: y },
    { a: y, b: x },
  ]) {
    await database.query("DROP SCHEMA IF EXISTS gazflux CASCADE");
    await loadFiles(files);
    expect(await rows("SELECT statut_notification FROM gazflux.notf_current")).toEqual(["ANNULE"]);
  }
});

test("another identity in YAML changes the views, for that distributor alone, and is said", async () => {
  const lines = ["20240101", "20240202"].map((date) => edited(NOTF_LINE, { 4: "GI000001", 6: date }));
  await loadFiles({ "a.csv": notf(lines), "b.csv": notf(lines).replaceAll("STBG", "GDFD") });
  const own = await generated({
    "stbg/notf/01-0.yaml": "extends: stbg/notf/01-0\nidentity: { key: [identifiantPce] }",
  });
  const specs = [...own.specs, ...builtInSpecs.filter(({ id }) => id !== "stbg/notf/01-0")];
  expect((await loadFiles([], { specs })).migrations).toMatchObject([
    { table: "notf", message: expect.stringContaining("identity changed") },
  ]);
  expect(await rows("SELECT distributor, date_notification FROM gazflux.notf_current")).toEqual([
    "GDFD 2024-01-01",
    "GDFD 2024-02-02",
    "STBG 2024-02-02",
  ]);
});
