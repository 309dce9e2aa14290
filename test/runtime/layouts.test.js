// Selectors, repeats, signs, and checks between records, on made-up formats.

import { join } from "node:path";
import { decoder, encoder, toJson, validator } from "gazflux/runtime";
import { describe, expect, test, vi } from "vitest";
import { DelimitedCodec } from "../../runtime/delimited/delimited-codec.ts";
import { FixedCodec } from "../../runtime/fixed/fixed-codec.ts";
import { read, root } from "../support/files.js";
import { fileOf } from "../support/fluxes.js";
import { INVOICES, invoicesFolder } from "../support/invoices.js";
import { generated, table } from "../support/specs.js";

const FIXED = "dialect: { fixedWidth: true }";
const text = (name, more = "") => `{ name: ${name}, label: ${name}, type: AN, length: X(3)${more} }`;
const number = (name, more = "") => `{ name: ${name}, label: ${name}, type: N, length: 9(2), mandatory: O${more} }`;
const type = (keys, ...rows) => `{ ${keys}, fields: { ${rows.map((row, index) => `${index + 1}: ${row}`)} } }`;
const types = (records) =>
  `body:\n  records:\n${Object.entries(records)
    .map(([name, one]) => `    ${name}: ${one}\n`)
    .join("")}`;
const TAG = text("tag");

const invoices = await generated(invoicesFolder, "child");
const own = await generated({
  "free.yaml": table(["type: N, mandatory: O"]),
  "ordinal.yaml": table(["type: D, format: YYYYDDD, mandatory: O"]),
  "trailing.yaml": table(["type: N, length: S9(3), sign: trailing, mandatory: O", "type: AN, length: X(1)"], FIXED),
  "missing.yaml": table([
    "type: N, length: 9(2), mandatory: O, missing: [N/A]",
    "type: N, length: 9(2), missing: ['99', '-']",
  ]),
  "huge.yaml": table(["type: N, length: 9(15), mandatory: O", "type: N, length: 9(2), repeat: f1"]),
  "hugeFixed.yaml": table(["type: N, length: 9(15), mandatory: O", "type: N, length: 9(2), repeat: f1"], FIXED),
  "cards.yaml": table(
    [
      "type: N, length: 9(1), mandatory: O",
      "filler: true, type: AN, length: X(2)",
      "type: N, length: 9(2), repeat: f1",
    ],
    FIXED,
  ),
  "below.yaml": table(
    ["type: N, length: 9(2)", "type: N, length: 9(2)"],
    "  rules: { r: { kind: notBelow, field: f2, other: f1, severity: error } }",
  ),
  "places.yaml": types({
    region: type("when: { town: '', street: '' }", text("region"), text("town"), text("street")),
    town: type(
      "when: { street: '' }, parent: region, widths: [3]",
      text("region"),
      text("town"),
      text("street"),
      text("mayor"),
    ),
    street: type("parent: town", text("region"), text("town"), text("street")),
  }),
  "classes.yaml": types({
    batch: type("tag: B", TAG, text("class")),
    title: type("tag: T, parent: batch", TAG, text("title")),
    advice: type("tag: T, parent: batch, when: { batch.class: [ADV, ADX] }", TAG, text("advice")),
    done: type("tag: D, closes: batch", TAG),
    dropped: type("tag: X, closes: batch", TAG),
  }),
  "series.yaml": types({
    batch: type("tag: B", TAG),
    title: type(
      "tag: T, parent: batch, occurs: { min: 1, max: 1 }",
      TAG,
      number("rank", ", numbered: { within: batch }"),
    ),
    item: type("tag: I, parent: batch", TAG, number("rank", ", numbered: { within: batch }"), number("n")),
  }),
  "headed.yaml": `serviceHeader: ${type("rules: {}", text("sender"))}
${table(["type: AN, length: X(3), sameAs: serviceHeader.sender", "type: AN"])}
footer: ${type("roles: { endMark: end }", text("sender", ", sameAs: serviceHeader.sender"), text("end", ", codes: End"))}
codes: { End: { values: { EOF: End } } }`,
});
const specs = { ...Object.fromEntries(own.specs.map((spec) => [spec.id, spec])), invoices: invoices.spec };

const recordsOf = async (id, ...lines) => (await decoder(specs[id])(fileOf(lines), { strict: true })).records;
const written = async (id, ...records) =>
  Buffer.from(await encoder(specs[id])({ records }))
    .toString()
    .split("\r\n")
    .slice(0, -1);
const diagnosticsOf = async (spec, lines) => (await validator(spec)(fileOf(lines))).diagnostics;

/** Each as `line.field[index] code`. "!" fails the file, and "?" is a warning. */
async function faultsOf(spec, lines) {
  return (await diagnosticsOf(spec, lines)).map(
    ({ line, field, index, code, severity, failsFile }) =>
      `${line}${field ? `.${field}` : ""}${index ? `[${index}]` : ""} ${code}${severity === "warning" ? "?" : failsFile ? "!" : ""}`,
  );
}

const RECORDS = [
  { recordType: "batch", tag: "B", number: 1, currency: "EUR", places: 3, limit: 12.5, customer: "CUST0042" },
  {
    recordType: "invoice",
    tag: "L",
    segment: "I",
    customer: "CUST0042",
    amount: 120.5,
    side: "D",
    rates: [20, null],
    count: 2,
    bands: [
      { band: "PEAK", index: 123456789012345678n },
      { band: "OFF", index: 7n },
    ],
  },
  { recordType: "remark", text: "paid late" },
  {
    recordType: "invoice",
    tag: "L",
    segment: "I",
    customer: "CUST0042",
    amount: -0.25,
    side: "C",
    rates: [null, 100],
    count: 0,
    bands: [],
  },
  { recordType: "refund", tag: "L", segment: "R", day: "2024-02-29", parts: [1.5, -0.75] },
  { recordType: "end", tag: "E", net: 119.5 },
];

describe("reading", () => {
  test("gives arrays, signed numbers and no filler, on the fast path", async () => {
    const careful = [DelimitedCodec, FixedCodec].map(({ prototype }) => vi.spyOn(prototype, "read"));
    expect(await recordsOf("invoices", ...INVOICES)).toEqual(RECORDS);
    expect(await recordsOf("cards", "2??0107", "0  ")).toEqual([
      { f1: 2, f3: [1, 7] },
      { f1: 0, f3: [] },
    ]);
    // The first line of a delimited file settles its dialect, and the second has a number beyond 2⁵³.
    expect(careful.map((spy) => spy.mock.calls.length)).toEqual([2, 0]);
    for (const spy of careful) spy.mockRestore();
  });

  test("JSON has a bigint in a repeat as a string, and is read back", async () => {
    const json = toJson(await invoices.decode(fileOf(INVOICES)));
    expect(json).toContain('"bands":[{"band":"PEAK","index":"123456789012345678"},');
    expect(invoices.fromJson(json).records).toEqual(RECORDS);
  });

  test.each([
    ["free", ".5", 0.5],
    ["free", "1.50", 1.5],
    ["free", "-123456789.123456", -123456789.123456],
    ["ordinal", "2024366", "2024-12-31"],
    ["ordinal", "2023060", "2023-03-01"],
    ["trailing", "120-x", -120],
    ["trailing", "120+x", 120],
    ["trailing", "120 x", 120],
    ["trailing", "000-x", 0],
  ])("%s: %s is %s", async (id, line, value) => {
    expect((await recordsOf(id, line))[0].f1).toBe(value);
  });

  test("zero with a negative sign beside it is not -0, and a missing text is null", async () => {
    const lines = ["B;1;EUR;0;999999999;A", "L;I;A;;0000000;C;;;0", "E;0.00"];
    const [batch, invoice] = await recordsOf("invoices", ...lines);
    expect([batch.limit, invoice.amount]).toEqual([null, 0]);
  });

  test("the type with the most conditions wins, and one with none takes the rest", async () => {
    expect(await recordsOf("places", "R;;", "R;T;", "R;T;S", "R;U;;M")).toMatchObject([
      { recordType: "region" },
      { recordType: "town", mayor: null },
      { recordType: "street" },
      { recordType: "town", mayor: "M" },
    ]);
  });

  test("a field of an enclosing record chooses a type, and either of two types closes a group", async () => {
    const records = await recordsOf("classes", "B;ADX", "T;a", "D", "B;PAY", "T;a", "X");
    expect(records.map(({ recordType }) => recordType).join(" ")).toBe("batch advice done batch title dropped");
  });
});

describe("faults", () => {
  const edited = (index, from, to) => INVOICES.with(index, INVOICES[index].replace(from, to));
  const UNCHECKED = "6.2 total?";

  test.each([
    ["invoices", edited(0, "EUR", "USD").toSpliced(1, 4), ["1.3 unknown-code", "2 orphan"]],
    ["invoices", edited(3, ";100;", ";101;"), ["4.7[2] out-of-range", UNCHECKED]],
    ["invoices", edited(3, ";;100;", ";0;1;"), ["4.7[1] out-of-range", UNCHECKED]],
    ["invoices", edited(3, ";0000025;C;;100;0", ";0000025;C;;100;1;A;x"), ["4.9[1] invalid-number", UNCHECKED]],
    ["invoices", edited(3, /0$/, "1"), ["4 field-count", UNCHECKED]],
    ["invoices", edited(3, "CUST0042", "CUST0043"), ["4.3 mismatch", UNCHECKED]],
    ["invoices", edited(3, ";;0000025", ";anything;0000025"), []],
    ["invoices", edited(3, ";C;", ";D;"), ["6.2 total!"]],
    ["invoices", edited(4, /$/, ";0+;0+"), ["5.4 field-count", UNCHECKED]],
    ["invoices", edited(4, "0.75-", "-0.75"), ["5.4[2] invalid-number", UNCHECKED]],
    ["invoices", INVOICES.toSpliced(5, 0, "L;R;2024060;0", "L;S;2024060;0"), ["6.3 rule", "8.2 total?"]],
    ["invoices", edited(0, "B;1", "B;2"), ["1.2 numbering!"]],
    ["free", ["0.1234567890123456789"], ["1.1 invalid-number"]],
    ["ordinal", ["2023366", "2023000"], ["1.1 invalid-date", "2.1 invalid-date"]],
    ["missing", ["N/A;1"], ["1.1 required"]],
    ["below", ["5;5", "5;4", ";4"], ["2.2 rule"]],
    ["cards", ["1  0107"], ["1 line-length"]],
    ["series", ["B", "T;1", "I;2;0", "B", "T;1"], []],
    ["series", ["B", "T;1", "I;3;0", "I;4;0"], ["3.2 numbering!"]],
    ["series", ["B", "T;1", "I;2;x", "I;3;0"], ["3.3 invalid-number"]],
    ["series", ["B", "T;1", "T;2"], ["3 occurrences"]],
    ["headed", ["ACM", "ACM;a", "XYZ;b", "ACM;EOF"], ["3.1 mismatch"]],
  ])("%s: %j", async (id, lines, expected) => {
    expect(await faultsOf(specs[id], lines)).toEqual(expected);
  });

  test.each([
    [
      "invoices",
      edited(3, /0$/, "1"),
      "9 fields, but 11 are expected: rates always has 2, and bands has 1 as count is 1",
    ],
    ["invoices", edited(3, "CUST0042", "CUST0043"), "CUST0043, but batch.customer is CUST0042 on line 1"],
    ["invoices", INVOICES.toSpliced(5, 0, "L;R;2024060;0"), "the same as on line 5"],
    ["series", ["B", "I;1;0", "B", "T;1"], "the batch of line 1 has 0 of title, but must have at least 1"],
    ["headed", ["ACM", "XYZ;EOF"], "XYZ, but serviceHeader.sender is ACM on line 1"],
  ])("%s says why (%#)", async (id, lines, message) => {
    expect((await diagnosticsOf(specs[id], lines))[0].message).toContain(message);
  });

  test.each([
    ["headed", ["ACM", "XYZ;EOF"], "[mismatch]"],
    ["series", ["B", "T;1", "T;2"], "[occurrences]"],
    ["series", ["B", "T;2"], "[numbering]"],
  ])("%s: %j fails the file, even if faulty records are excused", (id, lines, code) =>
    expect(decoder(specs[id])(fileOf(lines), { onReject() {} })).rejects.toThrow(code),
  );

  test.each([
    ["huge", "999999999999999;1", "1 field-count"],
    ["hugeFixed", "99999999999999901", "1 line-length"],
  ])("%s: a count that no memory could hold is only a faulty line", async (id, line, fault) => {
    expect(await faultsOf(specs[id], [line])).toEqual([fault]);
  });
});

describe("writing", () => {
  const without = (record, ...keys) =>
    Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));

  test("tags, pinned fields, constants, counts, numbers, shared fields and totals are filled in", async () => {
    const bare = RECORDS.map((record) =>
      without(record, "tag", "number", "currency", "count", "net", ...(record.bands ? ["segment", "customer"] : [])),
    );
    expect(await written("invoices", ...bare)).toEqual(INVOICES);
  });

  test("null is the first missing text, a filler is spaces, and a narrow type is written whole", async () => {
    expect(await written("missing", { f1: 1 })).toEqual(["1;99"]);
    expect(await written("cards", { f3: [4, null] })).toEqual(["2  04  "]);
    expect(await written("trailing", { f1: 7 }, { f1: -7 })).toEqual(["007+ ", "007- "]);
    const places = [
      { recordType: "region", region: "R" },
      { recordType: "town", town: "T" },
    ];
    expect(await written("places", ...places)).toEqual(["R;;", ";T;;"]);
  });

  test.each([
    [1, { count: 3 }, "field-count"],
    [1, { rates: [1] }, "field-count"],
    [4, { parts: [] }, "field-count"],
    [1, { rates: 20 }, "invalid-input"],
    [1, { rates: [20, 101] }, "out-of-range"],
    [1, { side: "C" }, "invalid-number"],
    [3, { side: "D" }, "invalid-number"],
    [1, { customer: "CUST0043" }, "mismatch"],
    [0, { number: 2 }, "numbering"],
    [0, { currency: "USD" }, "unknown-code"],
    [0, { limit: 0.0001 }, "invalid-number"],
    [0, { limit: 999999.999 }, "unwritable"],
    [2, { text: "E" }, "unwritable"],
    [4, { segment: "I" }, "unwritable"],
  ])("record %i with %o is refused: %s", async (index, change, code) => {
    const error = await written("invoices", ...RECORDS.with(index, { ...RECORDS[index], ...change })).catch((e) => e);
    expect(error.diagnostics[0]).toMatchObject({ code, line: index + 1 });
  });

  test("a record that its group would make another type is refused", async () => {
    const records = [{ recordType: "batch", class: "ADV" }, { recordType: "title" }, { recordType: "done" }];
    await expect(written("classes", ...records)).rejects.toThrow("a title would be read as a advice");
  });
});

describe("the examples", async () => {
  const bank = await generated(join(root, "examples/bank/spec"), "cfonb/120");
  const meters = await generated(join(root, "examples/meters/spec"), "acme/intervals");
  const statement = read(root, "examples/bank/releve.txt").split(/\r?\n/).slice(0, 5);
  const put = (line, position, value) => line.slice(0, position - 1) + value + line.slice(position - 1 + value.length);

  test.each([
    ["bank", 4, 3, "11111", "4.2 mismatch"],
    ["branch", 4, 12, "00002", "4.4 mismatch"],
    ["account", 4, 22, "00000054321", "4.8 mismatch"],
    ["closing currency", 5, 17, "USD", "5.5 mismatch!"],
  ])("CFONB 120 refuses another %s", async (_, line, position, value, fault) => {
    const lines = statement.with(line - 1, put(statement[line - 1], position, value));
    expect((await faultsOf(bank.spec, lines))[0]).toBe(fault);
  });

  test("CFONB 120 takes its decimals from their field", async () => {
    const { records } = await bank.decode(fileOf(statement.map((line) => put(line, 20, "3"))));
    expect(records[1].montant).toBe(18.43);
  });

  test("one day of meter values is read and written alone, given its channel", async () => {
    const [file, channel, , day] = (await meters.decode(read(root, "examples/meters/intervals.csv"))).records;
    const line = "DAY,2,M000000001,20250302,1.5,N/A,2.25,3.75";
    expect(day.values).toEqual([1.5, null, 2.25, 3.75]);
    expect(meters.decodeRecord(line, { parents: [file, channel] })).toEqual(day);
    expect(meters.encodeRecord(day, { parents: [file, channel] })).toBe(line);
  });
});
