import { basename, join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { load, openDatabase } from "gazflux/load";
import { expect, test } from "vitest";
import { statusesOf, testDatabase } from "../../support/database.js";
import { folderWith, readFolder } from "../../support/files.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../../support/fluxes.js";
import { generated, table } from "../../support/specs.js";

const { database, loadFiles, rows } = await testDatabase();
// More than one chunk of COPY.
const many = Array.from({ length: 12_000 }, (_, index) => edited(REJJ_LINE, { 3: `X${index}` }));
const BAD = edited(NOTF_LINE, { 5: "20240230" });
const counts = async () =>
  (
    await rows(`SELECT (SELECT count(*) FROM gazflux.flux_file) a, (SELECT count(*) FROM gazflux.rejj) b,
    (SELECT count(*) FROM gazflux.notf) c, (SELECT count(*) FROM gazflux.flux_reject) d`)
  )[0];

test("values, with their file and line", async () => {
  const text = "é'\"\\N\t$1 \\.€𝄞";
  const line = edited(REJJ_LINE, { 14: "99999999999999999", 36: text, 37: "\\N" });
  await loadFiles({ "it's.zip": zip([["a.csv", rejj([line], { sequence: 7, part: 2 })]]) });
  expect(await database.query("SELECT * FROM gazflux.rejj JOIN gazflux.flux_file f ON id = file_id")).toMatchObject([
    {
      ...{ name: "it's.zip", flux: "REJJ", version: "01-3", distributor: "STBG", contract: "STBGXXXX01" },
      ...{
        created: "2025-01-02 06:30:00",
        sequence: "7",
        part: 2,
        record_count: 1,
        rejected_count: 0,
        warning_count: 1,
      },
      warnings: [{ code: "rule", line: 3 }],
      envelope: { functionalHeader: { raisonSocialeExpediteur: "FOURNISSEUR" } },
      ...{ line: 3, matricule_compteur: "0699", journee_gaziere: "2024-03-09", index_brut_fin: "99999999999999999" },
      ...{ pcs: "11.4", nombre_roues: 7, passage_zero_index_brut: false, index_converti_fin: null },
      ...{ emplacement: text, accessibilite: "\\N" },
    },
  ]);
});

test("a bad file leaves nothing behind, and stops no other", async () => {
  const folder = folderWith({
    "a.csv": rejj([...many, "x"]),
    "b.csv": rejj(many, { sequence: 2 }).replace(/.*EOF/, ""),
    "c.zip": zip([["c.csv", rejj(many, { sequence: 3 }), { crc: 1 }]]),
    "d.zip": zip([
      ["1.csv", notf([BAD])],
      ["2.csv", notf([NOTF_LINE], { sequence: 2 })],
    ]),
    "e.csv": "<html>",
    "f.csv": rejj(many, { sequence: 4 }),
    "notes.txt": "hello",
  });
  const result = await loadFiles([join(folder, "nowhere"), folder]);
  expect(
    result.fluxes.map(({ file, status, message }) =>
      `${basename(file)} ${status} ${/\(([a-z-]+)\)/.exec(message)?.[1] ?? ""}`.trim(),
    ),
  ).toEqual([
    "nowhere unreadable",
    "a.csv invalid field-count",
    "b.csv invalid missing-footer",
    "c.zip invalid archive",
    "1.csv invalid invalid-date",
    "2.csv loaded",
    "e.csv invalid unknown-flux",
    "f.csv loaded",
    "notes.txt left-aside",
  ]);
  expect([result.ok, await counts()]).toEqual([false, "2 12000 1 0"]);
});

test("a value that the database does not take fails its file, at its line", async () => {
  const files = { "a.csv": rejj([...many, edited(REJJ_LINE, { 8: "12345678901" })]), "b.csv": notf() };
  expect((await loadFiles(files, { allow: ["too-long"] })).fluxes).toMatchObject([
    { status: "refused", message: expect.stringMatching(/line 12003, column nombre_roues: .*12345678901/) },
    { status: "loaded" },
  ]);
  expect(await counts()).toBe("1 0 1 0");
});

test("rows sent after a COPY that the database refuses leave the connection fit for use", async () => {
  await expect(database.copy("nowhere (a)", new TextEncoder().encode("1\n"))).rejects.toThrow('"nowhere"');
  expect(await rows("SELECT 1")).toEqual(["1"]);
});

test("skipInvalid keeps the faulty lines, but excuses no fault of the file; strict excuses no warning", async () => {
  const files = { "a.csv": notf([BAD, NOTF_LINE, "a\0b\\\t'"]), "b.csv": notf([BAD], { sequence: 2, count: 9 }) };
  expect(statusesOf(await loadFiles(files, { skipInvalid: true }))).toEqual(["loaded", "invalid"]);
  expect(await rows("SELECT line, text, diagnostics->0->>'code' FROM gazflux.flux_reject")).toEqual([
    `3 ${BAD} invalid-date`,
    "5 a␀b\\\t' field-count",
  ]);
  expect(await rows("SELECT line, record_count, rejected_count FROM gazflux.notf, gazflux.flux_file")).toEqual([
    "4 1 2",
  ]);
  expect(statusesOf(await loadFiles({ a: notf([` ${NOTF_LINE}`], { sequence: 3 }) }, { strict: true }))).toEqual([
    "invalid",
  ]);
});

test("a repeat changes nothing, whatever its name and form, and a known file's body is not read again", async () => {
  const text = rejj([...many, edited(REJJ_LINE, { 36: "Façade" })]);
  const folder = folderWith({
    "a.csv": text,
    "b.zip": zip([["b.csv", text]]),
    "c.csv": Buffer.from(text.replaceAll("\r\n", "\n\n"), "latin1"),
  });
  expect(statusesOf(await loadFiles([folder]))).toEqual(["loaded", "unchanged", "unchanged"]);
  expect(statusesOf(await loadFiles([Readable.from([Buffer.from(text)])]))).toEqual(["unchanged"]);
  const before = await rows("SELECT * FROM gazflux.flux_file");
  const read = [];
  const again = await loadFiles([folder], { onFlux: (_, report) => read.push(report?.recordCount ?? 0) });
  expect([again.ok, read, await counts()]).toEqual([true, [0, 0, 0], "1 12001 0 0"]);
  expect(await rows("SELECT * FROM gazflux.flux_file")).toEqual(before);
});

test("other records under one header are refused, unless they replace the first, which is then left aside", async () => {
  const other = edited(NOTF_LINE, { 7: "ANNULE" });
  const folder = folderWith({ "a.csv": notf([NOTF_LINE, BAD]), "b.csv": notf([NOTF_LINE, other]) });
  const [first, mended] = ["a.csv", "b.csv"].map((name) => [join(folder, name)]);
  expect((await loadFiles([folder], { skipInvalid: true, replace: true })).fluxes).toMatchObject([
    { status: "loaded" },
    { status: "refused", message: expect.stringMatching(/same header, from a.csv.*alone with --replace/) },
  ]);
  expect(statusesOf(await loadFiles(mended))).toEqual(["refused"]);
  expect(statusesOf(await loadFiles({ "cut.csv": notf().slice(0, -20) }, { replace: true }))).toEqual(["invalid"]);
  expect(await counts()).toBe("1 0 1 1");

  expect(statusesOf(await loadFiles(mended, { replace: true }))).toEqual(["replaced"]);
  expect(await counts()).toBe("1 0 2 0");
  expect(
    await rows("SELECT name, statut_notification FROM gazflux.notf_current JOIN gazflux.flux_file ON id = file_id"),
  ).toEqual(["b.csv ANNULE"]);
  expect(statusesOf(await loadFiles([folder], { replace: true }))).toEqual(["left-aside", "unchanged"]);
  expect(statusesOf(await loadFiles(first, { skipInvalid: true }))).toEqual(["refused"]);
  expect(statusesOf(await loadFiles({ "swapped.csv": notf([other, NOTF_LINE]) }))).toEqual(["refused"]);
});

test("an abort keeps the fluxes that were done, leaves nothing of the next, and releases its stream", async () => {
  const [controller, reason, stalled] = [new AbortController(), new Error("enough"), new PassThrough()];
  stalled.write(rejj(many).slice(0, 500_000));
  const onFlux = () => void setTimeout(() => controller.abort(reason), 100);
  await expect(
    loadFiles([folderWith({ "a.csv": notf() }), stalled], { signal: controller.signal, onFlux }),
  ).rejects.toBe(reason);
  expect([await counts(), stalled.destroyed]).toEqual(["1 0 1 0", true]);
});

test("one connection takes one load at a time", async () => {
  const [first, second] = await Promise.allSettled([loadFiles({ a: notf() }), loadFiles({ a: notf() })]);
  expect([first.value.ok, second.reason.message]).toEqual([true, expect.stringContaining("busy")]);
});

test.each([
  ["mysql://u:hidden@127.0.0.1/x", "a URL such as"],
  ["sqlite:hidden.db", '"sqlite:" is not supported; the database is a URL such as postgres://'],
  ["jdbc:postgresql:hidden", '"jdbc:" is not supported'],
  [":memory:", "a URL such as"],
  ["postgres:/u:hidden@127.0.0.1/x", "a URL such as"],
  ["host=127.0.0.1 password=hidden", "a URL such as"],
  ["postgres://u:hidden/@127.0.0.1:x/x", "not of the form"],
  ["postgres://u:hidden@127.0.0.1:1/x", "cannot connect to the database at 127.0.0.1:1"],
])("the database %s is refused, and its password not told", async (location, cause) => {
  const { message } = await load([], { database: location }).catch((error) => error);
  expect([message, message.includes("hidden")]).toEqual([expect.stringContaining(cause), false]);
});

test("a folder that holds something else is left as it is", async () => {
  for (const files of [{ "a.csv": "1" }, { PG_VERSION: "15", "postmaster.opts": "" }]) {
    const folder = folderWith(files);
    await expect(openDatabase(folder)).rejects.toThrow(/holds other files|belongs to a PostgreSQL server/);
    expect(readFolder(folder)).toEqual(files);
  }
});

test("a version that no spec names is not loaded, whatever the file's name, until a spec names it", async () => {
  const folder = folderWith({ "a.dat": notf([NOTF_LINE], { version: "07-0" }).replace(/NOTF_\S+?CSV/, "a") });
  expect(await loadFiles([folder], { skipInvalid: true })).toMatchObject({
    ok: false,
    fluxes: [{ status: "invalid", message: expect.stringContaining("match: { versions: [07-0] }") }],
  });
  expect(await rows("SELECT * FROM gazflux.notf")).toEqual([]);
  const { specs } = await generated({ "next.yaml": "extends: stbg/notf/01-0\nmatch: { versions: [07-0] }" });
  expect(statusesOf(await loadFiles([folder], { specs }))).toEqual(["loaded"]);
});

test("with no header and no identity, a file that has the same records is a copy", async () => {
  const { specs } = await generated({ "t.yaml": table(["type: AN", "type: N, length: 9(3)"]) });
  const files = { "a.csv": "k;1\nj;2\n", "b.csv": "k;001\r\nj;2", "c.csv": "k;1\nj;3\n" };
  expect(statusesOf(await loadFiles(files, { specs, as: "t" }))).toEqual(["loaded", "unchanged", "loaded"]);
  expect(await rows("SELECT sum(f2) FROM gazflux.t")).toEqual(["7"]);
});
