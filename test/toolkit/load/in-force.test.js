import fc from "fast-check";
import { specs as builtInSpecs, inForce } from "gazflux";
import { fromFolder } from "gazflux/node";
import { anyInForceReader } from "gazflux/runtime";
import { sampleRecord } from "gazflux/sample";
import * as sdem from "gazflux/stbg/sdem/01-0";
import { expect, test } from "vitest";
import { testDatabase } from "../../support/database.js";
import { folderWith } from "../../support/files.js";
import { edited, flux, NOTF_LINE, notf, REJJ_LINE, REJJ_LINE_35, rejj } from "../../support/fluxes.js";
import { generated, table } from "../../support/specs.js";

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
  const library = await inForce(files.map(([, text]) => text));
  for (const [index, [title, , energies, doubts]] of CASES.entries()) {
    const where = `WHERE identifiant_pce = 'P${index}'`;
    expect(await rows(`SELECT energie FROM gazflux.rejj_current ${where}`), title).toEqual(energies.map(String));
    expect(await rows(`SELECT energie, doubt FROM gazflux.rejj_doubt ${where}`), title).toEqual(doubts);
    const ofLibrary = ({ record }) => record.identifiantPce === `P${index}`;
    expect(
      library.entries
        .filter(ofLibrary)
        .map(({ record }) => Number(record.energie))
        .sort(),
      title,
    ).toEqual(energies);
    expect(
      library.doubts
        .filter(ofLibrary)
        .map(({ record, doubt }) => `${record.energie} ${doubt}`)
        .sort(),
      title,
    ).toEqual(doubts);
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
  // So few lines would be read faster without the index.
  await database.query("SET enable_seqscan = off");
  const joined = await rows(`EXPLAIN WITH contract (pce) AS (VALUES ('P7'), ('P8'))
    SELECT * FROM contract JOIN gazflux.rejj_current ON identifiant_pce = pce
    WHERE identifiant_pce = ANY (ARRAY(SELECT pce FROM contract))`);
  await database.query("RESET enable_seqscan");
  expect(joined.join("\n")).toMatch(/Index Cond: \(identifiant_pce = ANY/);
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

test("inForce gives what the views do, for any files, versions, repeats and order", async () => {
  // Version 1.4 inserts a field, and its identity is the one that the older versions go by.
  const next = (identity) => `extends: stbg/rejj/01-3
match: { versions: [01-4], distributor: [STBG, ZZZZ] }
body: { insert: { 2: { name: marque, label: Marque, type: AN } } }
identity: { ${identity} }`;
  const identities = [
    "",
    "key: [identifiantPce, journeeGaziere, marque]",
    "variant: null",
    "action: null, corrections: null, deletions: null",
  ];
  const own = await Promise.all(identities.map((identity) => generated({ "next.yaml": next(identity) })));
  const line = fc.record({
    pce: fc.nat(11),
    meter: fc.constantFrom("0699", "699"),
    brand: fc.constantFrom("", "", "X"),
    type: fc.constantFrom("N", "S", "C", "C", "A"),
    reason: fc.constantFrom("", "63", "64"),
  });
  const header = fc.record({
    day: fc.constantFrom("20250102", "20250103"),
    sequence: fc.constantFrom(9, 10),
    part: fc.constantFrom(1, 2),
    contract: fc.constantFrom("C1", "c0"),
  });
  const file = fc.record({
    header,
    version: fc.constantFrom("01-0", "01-2", "01-3", "01-4", "01-4"),
    isOtherDistributor: fc.boolean(),
    copies: fc.constantFrom(1, 1, 2),
    place: fc.nat(999),
    lines: fc.array(line, { maxLength: 30, size: "max" }),
  });
  const files = fc.uniqueArray(file, { selector: ({ header }) => JSON.stringify(header), minLength: 3, maxLength: 8 });
  const kindsMet = new Set();
  for (const [round, made] of fc.sample(fc.noBias(files), { seed: 23, numRuns: 12 }).entries()) {
    let id = 0;
    const texts = made.flatMap(({ header, version, isOtherDistributor, copies, place, lines }, index) => {
      const isNext = version > "01-3";
      const body = lines.map(({ pce, meter, brand, type, reason }) => {
        const text = edited(
          reading(`${type}/${reason}/${id++}`, `P${pce}`, version < "01-3" ? REJJ_LINE_35 : REJJ_LINE),
          { 5: meter },
        );
        return isNext ? text.replace(";", `;${brand};`) : text;
      });
      const text = rejj(body, { ...header, version }).replaceAll(
        "STBG",
        isNext && isOtherDistributor ? "ZZZZ" : "STBG",
      );
      return [text, text.replaceAll("\r", "")]
        .slice(0, copies)
        .map((copy, number) => [`${(place * (number + 1)) % 1000}-${index}-${number}.csv`, copy]);
    });
    const folder = folderWith(Object.fromEntries(texts));
    const specs = [...own[round % own.length].specs, ...builtInSpecs.filter(({ flux }) => flux === "REJJ")];
    await database.query("DROP SCHEMA IF EXISTS gazflux CASCADE");
    expect((await loadFiles([folder], { specs })).ok).toBe(true);
    const ofView = (view) =>
      rows(`SELECT energie, doubt, line, path FROM gazflux.${view} JOIN gazflux.flux_file ON id = file_id`);
    const asRows = (list) =>
      list.map(({ record, doubt, line, file }) => `${record.energie} ${doubt} ${line} ${file}`).sort();
    const read = anyInForceReader(specs);
    const { entries, doubts, records } = await read(fromFolder(folder));
    expect(asRows(entries)).toEqual(await ofView("rejj_current"));
    expect(asRows(doubts)).toEqual(await ofView("rejj_doubt"));
    expect((await read(fromFolder(folder).reverse())).records).toEqual(records);
    for (const { doubt } of doubts) kindsMet.add(doubt);
  }
  expect(kindsMet.size).toBe(3);
});

test("with no header, numbers in names are ordered as numbers, and a field may be named user or order", async () => {
  const fields = ["name: user, label: U, type: AN", "name: order, label: O, type: AN"];
  const { specs } = await generated({ "t.yaml": table(fields, "identity: { key: [user] }") });
  const names = ["day-9", "day-010", "day-11", "day-11b", "day-100", `day-${"9".repeat(21)}`, "eve-1"];
  // Each meter is in two files that follow each other.
  const files = Object.fromEntries(names.map((name, at) => [`${name}.csv`, `m${at};${name}\nm${at + 1};${name}\n`]));
  const expected = [...names, names.at(-1)].map((name, at) => `m${at} ${name}`);
  await loadFiles(files, { specs, as: "t" });
  expect(await rows('SELECT "user", "order" FROM gazflux.t_current')).toEqual(expected);
  const { records } = await anyInForceReader(specs)(fromFolder(folderWith(files)), { as: "t" });
  expect(records.map(({ user, order }) => `${user} ${order}`).sort()).toEqual(expected);
});
