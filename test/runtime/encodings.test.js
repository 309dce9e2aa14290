import { decode, encode, validate } from "gazflux";
import { describe, expect, test } from "vitest";
import { brief, edited, faultsOf, NOTF_LINE, notf } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const commented = (...comments) => notf(comments.map((comment) => edited(NOTF_LINE, { 2: comment })));
const bytes = (text) => Buffer.from(text, "latin1");
const comments = async (source, options) =>
  (await decode(source, options)).records.map((record) => record.commentaireFournisseur);

test("a byte that ISO-8859-15 reads otherwise gives one warning, with both readings", async () => {
  const { records, warnings } = await decode(bytes(commented("\xe9", "\xbduvre", "5 \xa4")));
  expect(records[1].commentaireFournisseur).toBe("½uvre");
  expect(warnings).toMatchObject([
    {
      code: "encoding",
      line: 4,
      field: 2,
      count: 2,
      message: expect.stringMatching(/"½".*"œ" in ISO-8859-15/),
    },
  ]);
});

test.each([
  ["windows-1252", "\xa4\xa6\xa8\xb4\xb8\xbc\xbd\xbe\x80\x9f", "¤¦¨´¸¼½¾€Ÿ"],
  ["iso-8859-15", "\xa4\xa6\xa8\xb4\xb8\xbc\xbd\xbe\xe9", "€ŠšŽžŒœŸé"],
  ["utf-8", "\xc5\x93\xc2\xbd", "œ½"],
])("%s, once named, is read and written in silence", async (encoding, written, text) => {
  const file = bytes(commented(written, written));
  const document = await decode(file, { encoding, strict: true });
  expect(document.records.map((record) => record.commentaireFournisseur)).toEqual([text, text]);
  expect(Buffer.from(await encode(document, { encoding }))).toEqual(file);
});

test("a named encoding holds for every line", async () => {
  const file = bytes(commented("a", "\xc3\xa9", "\xe9"));
  expect(await comments(file, { encoding: "windows-1252" })).toEqual(["a", "Ã©", "é"]);
  const report = await validate(file, { encoding: "utf-8" });
  expect([report.recordCount, ...brief(report.diagnostics)]).toEqual([2, "encoding@5.2"]);
  await expect(validate(file, { encoding: "latin9" })).rejects.toThrow(RangeError);
});

test("a string and a byte order mark go before a named encoding", async () => {
  const text = commented("é", "œ");
  for (const source of [text, Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, "utf16le")])
    expect(await comments(source, { encoding: "iso-8859-15", strict: true })).toEqual(["é", "œ"]);
});

test.each([
  ["a Windows-1252 file that was read as UTF-8", bytes(commented("a", "\xe9")).toString()],
  ["half a character in a string", commented("a", "\ud800")],
  ["half a character in UTF-16", Buffer.from(`\ufeff${commented("a", "\ud800")}`, "utf16le")],
])("a lost character is a warning: %s", async (_, source) => {
  expect(brief((await decode(source)).warnings)).toEqual(["encoding@4.2"]);
});

describe("dialect.encoding", async () => {
  const latin9 = await generated({ "a.yaml": table(["type: AN"], "dialect: { encoding: iso-8859-15 }") }, "a");

  test("is the default for reading and writing", async () => {
    const file = bytes("\xbduvre\r\n\xc3\xa9\r\n");
    const records = [{ f1: "œuvre" }, { f1: "Ã©" }];
    expect(await latin9.decode(file)).toMatchObject({ records, warnings: [] });
    expect(Buffer.from(await latin9.encode({ records }))).toEqual(file);
    expect(await faultsOf(() => latin9.encode({ records: [{ f1: "½" }] }))).toMatchObject([{ code: "unwritable" }]);
  });

  test("gives way to the option", async () => {
    expect((await latin9.decode(Buffer.from("œ"), { encoding: "utf-8" })).records).toEqual([{ f1: "œ" }]);
  });
});

// From the Unicode Consortium's table for CP1252. The five bytes that it leaves undefined are not tried.
test("every character that Windows-1252 has and Latin-1 lacks is read, by both readers, and written back", async () => {
  const text = "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ";
  const written =
    "\x80\x82\x83\x84\x85\x86\x87\x88\x89\x8a\x8b\x8c\x8e\x91\x92\x93\x94\x95\x96\x97\x98\x99\x9a\x9b\x9c\x9e\x9f";
  // The first record goes to the careful reader, and the second to the cursor.
  const file = bytes(`${written}\r\n${written}\r\n`);
  const { decode, encode } = await generated({ "a.yaml": table(["type: AN"]) }, "a");
  const document = await decode(file, { strict: true });
  expect(document.records).toEqual([{ f1: text }, { f1: text }]);
  expect(Buffer.from(await encode(document, { encoding: "windows-1252" }))).toEqual(file);
});
