import { createReadStream } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import * as gazflux from "gazflux";
import { fromFile } from "gazflux/node";
import * as stbgNotf from "gazflux/stbg/notf/01-0";
import * as rejj2 from "gazflux/stbg/rejj/01-2";
import * as rejj3 from "gazflux/stbg/rejj/01-3";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import {
  brief,
  collect,
  edited,
  faultsOf,
  NOTF_LINE,
  NOTF_RECORD,
  notf,
  REJJ_LINE,
  REJJ_LINE_35,
  rejj,
  zip,
} from "../support/fluxes.js";

const { decode, decodeEach, fromJson, open, openEach, toJson, validate } = gazflux;
const BAD_LINE = edited(NOTF_LINE, { 5: "20240231" });

describe.each([
  ["plain", Buffer.from(notf())],
  ["zipped", zip([["a.csv", notf()]])],
])("a %s source", (_, bytes) => {
  const path = join(folderWith({ flux: bytes }), "flux");
  test.each([
    ["bytes", () => new Uint8Array(bytes)],
    ["ArrayBuffer", () => new Uint8Array(bytes).buffer],
    ["Blob", () => new Blob([bytes])],
    ["web stream", () => new Blob([bytes]).stream()],
    ["Node stream", () => createReadStream(path, { highWaterMark: 3 })],
    ["file", () => fromFile(path)],
  ])("as %s", async (_kind, source) => {
    expect(await decode(source())).toMatchObject({
      flux: "NOTF",
      spec: "stbg/notf/01-0",
      width: 9,
      serviceHeader: { numeroSequence: 1, dateCreation: "2025-01-02T06:30" },
      functionalHeader: { identifiantCad: "STBGXXXX01" },
      records: [NOTF_RECORD],
      footer: { nombreEnregistrements: 1, marqueFin: "EOF" },
      warnings: [],
    });
  });
});

describe("no caller loses a record without knowing", () => {
  const text = notf([NOTF_LINE, BAD_LINE, NOTF_LINE, "x"]);

  test("decode throws with every fault", async () => {
    expect(brief(await faultsOf(() => decode(text)))).toEqual(["invalid-date@4.5", "field-count@6"]);
    await expect(decode(text)).rejects.toThrow("line 4, field 5: Date de perte du PCE: February 2024 has no day 31");
  });

  test("an iteration throws at the first faulty record", async () => {
    const records = [];
    expect(brief(await faultsOf(async () => collect(await open(text), records)))).toEqual(["invalid-date@4.5"]);
    expect(records).toEqual([NOTF_RECORD]);
  });

  test("onReject takes the faulty records, in the file's order", async () => {
    const seen = [];
    const reader = await open(text, { onReject: async (reject) => seen.push(reject.text) });
    expect([reader.footer, reader.report]).toEqual([null, null]);
    for await (const { line } of reader.entries()) seen.push(line);
    expect(seen).toEqual([3, BAD_LINE, 5, "x"]);
    expect(reader).toMatchObject({
      footer: { nombreEnregistrements: 4 },
      report: { valid: false, recordCount: 2, rejectedCount: 2 },
    });
    expect(stbgNotf.decodeRecord(BAD_LINE.replace("20240231", "20240318"))).toEqual(NOTF_RECORD);
  });

  test.each([
    ["missing-footer", notf().replace(/.*EOF/, "")],
    ["record-count", notf([NOTF_LINE], { count: 2 })],
    ["invalid-date", notf().replace(";202501020630;STBG", ";202501022530;STBG")],
    ["archive", zip([["a.csv", notf(), { crc: 1 }]])],
  ])("%s throws even with onReject", async (code, source) => {
    const options = { onReject() {} };
    expect(await faultsOf(() => decode(source, options))).toMatchObject([{ code }]);
    expect(await faultsOf(async () => collect((await open(source, options)).batches()))).toMatchObject([{ code }]);
  });

  test("strict fails on a warning", async () => {
    const source = notf([edited(NOTF_LINE, { 9: "mes" })]);
    expect(await collect((await open(source)).entries())).toMatchObject([
      { record: NOTF_RECORD, warnings: [{ code: "normalized" }] },
    ]);
    expect(await faultsOf(() => decode(source, { strict: true }))).toMatchObject([{ code: "normalized" }]);
  });

  test("the error names its file", async () => {
    const path = join(folderWith({ "a.csv": text }), "a.csv");
    const named = { file: path, message: expect.stringContaining(`${path}: line 4, field 5: `) };
    await expect(decode(fromFile(path))).rejects.toMatchObject(named);
    await expect(collect(await open(fromFile(path)))).rejects.toMatchObject(named);
    await expect(decode(text)).rejects.toMatchObject({ file: null });
    const archive = zip([
      ["a.csv", notf()],
      ["b.csv", text],
    ]);
    await expect(collect(decodeEach(archive, { name: "day.zip" }))).rejects.toMatchObject({ file: "day.zip/b.csv" });
  });

  test("a reader is iterated once", async () => {
    const reader = await open(notf());
    await collect(reader);
    await expect(collect(reader)).rejects.toThrow("once");
  });
});

describe("an archive of several fluxes", () => {
  const archive = zip([
    ["a.csv", notf()],
    ["b.CSV", rejj([REJJ_LINE, REJJ_LINE])],
  ]);

  test("decode and open name the functions that read it", async () => {
    await expect(decode(archive)).rejects.toThrow(/openEach.*decodeEach/);
    await expect(open(archive)).rejects.toThrow("openEach");
  });

  test("each is read in turn", async () => {
    expect((await collect(decodeEach(archive))).map(({ flux }) => flux)).toEqual(["NOTF", "REJJ"]);
    const counts = [];
    for await (const reader of openEach(archive)) counts.push([reader.entry, (await collect(reader)).length]);
    expect(counts).toEqual([
      ["a.csv", 1],
      ["b.CSV", 2],
    ]);
  });

  test("validate covers them all", async () => {
    expect(
      await validate(
        zip([
          ["a.csv", notf()],
          ["b.csv", notf([BAD_LINE])],
        ]),
      ),
    ).toMatchObject({ valid: false, recordCount: 1, diagnostics: [{ file: "b.csv" }] });
  });
});

describe("an archive with no .csv entry", () => {
  const aside = [
    ["readme.txt", "Bonjour"],
    ["logo.png", Buffer.alloc(70_000, 1)],
    ["guide.pdf", "%PDF-1.4"],
    ["__MACOSX/flux.txt", notf()],
  ];

  test("gives the entries that hold a flux", async () => {
    expect((await decode(zip([...aside, ["flux.txt", notf()]]))).records).toEqual([NOTF_RECORD]);
    expect((await validate(zip([...aside, ["a.txt", notf()], ["b", rejj()]]))).recordCount).toBe(2);
    expect(await faultsOf(() => decode(zip(aside)))).toMatchObject([
      { code: "archive", message: expect.stringContaining("only ***.txt, ***.png") },
    ]);
  });

  test.each([
    ["unknown-flux", ["b.txt", notf().replace("01-0;STBG", "01-0;REGZ")]],
    ["archive", ["b.txt", "garbage", { crc: 1 }]],
  ])("reports as %s one that may be a flux", async (code, entry) => {
    const { diagnostics } = await validate(zip([["a.txt", notf()], entry]));
    expect(diagnostics).toContainEqual(expect.objectContaining({ code, file: "b.txt" }));
  });
});

describe("a spec's own module", () => {
  test("reads an older version to which it only appends fields", async () => {
    expect(await rejj3.decode(rejj([REJJ_LINE_35], { version: "01-2" }))).toMatchObject({
      spec: "stbg/rejj/01-3",
      width: 35,
      records: [{ passageZeroIndexBrut: null }],
      warnings: [],
    });
  });

  test("refuses the rest as a whole", async () => {
    for (const line of [REJJ_LINE, REJJ_LINE_35])
      expect(await faultsOf(() => rejj2.decode(rejj([line]), { onReject() {} }))).toMatchObject([{ code: "version" }]);
    expect(await faultsOf(() => rejj3.decode(notf()))).toMatchObject([{ code: "unknown-flux" }]);
  });
});

describe("the source is released", () => {
  function endless(first) {
    return Readable.from(
      (function* () {
        yield first;
        for (;;) yield `${NOTF_LINE}\n`.repeat(100);
      })(),
    );
  }
  const head = notf([]).replace(/.*EOF/, "");

  test.each([
    [
      "on leaving early",
      head,
      async (stream) => {
        for await (const _ of await open(stream)) break;
      },
    ],
    ["on close", head, async (stream) => (await open(stream)).close()],
    ["on a faulty record", `${head}x\n`, (stream) => faultsOf(async () => collect(await open(stream)))],
    ["when it is no flux", "x\n", (stream) => validate(stream)],
  ])("%s", async (_, first, use) => {
    const stream = endless(first);
    await use(stream);
    expect(stream.destroyed).toBe(true);
  });

  test("a file, from inside its ZIP", async () => {
    const source = fromFile(join(folderWith({ a: zip([["a.csv", notf(Array(100_000).fill(NOTF_LINE))]]) }), "a"));
    const file = await source.open();
    for await (const _ of await open({ name: "a", open: async () => file })) break;
    await expect(file.read(0, 1)).rejects.toThrow(/closed/);
  });
});

test("two readers can take turns", async () => {
  const lines = (letter) => Array.from({ length: 2000 }, (_, index) => edited(NOTF_LINE, { 1: letter + index }));
  const [a, b] = await Promise.all([decode(notf(lines("A"))), decode(notf(lines("B")).replaceAll(";", "|"))]);
  expect([a.records[1999].identifiantPdl, b.records[1999].identifiantPdl]).toEqual(["A1999", "B1999"]);
});

describe("JSON", () => {
  test("documents and records come back with their bigints", async () => {
    const document = await decode(rejj([edited(REJJ_LINE, { 16: "99999999999999999", 17: "M" })]));
    const [record] = document.records;
    expect(JSON.parse(toJson(record)).indexConvertiFin).toBe("99999999999999999");
    expect(fromJson(toJson(document))).toEqual(document);
    expect(fromJson(JSON.parse(toJson(record)), "stbg/rejj/01-3")).toEqual(record);
    expect(rejj3.fromJson(toJson(record))).toEqual(record);
  });

  test("whatever was decoded opens again", async () => {
    const document = await decode(notf([edited(NOTF_LINE, { 2: `"a;${"b".repeat(30)}"` })], { count: 4 }), {
      allow: ["too-long", "record-count"],
    });
    expect(fromJson(toJson(document))).toEqual(document);
  });

  test.each([
    ["{", "invalid-input"],
    [{ ...NOTF_RECORD, datePerte: "20240318" }, "invalid-date"],
    [{ ...NOTF_RECORD, originePerte: "X" }, "unknown-code"],
    [{ ...NOTF_RECORD, identifiantPce: undefined }, "required"],
    [{ ...NOTF_RECORD, typo: 1 }, "invalid-input"],
  ])("a wrong one is refused (%#)", async (json, code) => {
    expect(await faultsOf(() => stbgNotf.fromJson(json))).toMatchObject([{ code }]);
  });
});

test("file names", () => {
  const name = "REJJ_00001_01-0_STBG_STBGXXXX01_200606011035_001245.ZIP";
  const parts = {
    flux: "REJJ",
    part: 1,
    version: "01-0",
    distributor: "STBG",
    contract: "STBGXXXX01",
    created: "2006-06-01T10:35",
    sequence: 1245,
    extension: "ZIP",
  };
  expect(gazflux.parseFileName(`C:\\in\\${name}`)).toEqual(parts);
  expect(gazflux.parseFileName("export.csv")).toBeNull();
  expect(gazflux.formatFileName(parts)).toBe(name);
  expect(() => gazflux.formatFileName({ ...parts, contract: "../../x" })).toThrow("contract");
});

test("code labels and field tables are exported", () => {
  expect(gazflux.statutDemandeLabels["006"]).toBe("Annulée");
  expect(rejj3.spec.body.fields[28]).toMatchObject({
    number: 29,
    type: "N",
    length: "9(17)",
    unit: "kWh",
    mandatory: true,
  });
  expect(gazflux.specs.map(({ body }) => body.fields.length)).toEqual([9, 9, 35, 61, 83]);
});
