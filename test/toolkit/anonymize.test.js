import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { isDeepStrictEqual } from "node:util";
import { decode, specs } from "gazflux";
import { anonymize } from "gazflux/anonymize";
import { fromFile } from "gazflux/node";
import { validator } from "gazflux/runtime";
import { sample } from "gazflux/sample";
import { recordTypesOf, scanEach, unpackEach } from "gazflux/tools";
import { expect, test } from "vitest";
import { requireRecordType } from "../../runtime/internal.ts";
import { casesOf, groups, setUp } from "../support/cases.js";
import { folderWith } from "../support/files.js";
import { brief, edited, faultsOf, NOTF_LINE, NOTF_RECORD, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { gazflux } from "../support/run.js";
import { table } from "../support/specs.js";

const key = "a long secret";
const textOf = async (source, options) => Buffer.from((await anonymize(source, options)).bytes).toString();
const shapeOf = (text) =>
  text
    .replace(/\d/g, "9")
    .replace(/\p{Lu}/gu, "A")
    .replace(/\p{Ll}/gu, "a");

async function recordsOf(catalog, source, options) {
  const found = [];
  for await (const scan of scanEach(catalog, source, options))
    for await (const { records } of scan.batches())
      found.push(...records.map((record) => ({ record, fields: requireRecordType(scan.spec, record).fields })));
  return found;
}

/** A spec that marks no field is refused. */
const withOneMark = (catalog) =>
  [catalog].flat().map((spec) => {
    if (recordTypesOf(spec).some(({ fields }) => fields.some(({ personal }) => personal !== undefined))) return spec;
    const body = { ...spec.body, fields: [...spec.body.fields] };
    const index = Math.max(
      0,
      body.fields.findIndex(({ kind }) => kind !== "text"),
    );
    body.fields[index] = { ...body.fields[index], personal: false };
    return { ...spec, body, ...(spec.recordTypes && { recordTypes: spec.recordTypes.with(0, body) }) };
  });

test.each(groups)(
  "each case of %s keeps its diagnostics, its form and its figures, and no real value",
  async (group) => {
    for (const expected of casesOf(group)) {
      const { path, catalog, options } = await setUp(group, expected);
      const real = await validator(catalog)(fromFile(path), options);
      const making = anonymize(fromFile(path), { ...options, specs: withOneMark(catalog), key });
      if (
        real.diagnostics.some(
          ({ code }) =>
            ["archive", "unknown-flux"].includes(code) || (["limit", "version"].includes(code) && !real.spec),
        )
      ) {
        await expect(making, path).rejects.toMatchObject({ name: "FluxError" });
        continue;
      }
      const { name, bytes, differences } = await making;
      const made = await validator(catalog)(bytes, { ...options, name });
      expect([brief(made.diagnostics), differences], path).toEqual([brief(real.diagnostics), []]);
      const withoutText = (file) =>
        Buffer.from(file)
          .toString("latin1")
          .replace(/[\da-z\x80-\xff]/gi, "x");
      if (!/\.zip$/i.test(name)) expect(withoutText(bytes), path).toBe(withoutText(readFileSync(path)));
      const madeRecords = await recordsOf(catalog, bytes, options);
      const wrong = (await recordsOf(catalog, fromFile(path), options)).flatMap(({ record, fields }, index) =>
        fields.filter(({ name: field, kind, personal, identifier }) => {
          const isSame = isDeepStrictEqual(madeRecords[index].record[field], record[field]);
          if (personal || identifier) return isSame && /(.*[\da-z]){6}/i.test(record[field] ?? "");
          // Free text is personal unless the spec says otherwise, and so may be a code that no list has.
          return !isSame && !["text", "openCode"].includes(kind);
        }),
      );
      expect(wrong, path).toEqual([]);
    }
  },
);

test("a key gives the same values in every file and every field, and another key gives others", async () => {
  const pceIn = async (source, options) => (await decode(await textOf(source, options))).records[0].identifiantPce;
  const pce = await pceIn(notf(), { key });
  expect(pce).toMatch(/^P\d{7}G$/);
  expect(await pceIn(rejj([edited(REJJ_LINE, { 3: NOTF_RECORD.identifiantPce })]), { key })).toBe(pce);
  const others = [await pceIn(notf(), { key: "another" }), await pceIn(notf()), await pceIn(notf())];
  expect(new Set([NOTF_RECORD.identifiantPce, pce, ...others]).size).toBe(5);
});

test("two identifiers never become one", async () => {
  const lines = Array.from({ length: 1000 }, (_, index) => edited(NOTF_LINE, { 4: String(index).padStart(3, "0") }));
  const { records } = await decode(await textOf(notf(lines), { key }));
  expect(new Set(records.map(({ identifiantPce }) => identifiantPce)).size).toBe(1000);
});

test("the contract is one made-up value in the headers and in the names", async () => {
  const name = "NOTF_00001_01-0_STBG_STBGXXXX01_202501020630_000001";
  const made = await anonymize(new File([zip([[`Mme Exemple/${name}.CSV`, notf()]])], `${name}.ZIP`), { key });
  const contract = made.name.split("_")[4];
  expect([shapeOf(contract), made.name]).toEqual(["AAAAAAAA99", `${name.replace("STBGXXXX01", contract)}.ZIP`]);
  const entries = [];
  for await (const { entry, chunks } of unpackEach(made.bytes)) entries.push([entry, String(await buffer(chunks))]);
  expect(entries).toEqual([[made.name.replace(".ZIP", ".CSV"), expect.not.stringContaining("STBGXXXX01")]]);
  expect(entries[0][1].split(contract)).toHaveLength(4);
});

test("no personal value or identifier of an SDEM file is left anywhere", async () => {
  const real = String(await buffer(sample("stbg/sdem/01-0", { records: 60 })));
  const made = await textOf(real);
  const { records } = await decode(real);
  const names = [
    "utilisateurRaisonSociale",
    "utilisateurSiret",
    "loginDemandeur",
    "telephoneFournisseur",
    "identifiantPce",
  ];
  const values = records.flatMap((record) => names.flatMap((name) => record[name] ?? []));
  expect(values.length).toBeGreaterThan(200);
  expect(values.filter((value) => made.includes(value))).toEqual([]);
  expect(shapeOf(made)).toBe(shapeOf(real));
});

test("a line with a field too many keeps none of its words", async () => {
  const line = edited(NOTF_LINE, { 2: "Mme;Exemple" });
  const made = (await textOf(notf([line]), { key })).split("\r\n")[2];
  expect(shapeOf(made)).toBe(shapeOf(line));
  expect(made).not.toMatch(/Mme|Exemple|1000000|CREE/);
});

test("a line whose fields have moved keeps its dates and its codes, and so its diagnostic", async () => {
  const source = notf(["P1000000;Mme;Yu;RES;P1000000G;20240318;20240309;CREE;20240310"]);
  const { bytes, differences } = await anonymize(source, { key });
  const made = Buffer.from(bytes).toString().split("\r\n")[2];
  expect(made).toMatch(/^P\d{7};\w{3};\w\w;RES;P\d{7}G;20240318;20240309;CREE;20240310$/);
  expect(made).not.toMatch(/Mme|Yu|1000000/);
  expect(differences).toEqual([]);
});

test("free text is replaced until the spec says that it is not personal, and what is left is listed", async () => {
  const rows = ["type: AN", "type: AN, personal: false", "type: N, length: 9(10)", "type: AN, personal: true"];
  const folder = folderWith({ "spec/t.yaml": table(rows), "a.csv": "Exemple;Cave du fond;0199001234;Prénom\n" });
  const { status, stderr } = await gazflux(["anonymize", "a.csv", "--spec", "spec", "--as", "t", "--out", "b.csv"], {
    cwd: folder,
  });
  expect([status, stderr]).toEqual([0, "fields of t left as they were: f2, f3\n"]);
  expect(readFileSync(join(folder, "b.csv"), "utf8")).toMatch(/^(?!Exemple)\w{7};Cave du fond;0199001234;(?!Prénom)/);
});

test("a spec that marks none of its records' fields is refused, even under marked headers", async () => {
  const yaml = `extends: gtg/envelope\nmatch: { flux: ABCD, distributor: STBG, versions: [01-0] }\n${table(["type: AN"])}`;
  const folder = folderWith({ "spec/t.yaml": yaml, "a.csv": notf(["Exemple"]).replaceAll("NOTF", "ABCD") });
  const { status, stderr } = await gazflux(["anonymize", "a.csv", "--spec", "spec", "--out", "b.csv"], { cwd: folder });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/the spec t does not say which fields are personal.*personal: false/),
  ]);
  expect(readdirSync(folder)).not.toContain("b.csv");
});

test("free text stays only if it is like the spec's examples", async () => {
  const line = edited(REJJ_LINE, { 37: "Exemple", 38: "Turbine", 39: "G40" });
  const [record] = (await decode(await textOf(rejj([line])))).records;
  expect(record).toMatchObject({ accessibilite: expect.stringMatching(/^(?!Exemple)[A-Z][a-z]{6}$/) });
  expect(record).toMatchObject({ technologie: "Turbine", calibre: "G40" });
});

test("a line of no record type does not get a tag by chance", async () => {
  const unknownTag = casesOf("layouts").find(({ file }) => file === "unknown-tag.txt");
  const { path, catalog, options } = await setUp("layouts", unknownTag);
  const lines = Array.from({ length: 100 }, (_, index) => `X|${1000 + index}||`);
  const real = readFileSync(path, "utf8").replace("X|0000000000002||", lines.join("\n"));
  const made = await textOf(real, { ...options, specs: withOneMark(catalog), key });
  const { diagnostics } = await validator(catalog)(made, options);
  expect(diagnostics.filter(({ code }) => code === "unknown-record")).toHaveLength(100);
});

test("each flux of an archive is made up from its own bytes, even under one name", async () => {
  const { bytes } = await anonymize(
    zip([1, 2].map((sequence) => [`${sequence}/a.csv`, notf(undefined, { sequence })])),
    { key },
  );
  const found = [];
  for await (const scan of scanEach(specs, bytes)) found.push([scan.entry, scan.identity.sequence]);
  expect(found).toEqual([
    [expect.stringMatching(/^\w\.csv$/), 1],
    [`2/${found[0][0]}`, 2],
  ]);
});

test("a file that is no known flux is refused, as nothing tells what is personal in it", async () => {
  expect(brief(await faultsOf(() => anonymize("Mme Exemple;0199001234\n")))).toEqual(["unknown-flux@1"]);
});

test("the command writes into a folder under the made-up name, once", async () => {
  const cwd = folderWith({ "NOTF_00001_01-0_STBG_STBGXXXX01_202501020630_000001.CSV": notf() });
  const args = ["anonymize", readdirSync(cwd)[0], "--out", "out/", "--key", key];
  expect(await gazflux(args, { cwd })).toMatchObject({ status: 0 });
  const [name] = readdirSync(join(cwd, "out"));
  expect(name).toMatch(/^NOTF_00001_01-0_STBG_(?!STBGXXXX01)\w{10}_202501020630_000001\.CSV$/);
  expect(readFileSync(join(cwd, "out", name), "utf8")).toBe(await textOf(notf(), { key }));
  expect(await gazflux(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
});
