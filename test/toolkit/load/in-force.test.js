import fc from "fast-check";
import { specs as builtInSpecs, inForce } from "gazflux";
import { fromFolder } from "gazflux/node";
import { anyInForceReader } from "gazflux/runtime";
import { sampleRecord } from "gazflux/sample";
import * as sdem from "gazflux/stbg/sdem/01-0";
import { expect, test } from "vitest";
import { testDatabase } from "../../support/database.js";
import { folderWith } from "../../support/files.js";
import { edited, flux, NOTF_LINE, notf, REJJ_LINE, REJJ_LINE_35, reading, rejj } from "../../support/fluxes.js";
import { generated, table } from "../../support/specs.js";

const { database, loadFiles, rows } = await testDatabase();

const allow = ["doubt"];

// A space parts the lines of one file, and a bar parts the files. Then come the kWh in force, and the doubts.
const CASES = [
  ["a correction", "N/71/100-200 | C/71/100-220", [1200], []],
  ["an estimate that is corrected under another reason", "N/99/100-200 | C/71/90-220", [1300], []],
  ["a deletion with no reason", "N/71/100-200 | A//100-200", [], []],
  ["a deletion that comes twice", "N/71/100-200 | A/71/100-200 | A/71/100-200", [], []],
  ["a reading sent again", "N/71/100-200 | S/71/100-220", [1200], []],
  ["a reading sent again after its deletion", "N/71/100-200 | A/71/100-200 | N/71/100-230", [1300], []],
  ["a correction older than its original", "C/71/100-220 | N/71/100-200", [1000], []],
  ["a deletion, then a correction", "N/71/100-200 | A/71/100-200 C/71/100-220", [1200], []],
  ["a correction, then the old line's deletion", "N/71/100-200 | C/71/100-220 A/71/100-200", [1200], []],
  ["a new line, then the old one's deletion", "N/71/100-200 | N/71/100-200//1005 A/71/100-200", [1005], []],
  ["a line that its own file deletes", "N/71/100-200 A/71/100-200 | N/71/100-200 A/71/100-200", [], []],
  ["a line that its own file cancels and replaces", "N/71/100-200 A/71/100-200 N/71/100-220", [1200], []],
  ["a line that is twice in its file", "N/71/100-200 N/71/100-200", [1000], []],
  ["two special readings", "S/65/100-140 S/65/140-200", [400, 600], []],
  ["two readings that come apart", "S//100-140 | N//140-200", [400, 600], []],
  ["a change of tariff", "S/63/100-140 S/64/140-200 | C/64/140-210", [400, 700], []],
  ["the same, where the index passes zero", "S/63/990-30 S/64/30-90", [400, 600], []],
  ["a change of meter", "S/61/100-140 S/62/0-60/M2 | C/62/0-70/M2", [400, 700], []],
  ["one of two readings deleted", "S/63/100-140 S/64/140-200 | A/64/140-200", [400], []],
  ["an estimate, then a real reading", "N/99/100-200 | N/71/100-220", [1200], ["1000 several", "1200 several"]],
  ["the same, where the index passes zero", "N/99/990-90 | N/71/5-20", [150], ["1000 several", "150 several"]],
  ["the same, and the estimate's deletion", "N/99/100-200 | N/71/100-220 | A/99/100-200", [1200], []],
  ["two meters that come apart", "N/71/100-200 | N/71/100-210/M01", [1100], ["1000 several", "1100 several"]],
  ["two figures in one file", "N/71/100-200 N/71/100-220", [1200], ["1200 several"]],
  ["a deletion of other indexes", "N/71/100-200 | A/65/200-205", [1000], ["50 ambiguous"]],
  ["a correction that fits two", "S/63/100-140 S/64/140-200 | C/71/120-200", [400, 600], ["800 ambiguous"]],
  ["corrections with no original", "C/71/100-200 | C/99/100-220", [1200], ["1000 no-original", "1200 no-original"]],
  ["a deletion with no original", "A/71/100-200", [], ["1000 no-original"]],
  ["an energy a thousand times too large", "N/71/100-200//1000000", [1000000], ["1000000 rule"]],
  ["the same, corrected", "N/71/100-200//1000000 | C/71/100-200", [1000], []],
];

test("histories of readings, loaded last file first", async () => {
  const files = [0, 1, 2].map((day) => {
    const lines = CASES.flatMap(([, history], index) =>
      (history.split(" | ")[day]?.split(" ") ?? []).map((text) => reading(text, `P${index}`)),
    );
    return [`${9 - day}.csv`, rejj(lines, { sequence: day + 1, day: `2025010${day + 1}` })];
  });
  await loadFiles(Object.fromEntries(files));
  const library = await inForce(
    files.map(([, text]) => text),
    { allow },
  );
  for (const [index, [title, , energies, doubts]] of CASES.entries()) {
    const where = `WHERE identifiant_pce = 'P${index}'`;
    const expected = [energies.map(String), doubts];
    const inViews = [
      await rows(`SELECT energie FROM gazflux.rejj_current ${where}`),
      await rows(`SELECT energie, doubt FROM gazflux.rejj_doubt ${where}`),
    ];
    expect(inViews, title).toEqual(expected);
    const ofLibrary = (lines, show) =>
      lines.flatMap((line) => (line.record.identifiantPce === `P${index}` ? show(line) : [])).sort();
    const inLibrary = [
      ofLibrary(library.entries, ({ record }) => String(record.energie)),
      ofLibrary(library.doubts, ({ record, doubt }) => `${record.energie} ${doubt}`),
    ];
    expect(inLibrary, title).toEqual(expected);
  }
});

test("a load fails on the doubts that its own files raise, and stores their lines", async () => {
  const day = (sequence, ...texts) => ({
    [`${sequence}.csv`]: rejj(
      texts.map((text) => reading(text)),
      { sequence },
    ),
  });
  expect(await loadFiles(day(3, "C/71/120-200"))).toMatchObject({
    ok: false,
    fluxes: [{ status: "loaded" }],
    doubts: [{ doubt: "no-original", file: expect.stringMatching(/3.csv$/), line: 3, count: 1, view: "rejj_doubt" }],
  });
  expect(await loadFiles(day(1, "S/63/100-140"))).toMatchObject({ ok: true, doubts: [] });
  // The correction of an older load now fits two readings.
  expect(await loadFiles(day(2, "S/64/140-200"))).toMatchObject({ ok: false, doubts: [{ doubt: "ambiguous" }] });
  expect(await loadFiles(day(4, "S/64/140-210"))).toMatchObject({ ok: true, doubts: [] });
  expect(await loadFiles(day(5, "A/64/140-150"), { allow })).toMatchObject({ ok: true, doubts: [{ count: 1 }] });
});

/** The rules as they are worded, for the lines of one key in their order. No index passes zero. */
function ruled(lines) {
  const originals = lines.filter(({ type }) => type === "N" || type === "S");
  const score = (a, b) => ["meter", "reason", "from"].filter((field) => a[field] === b[field]).length;
  const firsts = originals.filter((line) => originals.find((other) => score(line, other) === 3) === line);
  const doubts = new Map();
  const readings = (firsts.length > 0 ? firsts : [lines[0]]).map((first) => ({ first, lines: [] }));
  for (const line of lines) {
    const best = Math.max(...readings.map(({ first }) => score(line, first)));
    const [own, tie] = readings.filter(({ first }) => score(line, first) === best);
    if (tie) doubts.set(line, "ambiguous");
    else own.lines.push(line);
  }
  for (const reading of readings) {
    const repeats = ({ type, meter, from, to }, line) =>
      type === "A" && meter === line?.meter && from === line.from && to === line.to;
    let last;
    for (const file of [0, 1, 2, 3]) {
      const own = reading.lines.filter((line) => line.file === file);
      const first = own.find((line) => repeats(line, reading.current));
      let hasOriginal = false;
      if (first) reading.current = undefined;
      for (const line of own.filter((other) => other !== first)) {
        if (hasOriginal && originals.includes(line)) doubts.set(line, "several");
        if (line.type !== "A") reading.current = last = line;
        else if (repeats(line, last)) [reading.current, hasOriginal] = [undefined, false];
        else doubts.set(line, "ambiguous");
        hasOriginal ||= originals.includes(line);
      }
    }
  }
  const live = readings.filter(({ current }) => current);
  const clash = ({ current: a, first }, { current: b, first: other }) =>
    a !== b && (a.meter === b.meter ? a.from < b.to && b.from < a.to : first.file !== other.file);
  const isSound = !live.some((a) => live.some((b) => clash(a, b)));
  const latest = Math.max(...live.map(({ current }) => current.file));
  for (const { current } of isSound ? [] : live) doubts.set(current, "several");
  for (const line of originals.length === 0 ? lines : []) doubts.set(line, "no-original");
  return {
    inForce: live.flatMap(({ current }) => (isSound || current.file === latest ? String(current.id) : [])),
    doubts: [...doubts].map(([{ id }, doubt]) => `${id} ${doubt}`),
  };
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
    pce: fc.nat(599),
    file: fc.nat(3),
    type: fc.constantFrom("N", "S", "C", "A", "A"),
    reason: fc.constantFrom("", "63", "63"),
    meter: fc.constantFrom("M1", "M1", "M1", "M2"),
    from: fc.constantFrom(10, 10, 20),
    to: fc.constantFrom(20, 20, 30),
  });
  const lines = fc
    .sample(fc.noBias(arbitrary), { seed: 14, numRuns: 3000 })
    .sort((a, b) => a.file - b.file)
    .map((line, id) => ({ ...line, id }));
  const texts = headers.map((header, file) =>
    rejj(
      lines
        .filter((line) => line.file === file)
        .map(({ pce, type, reason, meter, from, to, id }) =>
          reading(
            `${type}/${reason}/${from}-${to}/${meter}/${id}`,
            `P${pce}`,
            header.version ? REJJ_LINE_35 : REJJ_LINE,
          ),
        )
        // The energy only numbers the line, and is not checked over two days.
        .map((line) => edited(line, { 22: 2 })),
      header,
    ),
  );
  const expected = Array.from({ length: 600 }, (_, pce) => ruled(lines.filter((line) => line.pce === pce)));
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
  expect(await rows("SELECT commentaire_demande, doubt FROM gazflux.sdem_doubt")).toEqual(["second several"]);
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
    "span: null, variant: raisonReleve",
    "span: { of: null, from: dateDebutPeriode, to: dateFinPeriode }",
    "action: null, corrections: null, deletions: null",
  ];
  const own = await Promise.all(identities.map((identity) => generated({ "next.yaml": next(identity) })));
  const line = fc.record({
    pce: fc.nat(11),
    meter: fc.constantFrom("0699", "699"),
    brand: fc.constantFrom("", "", "X"),
    type: fc.constantFrom("N", "S", "C", "C", "A"),
    reason: fc.constantFrom("", "63", "64"),
    span: fc.constantFrom("10-20", "10-20", "20-30", "15-15", "990-10", "995-15"),
    // Near a calculation's tolerance, or far from it.
    error: fc.constantFrom({}, {}, {}, { 29: 111 }, { 29: 112 }, { 24: 12 }, { 41: "N" }, { 13: "20240310" }),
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
  for (const [round, made] of fc.sample(fc.noBias(files), { seed: 23, numRuns: 18 }).entries()) {
    const texts = made.flatMap(({ header, version, isOtherDistributor, copies, place, lines }, index) => {
      const isNext = version > "01-3";
      const body = lines.map(({ pce, meter, brand, type, reason, span, error }) => {
        const text = edited(
          reading(`${type}/${reason}/${span}/${meter}`, `P${pce}`, version < "01-3" ? REJJ_LINE_35 : REJJ_LINE),
          error,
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
    expect((await loadFiles([folder], { specs, allow })).ok).toBe(true);
    const ofView = (view) =>
      rows(`SELECT energie, doubt, line, path FROM gazflux.${view} JOIN gazflux.flux_file ON id = file_id`);
    const asRows = (list) =>
      list.map(({ record, doubt, line, file }) => `${record.energie} ${doubt} ${line} ${file}`).sort();
    const read = anyInForceReader(specs);
    const { entries, doubts, records } = await read(fromFolder(folder), { allow });
    expect(asRows(entries)).toEqual(await ofView("rejj_current"));
    expect(asRows(doubts)).toEqual(await ofView("rejj_doubt"));
    expect((await read(fromFolder(folder).reverse(), { allow })).records).toEqual(records);
    for (const { doubt } of doubts) kindsMet.add(doubt);
  }
  expect(kindsMet.size).toBe(4);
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

test("a key's timestamp is an instant, in any spelling, and a key may be empty", async () => {
  const { specs } = await generated({
    "t.yaml": table(["type: D, format: ISO8601", "type: AN"], "identity: { key: [f1] }"),
  });
  const files = {
    "1.csv": "2024-03-31T01:30+02;a\n2024-03-31T02:30+02;b\n2024-03-31T02:30:00.5+0200;c\n;d\n",
    "2.csv": "2024-03-30T23:30:00.000Z;e\n;f\n;g\n",
  };
  expect((await loadFiles(files, { specs, as: "t" })).doubts).toMatchObject([{ doubt: "several", line: 3 }]);
  expect(await rows("SELECT f2 FROM gazflux.t_current")).toEqual(["b", "c", "e", "g"]);
  const { records } = await anyInForceReader(specs)(fromFolder(folderWith(files)), { as: "t", allow });
  expect(records.map(({ f2 }) => f2)).toEqual(["b", "c", "e", "g"]);
});
