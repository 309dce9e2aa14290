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

const AWKWARD = [
  ..."\";,|\t\r\n \x1a\ufeff\ud83d½œ€é#~'".split(""),
  ...['""', "\r\n", "Ã©", "ÿþ", "sep=;", "%PDF", "PK\x03\x04", "EOF", "1E+10", "jj", "3"],
];

/** A document has few of these, so that they meet. `null` stands for the field's label. */
const alphabets = fc.array(fc.oneof(fc.constantFrom('"', null), fc.constantFrom(...AWKWARD)), {
  minLength: 1,
  maxLength: 2,
});

function awkwardText({ size = 80, label }, alphabet) {
  const piece = fc.constantFrom("a", ...alphabet.map((text) => text ?? label));
  return fc.array(piece, { minLength: 1, maxLength: 2 }).map((pieces) => pieces.join("").slice(0, size));
}

function integer({ digits, signed }, most = 10n ** BigInt(digits) - 1n) {
  return fc.bigInt({ min: signed ? -most : 0n, max: most });
}

function exact({ free, digits, decimals = 0, characters, signed }) {
  const [length, places] = free
    ? [25, fc.nat(20)]
    : [characters ? characters - 1 : digits + decimals, fc.constant(decimals)];
  return fc.tuple(integer({ digits: length, signed }), places).map(([units, count]) => {
    const text = String(units < 0n ? -units : units).padStart(count + 1, "0");
    return `${units < 0n ? "-" : ""}${count > 0 ? `${text.slice(0, -count)}.${text.slice(-count)}` : text}`;
  });
}

function inLayout(layout) {
  const { firstYear, places, endOfDay } = layout;
  const ends = { year: 4, month: 7, day: 10, hour: 13, minute: 16, second: 19, fraction: 20 + places };
  const end = Math.max(...Object.keys(ends).map((part) => (part in layout ? ends[part] : 0)));
  const [min, max] = firstYear ? [`${firstYear}-01-01`, `${firstYear + 99}-12-31`] : ["0001-01-01", "9999-12-31"];
  const midnight = "year" in layout ? "00:00:00.000" : "24:00:00.000";
  return fc
    .tuple(fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true }), fc.boolean())
    .map(([date, isMidnight]) =>
      date.toISOString().replace(/T(.*)Z/, (_, time) => `T${endOfDay && isMidnight ? midnight : time}007`),
    )
    .map((iso) => iso.slice("year" in layout ? 0 : 11, end));
}

function value(field, alphabet) {
  const { kind, numeric, codes, dated } = field;
  if (dated) return inLayout(dated);
  switch (kind) {
    case "text":
      return alphabet ? awkwardText(field, alphabet) : text(field);
    case "code":
      return fc.constantFrom(...codes.codes);
    case "openCode":
      return fc.oneof(fc.constantFrom(...codes.codes, "ZZ"), ...(alphabet ? [awkwardText(field, alphabet)] : []));
    case "flag":
      return fc.boolean();
    case "bigint":
      return integer(numeric);
    case "integer":
      return integer({ ...numeric, digits: Math.min(numeric.digits, 15) }).map(Number);
    case "decimal":
      return integer({
        ...numeric,
        digits: numeric.characters
          ? Math.min(numeric.characters - 1, 15)
          : Math.min(numeric.digits + numeric.decimals, 15),
      }).map((scaled) => Number(`${scaled}e-${numeric.decimals}`));
    case "exact":
      return exact(numeric);
    case "timestamp":
      return fc
        .tuple(instant, fc.constantFrom("Z", "+02:00", "-0530", "+01"))
        .map(([iso, zone]) => iso.slice(0, 19) + zone);
    case "time":
      return fc.tuple(fc.nat(23), fc.nat(59)).map(([hour, minute]) => `${pad(hour)}:${pad(minute)}`);
    default:
      return instant.map((iso) => iso.slice(0, { year: 4, month: 7, date: 10, dateTime: 16 }[kind]));
  }
}

/** A document's width and records. With an `alphabet`, texts are made of it. */
export function bodies({ widths, body }, alphabet) {
  const record = (width) =>
    fc.record(
      Object.fromEntries(
        body.fields.map((field) => [
          field.name,
          field.number > width
            ? fc.constant(null)
            : field.mandatory
              ? value(field, alphabet)
              : fc.option(value(field, alphabet), { freq: 2 }),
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

/** The same, with texts made of what means something to a reader. Some cannot be written. */
export function awkwardBodies(spec) {
  return alphabets.chain((alphabet) => bodies(spec, alphabet));
}

const NEAR_MISSES = {
  number: /^[-+]?(9{0,17}|9{11,15}|0{0,3}\d{0,3}|\d{1,18})([.,](9{1,4}|\d{1,3}0{0,2})|[{}AIJRS])?$/,
  date: /^((19|20|00)\d\d([01]\d([0-3]\d([0-2]\d[0-6]\d)?)?)?|[0-2]\d[0-6]\d(\d\d)?|[01]\d\/[0-2]\d\/2024)$/,
  text: /^["ONon0136JjAB é;,|]{0,4}$/,
};

/** A date in one of these layouts, or nearly: any part may be out of range, or lack its zero. */
function nearDate(format) {
  const PARTS = {
    year: "(19|20)",
    month: "(0?[0-2]|1[0-3]|02)",
    day: "(0?[01]|2[89]|3[01])",
    hour: "(0?[09]|2[3-5]|24)",
    minute: "(00|00|[56]0)",
    second: "(00|00|[56]0)",
  };
  const sourceOf = (layout) =>
    layout.template.replace(/./g, (character, at) => {
      const isPaired = (part) => part !== "year" || !layout.firstYear;
      const own = Object.keys(PARTS).find((part) => isPaired(part) && [at, at - 1].includes(layout[part]));
      if (own === undefined) return character === "0" ? "[09]" : `[${character}]`;
      return layout[own] !== at ? "" : own === "month" && layout.monthName ? "(FEB|Dec|may|Fev|12)" : PARTS[own];
    });
  return new RegExp(`^(${[format, ...(format.others ?? [])].map(sourceOf).join("|")})$`);
}

function nearMarked({ thousands = ",", symbol = "$" }) {
  const sign = `(${symbol.replace("$", "[$]")})`;
  const mark = thousands === " " ? "[ \u00a0\u202f]" : `[${thousands}]`;
  const digits = `\\d{1,3}(${mark}(\\d{3}|\\d{3}|\\d{1,4})){0,2}([.,]\\d{1,3})?`;
  return new RegExp(
    `^-?(${digits}|${sign} ?-?${digits}|${digits}[ \u00a0]?${sign}|\\d([.,]\\d{0,2})?([eE][+-]?0?\\d)?)$`,
  );
}

/** The cells of a line, each in its field's form or close to it. */
export function nearMisses({ body }) {
  const bare = ({ numeric, kind, dated }) =>
    fc.oneof(
      fc.stringMatching(
        dated ? nearDate(dated) : NEAR_MISSES[numeric ? "number" : /date|time|month|year/.test(kind) ? "date" : "text"],
      ),
      ...(numeric?.marks ? [fc.stringMatching(nearMarked(numeric.marks))] : []),
    );
  const spaces = fc.constantFrom("", "", " ");
  const cell = (field) =>
    field.align ? fc.tuple(spaces, bare(field), spaces).map((parts) => parts.join("")) : bare(field);
  return fc.tuple(...body.fields.map((field) => fc.oneof(fc.constant(""), cell(field), cell(field))));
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

const awkwardUnit = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(..."ab1 é") },
  fc.constantFrom(..."\"\\,;.'=+-@\t\r\n\0\x1f\x7f\x80\u07ff\u0800’\u2028\ud7ff\ue000\ufeff＝＋😀", "\ud83d", "\ude00"),
);

/** Any value that a record can hold, with the texts and numbers that are hard to write as JSON or CSV. */
export const scalar = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: awkwardUnit, maxLength: 7 }) },
  fc.constantFrom(
    null,
    true,
    false,
    "\\.",
    0,
    -0,
    2 ** 31 - 1,
    2 ** 31,
    -(2 ** 31),
    1e21,
    1e-7,
    0.999999,
    0n,
    2n ** 64n,
  ),
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc
    .tuple(fc.oneof(fc.integer({ min: -2e5, max: 2e5 }), fc.maxSafeInteger()), fc.nat(7))
    .map(([digits, places]) => Number(`${digits}e-${places}`)),
  fc.oneof(fc.integer().map(BigInt), fc.bigInt()),
);
