import { decode, encode, encodeStream, fileNameOf, open } from "gazflux";
import * as stbgNotf from "gazflux/stbg/notf/01-0";
import { expect, test } from "vitest";
import { brief, edited, faultsOf, NOTF_LINE, NOTF_RECORD, notf, REJJ_LINE, rejj } from "../support/fluxes.js";

const { commentaireFournisseur: _, ...record } = NOTF_RECORD;
const input = {
  serviceHeader: { numeroSequence: 1, dateCreation: "2025-01-02T06:30", identifiantDestinataire: "STBGXXXX01" },
  records: [record],
};
const commented = (commentaireFournisseur) => ({ ...input, records: [{ ...record, commentaireFournisseur }] });
const text = (bytes, encoding) => Buffer.from(bytes).toString(encoding);

test("what can be derived may be left out", async () => {
  expect(text(await stbgNotf.encode(input))).toBe(notf());
  expect(text(await encode({ spec: "stbg/notf/01-0", ...input }))).toBe(notf());
});

test("the footer's count is computed, whatever the document says", async () => {
  const document = await decode(notf([NOTF_LINE, NOTF_LINE]));
  document.records.pop();
  expect(text(await encode(document))).toBe(notf());
});

test("Windows-1252 and LF", async () => {
  const options = { encoding: "windows-1252", lineEnd: "lf" };
  expect(text(await stbgNotf.encode(commented("é€"), options), "latin1")).toBe(
    notf([edited(NOTF_LINE, { 2: "\xe9\x80" })]).replaceAll("\r", ""),
  );
  for (const comment of ["ő", "Ã©"])
    expect(await faultsOf(() => stbgNotf.encode(commented(comment), options))).toMatchObject([{ code: "unwritable" }]);
});

test("a ZIP has the guide's name, and keeps the file's number within its flux", async () => {
  const document = await decode(notf([NOTF_LINE], { part: 2 }));
  expect((await open(await encode(document, { zip: true }))).entry).toBe(
    "NOTF_00002_01-0_STBG_STBGXXXX01_202501020630_000001.CSV",
  );
  document.serviceHeader.numeroSequence = 7;
  expect(fileNameOf(document)).toBe("NOTF_00002_01-0_STBG_STBGXXXX01_202501020630_000007.ZIP");
});

test("a value beyond the document's width is refused", async () => {
  const document = await decode(rejj());
  expect(brief(await faultsOf(() => encode({ ...document, width: 40 })))).toEqual(["unwritable@3.41"]);
  expect(await faultsOf(() => encode({ ...document, width: 41 }))).toMatchObject([{ code: "invalid-input" }]);
});

test("every fault is reported, unknown keys included", async () => {
  const records = [{ ...record, identifiantPce: null }, record, { ...record, comentaire: "x" }];
  expect(brief(await faultsOf(() => stbgNotf.encode({ ...input, records })))).toEqual([
    "required@3.4",
    "invalid-input@5",
  ]);
});

test("two texts that would read as one quoted field are refused", async () => {
  const records = [{ ...record, identifiantPdl: '"P1', commentaireFournisseur: '2"' }];
  expect(await faultsOf(() => stbgNotf.encode({ ...input, records }))).toMatchObject([{ code: "unwritable" }]);
});

test.each([
  [{ identifiantGrd: "REGZ" }, "unknown-flux@1.5"],
  [{ version: "09-9" }, "version@1.4"],
])("a header that does not lead back to the spec is a warning: %j", async (header, warning) => {
  const warnings = [];
  const serviceHeader = { ...input.serviceHeader, ...header };
  const bytes = await stbgNotf.encode({ ...input, serviceHeader }, { onWarning: (one) => warnings.push(one) });
  expect(brief(warnings)).toEqual([warning]);
  expect((await decode(bytes, { as: "stbg/notf/01-0" })).records).toEqual([NOTF_RECORD]);
});

test("a broken rule is a warning", async () => {
  const document = await decode(rejj([edited(REJJ_LINE, { 29: "2000" })]));
  const warnings = [];
  await encode(document, { onWarning: (warning) => warnings.push(warning) });
  expect(brief(warnings)).toEqual(["rule@3.29"]);
  expect(brief(await faultsOf(() => encode(document, { strict: true })))).toEqual(["rule@3.29"]);
});

test.each([false, true])("a stream is written as it is read (zip: %s)", async (zip) => {
  const source = notf(Array(5000).fill(NOTF_LINE));
  const reader = await open(source);
  const copy = encodeStream(
    { spec: reader.spec, serviceHeader: reader.serviceHeader, records: reader.batches() },
    { zip },
  );
  expect(await decode(copy)).toEqual(await decode(source));
});

test.each([false, true])("a stream stops at a fault, with no footer (zip: %s)", async (zip) => {
  function* records() {
    for (let index = 0; ; index++) yield index === 3000 ? { ...record, datePerte: "x" } : record;
  }
  let written = "";
  const faults = await faultsOf(async () => {
    for await (const chunk of stbgNotf.encodeStream({ ...input, records: records() }, { zip })) written += text(chunk);
  });
  expect(brief(faults)).toEqual(["invalid-date@3003.5"]);
  expect(written).not.toContain(";EOF");
});

test("a header's file name that no longer fits it is a broken rule, and one that is left out is filled in", async () => {
  const document = await decode(notf());
  document.serviceHeader.identifiantDestinataire = "OTHER00001";
  const warnings = [];
  await encode(document, { onWarning: (warning) => warnings.push(warning) });
  expect(brief(warnings)).toEqual(["name-mismatch@1.2"]);
  expect(warnings[0].message).toMatch(/contract STBGXXXX01 where .* OTHER00001; leave nomFichier out/);
  expect(brief(await faultsOf(() => encode(document, { strict: true })))).toEqual(["name-mismatch@1.2"]);

  delete document.serviceHeader.nomFichier;
  const { serviceHeader } = await decode(await encode(document, { strict: true }), { strict: true });
  expect(serviceHeader.nomFichier).toBe("NOTF_00001_01-0_STBG_OTHER00001_202501020630_000001.CSV");
});
