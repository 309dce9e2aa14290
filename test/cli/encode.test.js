import { readdirSync } from "node:fs";
import { join } from "node:path";
import { decode, toJson } from "gazflux";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { gazflux } from "../support/run.js";

const document = await decode(notf([NOTF_LINE, NOTF_LINE]));

test("a folder gets a ZIP under the guide's name, once", async () => {
  const cwd = folderWith({ "a.json": toJson(document) });
  const encode = async (...args) => (await gazflux(["encode", "a.json", "--out", "outbox/", ...args], { cwd })).status;
  expect([await encode(), await encode(), await encode("--force")]).toEqual([0, 2, 0]);
  expect(readdirSync(join(cwd, "outbox"))).toEqual(["NOTF_00001_01-0_STBG_STBGXXXX01_202501020630_000001.ZIP"]);
  expect(JSON.parse((await gazflux(["decode", "outbox", "--format", "json"], { cwd })).stdout)).toEqual(document);
});

test("keys may come in any order, and the text in UTF-16", async () => {
  const flux = rejj([edited(REJJ_LINE, { 2: "\ufeffé😀", 16: "99999999999999999", 17: "M" })]);
  const json = toJson(Object.fromEntries(Object.entries(await decode(flux)).reverse()), 2);
  expect((await gazflux(["encode", "-"], { input: Buffer.from(`\ufeff${json}`, "utf16le") })).stdout).toBe(flux);
});

test("several documents go to a folder or a ZIP, and not to one plain file", async () => {
  const cwd = folderWith({
    "in.zip": zip([
      ["a.csv", notf()],
      ["b.csv", rejj()],
    ]),
  });
  const { stdout: input } = await gazflux("decode in.zip --format json".split(" "), { cwd });
  for (const out of ["box/", "out.zip"]) {
    expect((await gazflux(["encode", "-", "--out", out], { cwd, input })).status).toBe(0);
    expect((await gazflux(["decode", out, "--format", "json"], { cwd })).stdout).toBe(input);
  }
  expect(await gazflux(["encode", "-"], { input })).toMatchObject({ status: 2, stdout: "" });
  expect((await gazflux(["encode", "-", "--out", "twice/"], { cwd, input: input + input })).status).toBe(2);
  expect(readdirSync(cwd)).toEqual(["box", "in.zip", "out.zip"]);
});

test.each([
  [
    toJson({ ...document, records: [document.records[0], { ...document.records[1], commentaireFournisseur: "a;b" }] }),
    /field 2, .*separator.*\(record 2\)/,
  ],
  [
    toJson({ ...document, records: [{ ...document.records[0], datePerte: "2024-02-31" }] }),
    /field 5, .*no day 31 \(record 1\)/,
  ],
  [toJson({ ...document, spec: "x" }), /"x" is unknown; use one of/],
  [toJson({ ...document, records: [null] }), /expected an object/],
  ["[]", /expected a document/],
  ["", /empty/],
  ["{", /not valid JSON at its end/],
  ['{\n"spec" 1}', /not valid JSON at line 2: expected ':'/],
  [toJson(document).replace("null", "1e999"), /expected a string/],
  [toJson(document).replace('"footer"', '"records":[],"footer"'), /two "records" keys/],
  [`${toJson(document)}\n${toJson({ ...document, records: [{}] })}`, /document 2.*mandatory/],
  [toJson({ ...document, records: [{}, ...Array(300).fill(document.records[0]), { x: 1 }] }), /"x" \(record 302\)/],
  [Buffer.from([0x22, 0xe9, 0x22]), /not UTF-8/],
])("a bad document writes nothing (%#)", async (json, message) => {
  const cwd = folderWith({ "a.json": json });
  expect(await gazflux(["encode", "a.json", "--out", "a.zip"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(cwd)).toEqual(["a.json"]);
});
