import { join } from "node:path";
import { specs as builtInSpecs } from "gazflux";
import { sample, sampleDocument } from "gazflux/sample";
import { expect, test } from "vitest";
import { statusesOf, testDatabase } from "../../support/database.js";
import { read, root } from "../../support/files.js";
import { edited, flux, NOTF_LINE, notf, rejj } from "../../support/fluxes.js";
import { generated, legendFolder, table } from "../../support/specs.js";

const { database, loadFiles, rows } = await testDatabase();
const specsOf = async (files) => (await generated(files)).specs;
const conso = (fields, rest = "", version = "01-0") =>
  `extends: gtg/envelope\nmatch: { flux: CONS, distributor: STBG, versions: [${version}] }\nidentity: { key: [f1] }\n${table(fields, rest)}`;
const FIELDS = ["type: AN", "type: N, length: 9(3), unit: kWh", "type: AN", "type: AN"];
const first = await specsOf({ "a.yaml": conso(FIELDS) });
const loadFirst = () => loadFiles({ "a.csv": flux("CONS", ["k;5;007;"]) }, { specs: first });

test("every kind of field reads back as it was decoded", async () => {
  const specs = [...builtInSpecs, ...(await specsOf(legendFolder))];
  await database.query("SET TIME ZONE UTC");
  for (const [index, spec] of specs.entries()) {
    const options = { records: 30, sequence: index + 1 };
    const [{ fileId }] = (await loadFiles([sample(spec, options)], { specs, as: spec.id })).fluxes;
    const [{ definition }] = await database.query(
      "SELECT definition FROM gazflux.flux_table WHERE definition->>'flux' = $1",
      [spec.flux ?? spec.id],
    );
    const stored = await database.query(`SELECT * FROM gazflux.${definition.name} WHERE file_id = $1 ORDER BY line`, [
      fileId,
    ]);
    // PostgreSQL spells times in its own way.
    const plain = (value) =>
      String(value)
        .replace(/(?<=\d)T/, " ")
        .replace(/(?<=:\d\d)(:00)?(Z|\+00)?$/, "");
    expect(stored.map((row) => spec.body.fields.map(({ name }) => plain(row[definition.columns[name]])))).toEqual(
      sampleDocument(spec, options).records.map((record) => Object.values(record).map(plain)),
    );
  }
});

test("a field that is gained or widened keeps every row, the grants, and the user's own views where it can", async () => {
  await loadFirst();
  await database.query("GRANT SELECT ON gazflux.cons_current TO PUBLIC");
  await database.query("CREATE VIEW gazflux.mine AS SELECT sum(f2) FROM gazflux.cons_current");
  const gained = await specsOf({ "a.yaml": conso([...FIELDS, "type: D, length: 9(8)"], "  widths: [4]") });
  const files = {
    "again.csv": flux("CONS", ["k;5;007;", ""], { count: 1 }),
    "b.csv": flux("CONS", ["j;6;;;20240229"], { sequence: 2 }),
  };
  const result = await loadFiles(files, { specs: gained });
  expect([result.migrations.map(({ message }) => message), statusesOf(result)]).toEqual([
    ["column f5 added"],
    ["unchanged", "loaded"],
  ]);
  expect(await rows("SELECT * FROM gazflux.mine")).toEqual(["11"]);

  const widened = await specsOf({
    "a.yaml": conso(["type: AN", "type: N, length: 9(20)V99", "type: AN", "type: N, length: 9(2)", "type: AN"]),
  });
  const wide = { "c.csv": flux("CONS", ["i;123456789012345;;1;x"], { sequence: 3 }) };
  expect(await loadFiles(wide, { specs: widened })).toMatchObject({
    migrations: [{ isRefused: true, message: expect.stringMatching(/mine depends on/) }],
    fluxes: [{ status: "refused" }],
  });
  await database.query("DROP VIEW gazflux.mine");
  expect((await loadFiles(wide, { specs: widened })).migrations.map(({ message }) => message)).toEqual([
    "column f2 went from integer to numeric",
    "column f4 went from text to integer",
    "column f5 went from date to text",
  ]);
  expect(await rows("SELECT f1, f2, f3, f4, f5 FROM gazflux.cons_current")).toEqual([
    "i 1234567890123.45 null 1 x",
    "j 6 null null 2024-02-29",
    "k 5 007 null null",
  ]);
  expect(await rows("SELECT has_table_privilege('public', 'gazflux.cons_current', 'SELECT')")).toEqual(["true"]);
});

test.each([
  [
    "a text that becomes a number",
    { "a.yaml": conso(FIELDS.with(2, "type: N, length: 9(3)")) },
    /f3 would go from text to integer.* 1 value/,
  ],
  [
    "a field that is renamed",
    { "a.yaml": conso(FIELDS.with(2, "name: g, label: G, type: AN")) },
    /no longer has the field f3, whose column f3 holds 1 value/,
  ],
  [
    "another unit in a new version",
    { "b.yaml": conso(FIELDS.with(1, "type: N, length: 9(3), unit: MWh"), "", "02-0") },
    /f2 is in MWh in b and in kWh in a/,
  ],
  [
    "another unit in the same spec",
    { "a.yaml": conso(FIELDS.with(1, "type: N, length: 9(3), unit: MWh")) },
    /f2 is now in MWh in a, but its column f2 holds 1 value in kWh/,
  ],
  [
    "a key that a new version renames",
    { "b.yaml": conso(FIELDS, "", "02-0").replaceAll("f1", "g") },
    /identity of b names g, which a lacks/,
  ],
])("%s is refused, and holds up no other flux", async (_, files, cause) => {
  await loadFirst();
  const specs = [...(await specsOf(files)), builtInSpecs.find(({ id }) => id === "stbg/notf/01-0")];
  const header = { sequence: 2, version: specs[0].match.versions[0] };
  const result = await loadFiles({ "b.csv": flux("CONS", ["j;1;1;"], header), "c.csv": notf() }, { specs });
  expect(result).toMatchObject({ ok: false, migrations: [{ isRefused: true, message: expect.stringMatching(cause) }] });
  expect([statusesOf(result), await rows("SELECT f1, f2, f3 FROM gazflux.cons_current")]).toEqual([
    ["refused", "loaded"],
    ["k 5 007"],
  ]);
});

test("a unit that is left out for a while is still remembered", async () => {
  await loadFirst();
  const withUnit = async (unit) =>
    (await loadFiles([], { specs: await specsOf({ "a.yaml": conso(FIELDS.with(1, `type: N, length: 9(3)${unit}`)) }) }))
      .ok;
  expect([await withUnit(""), await withUnit(", unit: MWh"), await withUnit(", unit: kWh")]).toEqual([
    true,
    false,
    true,
  ]);
});

test("a run that lacks a patch is refused, and changes nothing, until it is asked to revert it", async () => {
  const patch = "extends: stbg/notf/01-0\ncodes: { OriginePerte: { values: { MES: Patched } } }";
  const others = builtInSpecs.filter(({ flux: code }) => code !== "NOTF");
  const patched = [...(await specsOf({ "stbg/notf/01-0.yaml": patch })), ...others];
  const label = () => rows("SELECT label FROM gazflux.code_label WHERE list = 'OriginePerte' AND code = 'MES'");
  await loadFiles([], { specs: patched });
  const refused = await loadFiles({ "a.csv": notf(), "b.csv": rejj() });
  expect(refused.migrations).toMatchObject([
    { isRefused: true, message: expect.stringContaining("a patch of stbg/notf/01-0") },
  ]);
  expect([statusesOf(refused), await label()]).toEqual([["refused", "loaded"], ["Patched"]]);
  expect((await loadFiles([], { revertPatches: true })).ok).toBe(true);
  expect(statusesOf(await loadFiles({ "a.csv": notf() }))).toEqual(["loaded"]);
  expect(await label()).not.toEqual(["Patched"]);
});

test("a narrower field, or an empty one that goes, loses nothing; a renamed column is followed", async () => {
  await loadFirst();
  await database.query("ALTER TABLE gazflux.cons RENAME f3 TO g");
  const specs = await specsOf({
    "a.yaml": conso(["type: AN", "type: N, length: 9(1)", "name: g, label: G, type: AN"]),
  });
  expect(await loadFiles([], { specs })).toMatchObject({ ok: true, migrations: [] });
  expect(await rows("SELECT f2, g FROM gazflux.cons_current")).toEqual(["5 007"]);
});

test("a number that became a text can be a number again, unless a text came since", async () => {
  await loadFirst();
  const specs = await specsOf({ "a.yaml": conso(FIELDS.with(1, "type: AN")) });
  await loadFiles([], { specs });
  expect(await loadFirst()).toMatchObject({
    ok: true,
    migrations: [{ message: "column f2 went from text to integer" }],
  });
  await loadFiles({ "b.csv": flux("CONS", ["j;abc;;"], { sequence: 2 }) }, { specs });
  expect((await loadFirst()).migrations).toMatchObject([{ isRefused: true }]);
  expect(await rows("SELECT f2 FROM gazflux.cons")).toEqual(["5", "abc"]);
});

test("a run that lacks a spec keeps its lines in the views", async () => {
  const own = await specsOf({
    "n.yaml":
      "extends: stbg/notf/01-0\nmatch: { versions: [02-0] }\nbody: { fields: { 10: { name: extra, label: E, type: AN } } }",
  });
  await loadFiles({ a: notf([`${NOTF_LINE};x`], { version: "02-0" }) }, { specs: [...own, ...builtInSpecs] });
  expect(await loadFiles([])).toMatchObject({ ok: true, migrations: [] });
  expect(await rows("SELECT extra FROM gazflux.notf_current")).toEqual(["x"]);
});

test("a dropped view comes back, and a dropped table is not taken for loaded", async () => {
  await loadFirst();
  await database.query("DROP VIEW gazflux.cons_current");
  await loadFirst();
  expect(await rows("SELECT f1 FROM gazflux.cons_current")).toEqual(["k"]);
  await database.query("DROP TABLE gazflux.cons CASCADE");
  expect((await loadFirst()).migrations).toMatchObject([
    { isRefused: true, message: expect.stringContaining("dropped") },
  ]);
  await database.query("DELETE FROM gazflux.flux_file");
  expect(statusesOf(await loadFirst())).toEqual(["loaded"]);
});

test("a spec's names and texts are only data", async () => {
  const attack = "'); DROP SCHEMA gazflux CASCADE; --\\";
  const names = ["line", "select", "xmin", "aB", "a_b", `${"aB".repeat(30)}x`, `${"aB".repeat(30)}y`];
  const fields = [
    ...names.map((name) => `name: ${name}, label: ${JSON.stringify(attack)}, type: AN`),
    "type: E, codes: OriginePerte",
  ];
  const rest = `dialect: { separator: "|" }
identity: { key: [select], action: f8, deletions: [${JSON.stringify(attack)}] }
codes: { OriginePerte: { values: { ${JSON.stringify(attack)}: x, MES: ${JSON.stringify(attack)} } } }`;
  const specs = [...(await specsOf({ "flux-file.yaml": table(fields, rest) })), ...builtInSpecs];
  const files = { "1.csv": "1|a|3|4|5|6|7|MES\n1|b|3|4|5|6|7|MES\n", "2.csv": `|b||||||${attack}\n` };
  expect((await loadFiles(files, { specs, as: "flux-file" })).ok).toBe(true);
  expect(await rows('SELECT line_2, "select", xmin_2, a_b, a_b_2 FROM gazflux.flux_file_2_current')).toEqual([
    "1 a 3 4 5",
  ]);
  expect(
    await rows("SELECT list, label FROM gazflux.code_label WHERE code = 'MES' AND list LIKE '%OriginePerte'"),
  ).toEqual(["OriginePerte Mise en service sur point non libre", `flux-file.OriginePerte ${attack}`]);
});

test("record types have a table each, tied by parent_line; with no header, a copy is known by its bytes", async () => {
  const specs = await specsOf(join(root, "examples/bank/spec"));
  const statement = read(root, "examples/bank/releve.txt");
  const options = { specs, as: "cfonb/120" };
  expect(statusesOf(await loadFiles({ "a.txt": statement, "b.txt": statement }, options))).toEqual([
    "loaded",
    "unchanged",
  ]);
  const tags = statement.split(/\r?\n/).map((line) => line.slice(0, 2));
  expect(await rows("SELECT line, parent_line FROM gazflux.cfonb_120_complement")).toEqual(
    tags.flatMap((tag, index) => (tag === "05" ? `${index + 1} ${tags.lastIndexOf("04", index) + 1}` : [])),
  );
  expect((await loadFiles([], options)).ok).toBe(true);
  await loadFiles([sample(specs[0])], options);
  expect((await loadFiles([sample(specs[0], { seed: 2 })], options)).fluxes[0].message).toContain(
    "under the same name",
  );
});

test("the schema's version is recorded, and a later one is left alone", async () => {
  await loadFirst();
  expect(await rows("SELECT version FROM gazflux.schema_version")).toEqual(["4"]);
  await database.query("UPDATE gazflux.schema_version SET version = 5");
  await expect(loadFirst()).rejects.toThrow("schema is of version 5");
});

test("a database of version 1 opens whole, and goes on", async () => {
  for (const statement of read(root, "test/released/database-1.sql").split(/;\n\n/)) await database.query(statement);
  const files = {
    "a.csv": notf([NOTF_LINE, "x"]),
    "b.csv": notf([edited(NOTF_LINE, { 7: "REALISE" })], { sequence: 2 }),
  };
  const result = await loadFiles(files, { skipInvalid: true });
  expect(result.migrations).toMatchObject([
    { isRefused: false, message: "column doubt added to the view notf_current" },
  ]);
  expect(statusesOf(result)).toEqual(["unchanged", "loaded"]);
  expect(await rows("SELECT statut_notification FROM gazflux.notf")).toEqual(["CREE", "REALISE"]);
  expect(await rows("SELECT statut_notification, text FROM gazflux.notf_current, gazflux.flux_reject")).toEqual([
    "REALISE x",
  ]);
});

test("a database of version 2 orders its names by their numbers, and its patch is still known", async () => {
  for (const statement of read(root, "test/released/database-2.sql").split(/;\n\n/)) await database.query(statement);
  expect(await rows("SELECT energy FROM gazflux.days_current")).toEqual(["9"]);
  const days = table(
    ["name: meter, label: Meter, type: AN", "name: energy, label: Energy, type: N, length: 9(3)"],
    "identity: { key: [meter] }",
  );
  const { migrations } = await loadFiles([], { specs: [...(await specsOf({ "days.yaml": days })), ...builtInSpecs] });
  expect(migrations).toMatchObject([
    { table: "days", isRefused: false },
    { table: "notf", isRefused: true, message: expect.stringContaining("a patch of") },
  ]);
  expect(await rows("SELECT energy FROM gazflux.days_current")).toEqual(["10"]);
});

test("its view of readings gains doubt at its end, under the user's own views, and then a new field", async () => {
  for (const statement of read(root, "test/released/database-1-readings.sql").split(/;\n\n/))
    await database.query(statement);
  await database.query("CREATE VIEW gazflux.mine AS SELECT * FROM gazflux.rejj_current");
  const columnsOf = async (view) => Object.keys((await database.query(`SELECT * FROM gazflux.${view}`))[0]);
  const before = await columnsOf("rejj_current");
  expect((await loadFiles([])).migrations).toMatchObject([
    { isRefused: false, message: "column doubt added to the view rejj_current" },
    { isRefused: false, message: expect.stringContaining("the identity changed") },
  ]);
  expect(await columnsOf("rejj_current")).toEqual([...before, "doubt"]);
  expect(await rows("SELECT identifiant_pce, doubt FROM gazflux.rejj_current")).toEqual([
    "P1G null",
    "P2G no-original",
  ]);
  expect([await rows("SELECT version FROM gazflux.schema_version"), (await loadFiles([])).migrations]).toEqual([
    ["4"],
    [],
  ]);

  await database.query(
    "CREATE VIEW gazflux.sure AS SELECT identifiant_pce FROM gazflux.rejj_current WHERE doubt IS NULL",
  );
  const next =
    "extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }\nbody: { fields: { 62: { name: neuf, label: N, type: AN } } }";
  const withNext = async (more) => [...(await specsOf({ "next.yaml": next + more })), ...builtInSpecs];
  expect((await loadFiles([], { specs: await withNext("") })).ok).toBe(true);
  expect(await columnsOf("rejj_current")).toEqual([...before, "doubt", "neuf"]);
  expect([await columnsOf("mine"), await rows("SELECT * FROM gazflux.sure")]).toEqual([before, ["P1G"]]);

  const noDoubts = "\nidentity: { variant: null, span: null, action: null, corrections: null, deletions: null }";
  expect((await loadFiles([], { specs: await withNext(noDoubts) })).ok).toBe(true);
  expect(await rows("SELECT * FROM gazflux.sure")).toEqual(["P1G", "P2G"]);
});

test("a database of version 3 gets the figures of today's rules, under the user's own views", async () => {
  const released = join(root, "test/released/342bb4e");
  for (const statement of read(root, "test/released/database-3.sql").split(/;\n\n/)) await database.query(statement);
  await database.query(
    "CREATE VIEW gazflux.mine AS SELECT identifiant_pce, sum(energie) FROM gazflux.rejj_current GROUP BY 1",
  );
  await database.query("CREATE VIEW gazflux.my_doubts AS SELECT identifiant_pce, doubt FROM gazflux.rejj_doubt");
  expect(await rows("SELECT * FROM gazflux.mine")).toEqual(["P1G 600", "P3G 1000000"]);
  const specs = [...(await specsOf(join(released, "spec"))), ...builtInSpecs];
  expect(statusesOf(await loadFiles([join(released, "received")], { specs }))).toEqual(["unchanged", "unchanged"]);
  expect(await rows("SELECT * FROM gazflux.mine")).toEqual(["P1G 1000", "P2G 1200", "P3G 1000000"]);
  expect(await rows("SELECT * FROM gazflux.my_doubts")).toEqual(["P3G rule"]);
  expect(await rows("SELECT count(*) FROM gazflux.rejj")).toEqual(["6"]);
  expect(await rows("SELECT meter, bands->0->>'energy' FROM gazflux.bands")).toEqual(["M1 12", "M2 30"]);
  expect(await rows("SELECT reason, energy FROM gazflux.readings_current")).toEqual(["63 4", "64 7"]);
});

const bands = (member, version) =>
  conso(["type: AN", `name: f2, label: F2, repeat: 1, fields: { 1: { label: E, ${member} } }`], "", version);
const MEMBER = "name: energy, type: N, length: 9(5), unit: kWh";

test.each([
  ["unit", MEMBER.replace("kWh", "MWh"), "01-0", /f2.energy is now in MWh/],
  ["name", MEMBER.replace("energy", "power"), "01-0", /no longer has the field f2.energy/],
  ["type", "name: energy, type: AN", "01-0", /f2.energy is now text/],
  ["unit in a new version", MEMBER.replace("kWh", "MWh"), "02-0", /f2.energy is in MWh in b and in kWh in a/],
  ["type in a new version", "name: energy, type: AN", "02-0", /f2.energy is text in b and integer in a/],
])("a field inside a repeat of objects cannot change its %s", async (_, member, version, cause) => {
  await loadFiles({ "a.csv": flux("CONS", ["k;5"]) }, { specs: await specsOf({ "a.yaml": bands(MEMBER) }) });
  const specs = await specsOf({ [version === "01-0" ? "a.yaml" : "b.yaml"]: bands(member, version) });
  expect(await loadFiles({ "b.csv": flux("CONS", ["j;1"], { sequence: 2, version }) }, { specs })).toMatchObject({
    migrations: [{ isRefused: true, message: expect.stringMatching(cause) }],
    fluxes: [{ status: "refused" }],
  });
});

test("a repeat is an array, or jsonb for objects, whatever its texts hold", async () => {
  const specs = await specsOf({
    "a.yaml": conso([
      "type: AN",
      "type: AN, repeat: 3",
      "type: D, format: AAAAQQQ, repeat: 1",
      "name: f4, label: F4, repeat: { max: 2 }, fields: { 1: { name: t, label: T, type: AN }, 2: { name: n, label: N, type: N } }",
    ]),
  });
  await loadFiles({ "a.csv": flux("CONS", ['k;NULL;;a"b\\,{};2024060;x\\"y;-1.5', "l;;;;"]) }, { specs });
  const stored = await database.query(
    "SELECT to_json(f2)::text AS texts, f3[1]::text AS day, f4->0->>'t' AS t, jsonb_array_length(f4) AS size FROM gazflux.cons ORDER BY line",
  );
  expect(stored.map((row) => ({ ...row, texts: JSON.parse(row.texts), size: Number(row.size) }))).toEqual([
    { texts: ["NULL", null, 'a"b\\,{}'], day: "2024-02-29", t: 'x\\"y', size: 1 },
    { texts: [null, null, null], day: null, t: null, size: 0 },
  ]);
});
