import { parse } from "csv-parse/sync";
import { decoder, encoder, validator } from "gazflux/runtime";
import { describe, expect, test } from "vitest";
import { brief, faultsOf } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const texts = ["type: AN", "type: AN"];
const { specs } = await generated({
  "lenient.yaml": table(texts),
  "none.yaml": table(texts, "dialect: { quoting: none }"),
  "rfc.yaml": table(texts, "dialect: { quoting: rfc4180 }"),
  "titled.yaml": table(['name: a, label: "Nom; prénom", type: AN'], "dialect: { quoting: rfc4180, columnNames: true }"),
});
const [lenient, none, rfc, titled] = specs;

const rows = async (spec, text, options) => (await decoder(spec)(text, options)).records.map(Object.values);
const diagnosed = async (spec, text) => brief((await validator(spec)(text)).diagnostics);
const write = async (spec, ...values) =>
  Buffer.from(await encoder(spec)({ records: values.map(([f1, f2]) => ({ f1, f2 })) })).toString();

describe("with no word on quoting", () => {
  test("a line break in the last field is part of it", async () => {
    expect(await rows(lenient, 'a;"b\r\nc"\r\nd;e\r\n')).toEqual([
      ["a", "b\nc"],
      ["d", "e"],
    ]);
  });

  test("a quote that nothing closes is text", async () => {
    expect(await rows(lenient, 'a;"b\nc;d\n')).toEqual([
      ["a", '"b'],
      ["c", "d"],
    ]);
  });

  test("whole lines that a quote also joins are withheld, and are not written", async () => {
    const report = await validator(lenient)('a;"b\nc;d"\ne;f\n');
    expect(report).toMatchObject({
      recordCount: 1,
      diagnostics: [{ code: "quote", line: 1, message: expect.stringContaining("dialect.quoting") }],
    });
    const faults = await faultsOf(() => write(lenient, ["a", '"b'], ["c", "d"], ["e", 'f"']));
    expect(brief(faults)).toEqual(["unwritable@3"]);
  });
});

test("with none, a quote is always text", async () => {
  const values = [
    ['"a"', '"b'],
    ["c", 'd"'],
  ];
  expect(await rows(none, '"a";"b\nc;d"\n')).toEqual(values);
  expect(await write(none, ...values)).toBe('"a";"b\r\nc;d"\r\n');
});

describe("with rfc4180", () => {
  const values = [
    ["a;b", 'say "hi"'],
    [" c ", "d\r\ne\nf"],
    ["plain", null],
  ];
  const text = '"a;b";"say ""hi"""\r\n" c ";"d\r\ne\nf"\r\nplain;\r\n';

  test("spaces and line breaks in quotes are kept, and only what needs quotes gets them", async () => {
    expect(await rows(rfc, text, { strict: true })).toEqual(values);
    expect(await write(rfc, ...values)).toBe(text);
    expect(parse(text, { delimiter: ";" })).toEqual(values.map((cells) => cells.map((cell) => cell ?? "")));
  });

  test.each(['a;b"c', 'a;"b"c', 'a;"b" ', 'a;"b'])("%s is malformed", async (line) => {
    expect(await diagnosed(rfc, `x;y\n${line}\n`)).toEqual(["quote@2"]);
  });

  test("a quote that is never closed does not hold the whole file in memory", async () => {
    const report = await validator(rfc)(`x;y\na;"b\n${"c;d\n".repeat(50_000)}`);
    expect(report).toMatchObject({ recordCount: 1, diagnostics: [{ code: "quote", line: 2, section: null }] });
  });

  test("a label may hold the separator", async () => {
    const bytes = await encoder(titled)({ records: [{ a: "x" }] });
    expect(Buffer.from(bytes).toString()).toBe('"Nom; prénom"\r\nx\r\n');
    expect(await rows(titled, bytes, { strict: true })).toEqual([["x"]]);
  });
});
