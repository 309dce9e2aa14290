import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { decode, validate } from "gazflux";
import { anonymize } from "gazflux/anonymize";
import { audit } from "gazflux/audit";
import { fromFile } from "gazflux/node";
import { workbook } from "gazflux/workbook";
import { describe, expect, test, vi } from "vitest";
import { folderWith } from "../support/files.js";
import { NOTF_LINE, NOTF_RECORD, notf, zip } from "../support/fluxes.js";
import { inChunks } from "../support/properties.js";
import { gazflux } from "../support/run.js";
import { sheetsOf } from "../support/workbooks.js";

const text = notf(Array(3).fill(NOTF_LINE));
const packed = gzipSync(text);
const idsOf = async (source, options) => (await validate(source, options)).diagnostics.map(({ id }) => id);

describe.each(["zlib", "web streams"])("through %s, a gzip file", (way) => {
  const choose = () => way === "zlib" || vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);

  test("is read as its content, in chunks of any size, and in several members", async () => {
    choose();
    const members = Buffer.concat([gzipSync(text.slice(0, 150)), gzipSync(text.slice(150))]);
    for (const source of [packed, inChunks(packed, [1, 7]), members])
      expect(await decode(source)).toMatchObject({ records: Array(3).fill(NOTF_RECORD), warnings: [] });
  });

  test("that is cut or altered anywhere is never valid with other content", async () => {
    choose();
    for (let at = 10; at < packed.length; at++) {
      expect(await idsOf(packed.subarray(0, at)), `cut at ${at}`).toContain("archive/gzip");
      expect(await idsOf(packed.with(at, packed[at] ^ 1)), `altered at ${at}`).toContain("archive/gzip");
    }
    expect(await idsOf(Buffer.concat([packed, Buffer.from(text)]))).toContain("archive/gzip");
  });

  test("has the limit of a ZIP's entry", async () => {
    choose();
    expect(await idsOf(packed, { maxEntryBytes: text.length - 1 })).toEqual(["limit/gzip"]);
    expect(await idsOf(packed, { maxEntryBytes: text.length })).toEqual([]);
  });

  test("does not take the blame for its source's error", async () => {
    choose();
    async function* failing() {
      yield packed.subarray(0, 40);
      throw new Error("the network is down");
    }
    await expect(validate(failing())).rejects.toThrow("the network is down");
  });
});

test.each([
  ["bzip2", Buffer.from("BZh91AY&SY\x01\x02")],
  ["7-Zip", Buffer.from("7z\xbc\xaf\x27\x1c", "latin1")],
  ["RAR", Buffer.from("Rar!\x1a\x07")],
  ["tar", gzipSync(`${"a.csv".padEnd(257, "\0")}${"ustar".padEnd(255, "\0")}${text}`)],
  ["ZIP", gzipSync(zip([["a.csv", text]]))],
])("a %s file is named as such", async (format, bytes) => {
  expect((await validate(bytes)).diagnostics).toMatchObject([
    { code: "unknown-flux", message: expect.stringContaining(format) },
  ]);
});

test("a gzip file's name is checked, it can be read twice, and it is anonymized to a plain file", async () => {
  const name = "NOTF_00001_01-0_STBG_A060000007_202403110630_000099.CSV.gz";
  const source = fromFile(join(folderWith({ [name]: gzipSync(notf()) }), name));
  expect(await idsOf(source)).toEqual(["name-mismatch/parts"]);
  expect((await sheetsOf(await buffer(workbook([source], { current: true })))).NOTF.rows).toHaveLength(2);
  const made = await anonymize(source);
  expect([made.name.endsWith(".CSV"), Buffer.from(made.bytes).toString().slice(0, 5)]).toEqual([true, "NOTF;"]);
});

test("a gzip file and its unpacked copy are no duplicates", async () => {
  const codesFor = async (name) =>
    (await audit(folderWith({ "a.csv.gz": packed, [name]: text }))).findings.map(({ code }) => code);
  expect([await codesFor("a.csv"), await codesFor("b.csv")]).toEqual([[], ["duplicate"]]);
});

test("a damaged gzip file in a folder is never left aside", async () => {
  const cwd = folderWith({ "in/a.gz": packed.subarray(0, 30), "in/b.gz": packed, "in/log.gz": gzipSync("a note") });
  const { status, stdout, stderr } = await gazflux(["validate", "in"], { cwd });
  expect([status, stderr]).toEqual([1, "in/log.gz: left aside, as it is no flux\n"]);
  expect(stdout).toMatch(/a\.gz: error: the gzip file is cut short.*b\.gz: valid/s);
});
