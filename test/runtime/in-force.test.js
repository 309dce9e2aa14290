// test/toolkit/load/in-force.test.js holds the rules themselves equal to the database's views.

import { join } from "node:path";
import { inForce } from "gazflux";
import { fromFile, fromFolder } from "gazflux/node";
import * as rejj13 from "gazflux/stbg/rejj/01-3";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { folderWith, projectWith } from "../support/files.js";
import { edited, faultsOf, NOTF_LINE, notf, REJJ_LINE, REJJ_LINE_35, rejj, zip } from "../support/fluxes.js";
import { typeErrors } from "../support/run.js";
import { generated, table } from "../support/specs.js";

const original = rejj([REJJ_LINE_35, edited(REJJ_LINE_35, { 3: "P2G" })], { version: "01-2" });
const correction = rejj([edited(REJJ_LINE, { 10: "C", 29: "1200" })], { sequence: 2 });
const energies = ({ records }) => records.map(({ identifiantPce, energie }) => `${identifiantPce} ${energie}`);

test("a version's module reads the versions before it, and gives their records its own fields", async () => {
  const result = await rejj13.inForce([correction, original]);
  expect(energies(result)).toEqual(["P2G 1197", "P1G 1200"]);
  expect(Object.keys(result.records[0])).toEqual(Object.keys(result.records[1]));
  expect(result.reports.map(({ spec }) => spec)).toEqual(["stbg/rejj/01-3", "stbg/rejj/01-2"]);
});

test("a doubt gives no figures, unless it is allowed", async () => {
  expect(await faultsOf(() => inForce([correction]))).toMatchObject([{ id: "doubt/no-original", line: 3 }]);
  const allowed = await inForce([correction], { allow: ["doubt"] });
  expect([energies(allowed), allowed.doubts]).toMatchObject([["P1G 1200"], [{ doubt: "no-original", line: 3 }]]);
});

test("in a folder, notes and repeats are left aside, and so are other fluxes if one is asked for", async () => {
  const folder = folderWith({
    "all.zip": zip([
      ["a.csv", original],
      ["b.csv", correction],
    ]),
    "again.csv": `\ufeff${original.replaceAll("\r", "")}`,
    "notf.csv": notf(),
    "notes.txt": "to do",
  });
  const { entries } = await inForce(fromFolder(folder), { flux: "REJJ" });
  expect(entries.map(({ file, line }) => [file, line])).toEqual([
    [join(folder, "again.csv"), 4],
    [`${join(folder, "all.zip")}/b.csv`, 3],
  ]);
  expect((await inForce(fromFolder(folder))).records).toHaveLength(3);
  await expect(rejj13.inForce(fromFolder(folder))).rejects.toThrow(/notf.csv: .*unknown-flux/);
  await expect(inForce([fromFile(join(folder, "notes.txt"))])).rejects.toThrow("unknown-flux");
  await expect(inForce([], { flux: "REJ" })).rejects.toThrow('no spec has the flux "REJ"');
  for (const one of [folder, fromFile(folder)]) await expect(inForce(one)).rejects.toThrow("a list of sources");
});

test("a file that fails gives no figures, unless its only faults are lines that onReject takes", async () => {
  const faulty = rejj([edited(REJJ_LINE, { 10: "C", 29: "x" })], { sequence: 2 });
  const rejects = [];
  const onReject = ({ line }) => rejects.push(line);
  await expect(inForce([original, faulty])).rejects.toThrow("invalid-number");
  await expect(inForce([original, correction.replace(/\d+;1;;EOF/, "")], { onReject })).rejects.toThrow(
    "missing-footer",
  );
  expect([energies(await inForce([original, faulty], { onReject })), rejects]).toEqual([["P1G 1197", "P2G 1197"], [3]]);
});

test.each([
  ["one value", (lines) => lines.with(700, edited(lines[700], { 2: "x" }))],
  ["the order of two lines", (lines) => [lines[1], lines[0], ...lines.slice(2)]],
  ["a last line", (lines) => lines.slice(0, -1)],
])("two files with one header fail if they differ by %s", async (_, change) => {
  const lines = Array.from({ length: 1200 }, (_, index) => edited(NOTF_LINE, { 4: `P${index}` }));
  expect((await inForce([notf(lines), notf(lines).replaceAll(";", ",")])).records).toHaveLength(1200);
  expect(await faultsOf(() => inForce([notf(lines), notf(change(lines))]))).toMatchObject([
    { id: "unmatchable/same-header" },
  ]);
});

test("versions that disagree on a unit or on the key's names are not mixed, and their types say what may be null", async () => {
  const version = (number, body) => `extends: stbg/rejj/01-3\nmatch: { versions: [01-${number}] }\nbody: { ${body} }`;
  const project = projectWith({
    "spec/mwh.yaml": version(
      4,
      "fields: { energie: { unit: MWh }, 62: { name: brand, label: B, type: AN, mandatory: O } }, widths: []",
    ),
    "renamed/pce.yaml": version(5, "fields: { identifiantPce: { name: pce } }"),
    "main.ts": `import { inForce } from "./out/index.js";
      import * as next from "./out/mwh.js";
      const { records, doubts } = await next.inForce([]);
      const brand: string | null | undefined = records[0]?.brand;
      // @ts-expect-error: an older version has none
      const sure: string | undefined = records[0]?.brand;
      // @ts-expect-error: its unit depends on the version
      const kwh: bigint[] = (await inForce([], { flux: "REJJ" })).records.map(({ energie }) => energie);
      console.log(brand, sure, kwh, doubts[0]?.record.energie);`,
  });
  const modules = [];
  for (const [spec, out] of [
    ["spec", "out"],
    ["renamed", "other"],
  ]) {
    generate({ spec: join(project, spec), out: join(project, out), withBuiltIns: true });
    modules.push(await import(join(project, out, "index.ts")));
  }
  const inMwh = rejj([`${REJJ_LINE};X`], { version: "01-4", sequence: 3 });
  expect((await modules[0].inForce([original, correction])).records).toHaveLength(2);
  await expect(modules[0].inForce([inMwh, original])).rejects.toThrow(
    /energie is in MWh in mwh and in kWh in stbg\/rejj\/01-2/,
  );
  const next = await import(join(project, "out/mwh.ts"));
  await expect(next.inForce([original])).rejects.toThrow(/energie is in .*MWh/);
  await expect(modules[1].inForce([original])).rejects.toThrow("names pce, which stbg/rejj/01-2 lacks");
  expect(await typeErrors(project, ["main.ts"])).toBe("");
});

test("files with no header go by their names; a spec with no identity has nothing in force", async () => {
  const own = await generated({
    "a.yaml": table(["type: D, format: ISO8601", "type: AN"], "identity: { key: [f1] }"),
    "b.yaml": table(["type: AN"]),
  });
  const files = [
    new File(["2025-01-01T01:00:00+01:00;new\n"], "2.csv"),
    new File(["2025-01-01T00:00:00Z;old\n"], "1.csv"),
  ];
  expect((await own.inForce(files, { as: "a" })).records).toMatchObject([{ f2: "new" }]);
  const spellings = ["2024-03-31T01:30+02", "2024-03-31T02:30+02", "2024-03-31T00:30:00Z"];
  expect(
    (
      await own.inForce(
        spellings.map((time, index) => new File([`${time};${index}`], `${index}.csv`)),
        { as: "a" },
      )
    ).records,
  ).toMatchObject([{ f2: "0" }, { f2: "2" }]);
  const unnamed = await Promise.all(files.map((file) => file.text()));
  expect(await faultsOf(() => own.inForce(unnamed, { as: "a" }))).toMatchObject([{ id: "unmatchable/same-name" }]);
  expect(await faultsOf(() => own.inForce(["x\n"], { as: "b" }))).toMatchObject([{ id: "unmatchable/no-identity" }]);
});
