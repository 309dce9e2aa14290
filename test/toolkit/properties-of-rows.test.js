// The row writer gives the bytes of a plain writer that shares no code with it, in each format.

import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { specs } from "gazflux";
import { sampleDocument } from "gazflux/sample";
import { expect, test } from "vitest";
import { csvStyle } from "../../cli/formats/csv.ts";
import { copyStyle } from "../../toolkit/load/copy-style.ts";
import { JSON_LINES, RowWriter, sectionTemplate } from "../../toolkit/rows/index.ts";
import { rowTemplate } from "../../toolkit/rows/row-template.ts";
import { awkwardBodies, bodies, scalar } from "../support/arbitraries.js";
import { root } from "../support/files.js";
import { effort, seed } from "../support/properties.js";
import { fixedSpecTexts, specTexts } from "../support/spec-arbitraries.js";
import { generated, legendFolder } from "../support/specs.js";

const plainJson = (value) => JSON.stringify(value, (_key, item) => (typeof item === "bigint" ? String(item) : item));
const guard = (text) => (/^[=+\-@\t\r\n＝＋－＠]/.test(text) ? `'${text}` : text);
const plainCsv = (cast) => (records, columns) =>
  stringify(records, { columns, quoted_match: /[;\t\r]|^\\\.$/, cast: { boolean: String, ...cast } });
const copyCell = (value) =>
  String(value ?? "")
    .replaceAll("\\", "\\\\")
    .replaceAll("\t", "\\t")
    .replaceAll("\n", "\\n")
    .replaceAll("\r", "\\r");

const formats = [
  [() => JSON_LINES, (records) => records.map((record) => `${plainJson(record)}\n`).join("")],
  [(columns) => csvStyle(columns, false), plainCsv({ string: guard })],
  [(columns) => csvStyle(columns, true), plainCsv({})],
  [
    (columns) => copyStyle([7, "é\\"], columns),
    (records, columns) =>
      records.map((record) => `7\té\\\\\t${columns.map((key) => copyCell(record[key])).join("\t")}\n`).join(""),
  ],
];

/** Bytes, since half of a surrogate pair has none of its own. */
function expectPlainRows(records, columns, templateFor) {
  for (const [styleOf, plain] of formats) {
    const rows = new RowWriter();
    const template = templateFor(styleOf(columns));
    rows.add(records, () => template);
    expect(Buffer.from(rows.take()).toString("latin1")).toBe(Buffer.from(plain(records, columns)).toString("latin1"));
  }
}

const ofKeys = (keys) => (style) =>
  rowTemplate(style, keys, (line, record) => {
    for (const key of keys) line.text(record[key]);
  });

const RUNS = { numRuns: 300 * effort };

test("any values, under columns in any order, with some left out and some that the records lack", () => {
  const keys = ["a", "b", "longer_than_one_stride_of_the_copy", "d"];
  const record = fc
    .tuple(...keys.map(() => scalar))
    .map((values) => Object.fromEntries(keys.map((key, index) => [key, values[index]])));
  const columns = fc.oneof(
    fc.constant(keys),
    ...[fc.subarray, fc.shuffledSubarray].map((some) => some(["x", ...keys, "y"], { minLength: 1 })),
  );
  fc.assert(
    fc.property(fc.array(record, { maxLength: 5 }), columns, (records, chosen) =>
      expectPlainRows(records, chosen, ofKeys(keys)),
    ),
    RUNS,
  );
});

test("rows that fill the buffer, texts that are larger than it, and more keys than it has places for", () => {
  const texts = [1, 30_000, 87_000, 87_400, 300_000, 1].flatMap((count) => [...'’"\n'].map((one) => one.repeat(count)));
  const records = [...texts, ...Array(3000).fill("é".repeat(50))].map((a) => ({ a, b: 1.5, c: "z" }));
  expectPlainRows(records, ["a", "b", "c"], ofKeys(["a", "b", "c"]));
  for (const [count, stem] of [
    [2047, "k"],
    [2048, "k"],
    [900, "k".repeat(80)],
  ]) {
    const keys = Array.from({ length: count }, (_, index) => stem + index);
    const wide = Object.fromEntries(keys.map((key, index) => [key, index % 300 < 5 ? -index : null]));
    expectPlainRows(Array(12).fill(wide), keys, ofKeys(keys));
  }
});

const texts = [specTexts, fixedSpecTexts].flatMap((kind) =>
  fc.sample(kind, { seed, numRuns: 4 * Math.min(effort, 2) }),
);
const allSpecs = [
  ...specs,
  ...(await generated(legendFolder)).specs,
  ...(await generated(Object.fromEntries(texts.map((text, index) => [`s${index}.yaml`, text])))).specs,
];

test.each(allSpecs.map((spec) => [spec.id, spec]))("every kind of field of %s, through its own write", (_id, spec) => {
  const names = spec.body.fields.map(({ name }) => name);
  fc.assert(
    fc.property(fc.oneof(bodies(spec), awkwardBodies(spec)), ({ records }) => {
      // The decoder's records have every key, in the order of the fields.
      const whole = records.map((record) => Object.fromEntries(names.map((name) => [name, record[name] ?? null])));
      expectPlainRows(whole, names, (style) => sectionTemplate(style, spec.body));
    }),
    { numRuns: 15 * effort },
  );
});

const [bank] = (await generated(`${root}/examples/bank/spec`)).specs;

test("a record's type comes first, and the keys that were added last", () => {
  const { records } = sampleDocument(bank, { records: 40 });
  for (const type of bank.recordTypes) {
    const own = records
      .filter(({ recordType }) => recordType === type.recordType)
      .map((record, index) => ({ ...record, _file: "=é.csv", _line: index }));
    const columns = [...type.fields.map(({ name }) => name), "_file", "_line"];
    expect(own).not.toEqual([]);
    expectPlainRows(own, columns, (style) => sectionTemplate(style, type, ["_file", "_line"]));
  }
});
