import { readdirSync } from "node:fs";
import { join } from "node:path";
import { decode, toJson } from "gazflux";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { NOTF_LINE, notf } from "../support/fluxes.js";
import { gazflux } from "../support/run.js";

const document = await decode(notf([NOTF_LINE, NOTF_LINE]));

test("a folder gets a ZIP under the guide's name, once", async () => {
  const cwd = folderWith({ "a.json": toJson(document) });
  const encode = async (...args) => (await gazflux(["encode", "a.json", "--out", "outbox/", ...args], { cwd })).status;
  expect([await encode(), await encode(), await encode("--force")]).toEqual([0, 2, 0]);
  expect(readdirSync(join(cwd, "outbox"))).toEqual(["NOTF_00001_01-0_STBG_STBGXXXX01_202501020630_000001.ZIP"]);
  expect(JSON.parse((await gazflux(["decode", "outbox", "--format", "json"], { cwd })).stdout)).toEqual(document);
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
  ["{", /not one JSON value/],
  [Buffer.from([0x22, 0xe9, 0x22]), /not UTF-8/],
])("a bad document writes nothing (%#)", async (json, message) => {
  const cwd = folderWith({ "a.json": json });
  expect(await gazflux(["encode", "a.json", "--out", "a.zip"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(cwd)).toEqual(["a.json"]);
});
