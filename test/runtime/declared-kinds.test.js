// Date layouts, implied decimals, overpunch and flags: one small spec for each field.

import { decoder, encoder, recordDecoder, recordEncoder } from "gazflux/runtime";
import { describe, expect, test } from "vitest";
import { generated, table } from "../support/specs.js";

const date = (format, more = "") => `type: D, format: "${format}"${more}`;
const IMPLIED = "type: N, length: 9(8)V99";
const PUNCHED = "type: N, length: S9(4)V9(2), sign: overpunch";
const YES_NO = "type: E, codes: YesNo";

/** A field, a text as the guide spells it, and its value. */
const canonical = [
  [date("JJMMAAAA"), "29022024", "2024-02-29"],
  [date("AAAAMM"), "202403", "2024-03"],
  [date("AAMMJJ"), "691231", "2069-12-31"],
  [date("AAMMJJ"), "700101", "1970-01-01"],
  [date("JJMMAA", ", firstYear: 1930"), "010130", "1930-01-01"],
  [date("JJMMAA", ", firstYear: 1930"), "311229", "2029-12-31"],
  [date("MM/DD/YYYY"), "03/04/2024", "2024-03-04"],
  [date("DD.MM.YY HH:MM"), "31.03.24 06:30", "2024-03-31T06:30"],
  [date("HHMMJJMMAAAA"), "063031032024", "2024-03-31T06:30"],
  [date("YYYY-MM-DDTHH:mm:ss"), "2024-03-31T06:30:15", "2024-03-31T06:30:15"],
  [date("AAAAMMJJHH"), "2024033106", "2024-03-31T06"],
  [date("YY"), "24", "2024"],
  ["type: H, format: HHMMSS", "235959", "23:59:59"],
  [date("ISO8601"), "2024-03-31T06:30:00.250+02:00", "2024-03-31T06:30:00.250+02:00"],
  [date("ISO8601"), "2024-03-31T06:30Z", "2024-03-31T06:30Z"],
  [IMPLIED, "0000012345", 123.45],
  [IMPLIED, "0000000007", 0.07],
  ["type: N, length: S9(3)V9", "-0125", -12.5],
  ["type: N, length: V999", "005", 0.005],
  ["type: N, length: 9(16)V99", "000123456789012345", 1234567890123.45],
  [PUNCHED, "01234E", 123.45],
  [PUNCHED, "00227R", -22.79],
  [PUNCHED, "00100{", 10],
  [PUNCHED, "00100}", -10],
  ["type: N, length: S9(3), sign: overpunch", "01J", -11],
  ["type: N, length: S9(18), sign: overpunch", "12345678901234567Q", -123456789012345678n],
  [YES_NO, "Y", true],
  [YES_NO, "N", false],
  ["type: E, codes: YesNo, tsType: string", "Y", "Y"],
  ["type: E, codes: Side, tsType: string", "O", "O"],
];

const tolerated = [
  [date("JJMMAAAA"), "2024-03-31", "2024-03-31"],
  [date("AAMMJJ"), "31/03/2024", "2024-03-31"],
  [date("DD/MM/YYYY"), "1/3/2024", "2024-03-01"],
  [date("AAAAMM"), "03/2024", "2024-03"],
  [date("AAAAMMJJHHMMSS"), "31/03/2024 6:30:15", "2024-03-31T06:30:15"],
  [date("AAAAMMJJHH"), "2024-03-31 06:00", "2024-03-31T06"],
  ["type: H, format: HHMMSS", "06:30:15", "06:30:15"],
  [PUNCHED, "012345", 123.45],
  [YES_NO, "y", true],
];

const faulty = [
  [date("JJMMAAAA"), "29022023", "invalid-date"],
  [date("JJMMAA"), "31032024", "invalid-date"],
  [date("DD/MM/YYYY"), "03/25/2024", "invalid-date"],
  [date("DD/MM/YYYY"), "31-03-2024", "invalid-date"],
  [date("MM/DD/YYYY"), "25/3/2024", "invalid-date"],
  [date("MM/DD/YYYY"), "2024-03-04", "invalid-date"],
  [date("MMDDYY"), "03/04/2024", "invalid-date"],
  [date("AAAAMMJJHHMMSS"), "20240331063060", "invalid-date"],
  [date("AAAAMMJJHHMMSS"), "31/03/2024 06:30", "invalid-date"],
  [date("AAAAMMJJHH"), "2024-03-31 06:30", "invalid-date"],
  [date("ISO8601"), "2024-03-31T06:30:00", "invalid-date"],
  [date("ISO8601"), "2024-02-30T06:30:00Z", "invalid-date"],
  [IMPLIED, "123.45", "invalid-number"],
  [IMPLIED, "-12345", "invalid-number"],
  [IMPLIED, "12345678901", "too-long"],
  ["type: N, length: 9(16)V99", "123456789012345678", "invalid-number"],
  [PUNCHED, "-12345", "invalid-number"],
  [PUNCHED, "01234S", "invalid-number"],
  [YES_NO, "O", "unknown-code"],
];

const unwritable = [
  [date("AAMMJJ"), "1969-12-31", /1970 to 2069/],
  [date("AAMMJJ"), "2070-01-01", /1970 to 2069/],
  [date("AAAAMMJJHHMMSS"), "2024-03-31T06:30", /such as "2024-03-31T06:30:15"/],
  [date("ISO8601"), "2024-03-31", /Z or an offset/],
  [IMPLIED, 0.125, /never rounded/],
  [IMPLIED, 1e8, /11 digits/],
  [IMPLIED, -1, /negative/],
];

const fields = [...new Set([canonical, tolerated, faulty, unwritable].flat().map(([field]) => field))];
const CODES = "codes: { YesNo: { trueCode: Y, values: { Y: Yes, N: No } }, Side: { values: { O: Ouest, N: Nord } } }";
const { specs } = await generated({
  ...Object.fromEntries(fields.map((field, index) => [`s${index}.yaml`, table([field], CODES)])),
  "rules.yaml": table(
    [date("ISO8601"), date("ISO8601"), YES_NO],
    `  rules: { order: { kind: notBefore, field: f2, other: f1, when: { f3: Y } } }\n${CODES}`,
  ),
});
const specOf = (field) => specs.find(({ id }) => id === `s${fields.indexOf(field)}`);

// The first line of a file is read carefully, and the second on the fast path.
const twice = (field, text) => decoder(specOf(field))(`${text}\n${text}\n`);

test.each(canonical)("%s: %s is read, and written back", async (field, text, f1) => {
  expect(await twice(field, text)).toMatchObject({ records: [{ f1 }, { f1 }], warnings: [] });
  expect(recordEncoder(specOf(field))({ f1 })).toBe(text);
});

test.each(tolerated)("%s: %s is read with a warning", async (field, text, f1) => {
  expect(await twice(field, text)).toMatchObject({
    records: [{ f1 }, { f1 }],
    warnings: [{ code: "normalized", count: 2 }],
  });
});

test.each(faulty)("%s: %s is %s", (field, text, code) =>
  expect(twice(field, text)).rejects.toMatchObject({
    diagnostics: [
      { code, line: 1 },
      { code, line: 2 },
    ],
  }),
);

test.each(unwritable)("%s: %s is not written", (field, f1, message) =>
  expect(encoder(specOf(field))({ records: [{ f1 }] })).rejects.toThrow(message),
);

test("a layout that the spec declares leaves no doubt about the order of day and month", () =>
  expect(decoder(specOf(date("MM/DD/YYYY")))("3/4/2024\n3/25/2024\n", { onReject() {} })).resolves.toMatchObject({
    records: [{ f1: "2024-03-04" }, { f1: "2024-03-25" }],
  }));

describe("a rule compares timestamps as instants, when a declared flag is true", () => {
  test.each([
    ["2024-03-31T06:30+02:00;2024-03-31T05:00Z;Y", []],
    ["2024-03-31T05:00Z;2024-03-31T06:30+02:00;Y", ["rule"]],
    ["2024-03-31T05:00Z;2024-03-31T06:30+02:00;N", []],
  ])("%s", (line, expected) => {
    const codes = [];
    recordDecoder(specs.find(({ id }) => id === "rules"))(line, { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(expected);
  });
});
