// fast-check generators of valid values, from a spec's field table.

import fc from "fast-check";

const pad = (number, length = 2) => String(number).padStart(length, "0");
const instant = fc
  .date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
  .map((date) => date.toISOString());
const character = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(..."abcXYZ019 ,.|'-+Eéèç") },
  fc.constantFrom(...'€œ’ÃÉ©\u00a0\t"ő😀\u0301\ufffd'),
);

function text({ size = 80, pattern }) {
  if (pattern) return fc.stringMatching(new RegExp(pattern.regex.source));
  return fc
    .string({ unit: character, minLength: 1, maxLength: size })
    .filter((value) => !/^[\s"]|\s$|E\+\d\d$/.test(value));
}

function integer({ digits, signed }, most = 10n ** BigInt(digits) - 1n) {
  return fc.bigInt({ min: signed ? -most : 0n, max: most });
}

function value(field) {
  const { kind, numeric, codes } = field;
  switch (kind) {
    case "text":
      return text(field);
    case "code":
      return fc.constantFrom(...codes.codes);
    case "openCode":
      return fc.constantFrom(...codes.codes, "ZZ");
    case "flag":
      return fc.boolean();
    case "bigint":
      return integer(numeric);
    case "integer":
      return integer({ ...numeric, digits: Math.min(numeric.digits, 15) }).map(Number);
    case "decimal":
      return integer({
        ...numeric,
        digits: numeric.characters ? Math.min(numeric.characters - 1, 15) : numeric.digits + numeric.decimals,
      }).map((scaled) => Number(`${scaled}e-${numeric.decimals}`));
    case "time":
      return fc.tuple(fc.nat(23), fc.nat(59)).map(([hour, minute]) => `${pad(hour)}:${pad(minute)}`);
    default:
      return instant.map((iso) => iso.slice(0, { year: 4, month: 7, date: 10, dateTime: 16 }[kind]));
  }
}

/** A document's width and records. */
export function bodies({ widths, body }) {
  const record = (width) =>
    fc.record(
      Object.fromEntries(
        body.fields.map((field) => [
          field.name,
          field.number > width
            ? fc.constant(null)
            : field.mandatory
              ? value(field)
              : fc.option(value(field), { freq: 2 }),
        ]),
      ),
      { noNullPrototype: true },
    );
  return fc.oneof(
    ...widths.map((width) =>
      fc.record({ width: fc.constant(width), records: fc.array(record(width), { minLength: 1, maxLength: 5 }) }),
    ),
  );
}

const INSERTS = [
  ";",
  '"',
  ';"',
  '";',
  '""',
  "\r",
  "\n",
  "\r\n",
  " ",
  "0",
  "9",
  "-",
  "+",
  ",",
  ".",
  "/",
  "E+10",
  "\xe9",
  "\xc3\xa9",
  "\xc2\xa0",
  "\xef\xbf\xbd",
  "\x80",
  "\x1a",
  "\0",
  "\x1b",
  "\x7f",
  "\x81",
  "\xc2\x85",
  "\xbd",
  "\t",
  "EOF",
  "n",
  "",
];

/** Edits of a file's bytes: where (from 0 to 1), how many to remove, and what to put there. */
export const mutations = fc.array(
  fc.tuple(
    fc.nat(9999).map((place) => place / 1e4),
    fc.constantFrom(0, 0, 1, 1, 2, 30),
    fc.constantFrom(...INSERTS),
  ),
  { maxLength: 4 },
);

export function mutate(bytes, edits) {
  let binary = Buffer.from(bytes).toString("latin1");
  for (const [where, removed, inserted] of edits) {
    const at = Math.floor(where * binary.length);
    binary = binary.slice(0, at) + inserted + binary.slice(at + removed);
  }
  return Buffer.from(binary, "latin1");
}
