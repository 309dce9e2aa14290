// fast-check generators of specs: dialects, envelopes, kinds and lengths, record types and totals.

import fc from "fast-check";
import { table } from "./specs.js";

const between = (min, max) => fc.integer({ min, max });
const sign = fc.constantFrom("", "S");

const LAYOUTS = [
  "JJMMAA",
  "DD/MM/YYYY",
  "MM/DD/YY",
  "YYYY-MM-DDTHH:mm:ss",
  "AAMM",
  "YY",
  "HH.mm",
  "HHMMSS",
  "AAAAMMJJHH",
];
const UNEVEN_LAYOUTS = ["D.M.YYYY", "M/D/YY H:mm", "DD MMM YYYY", "DMMMYY", "YYYYMMDDHHmmssfff", "H:mm:ss.ffffff"];
const SEVERAL_LAYOUTS = [
  'format: ["DD/MM/YYYY HH:mm:ss", "DD/MM/YYYY HH:mm", YYYYMMDD]',
  'format: [D.M.YYYY, "YYYY-MM-DD HH:mm"], endOfDay: true',
  'format: "AAAA/MM/JJ HH:mm", endOfDay: true',
  "format: YYMMDDHH, endOfDay: true",
  'format: [HHmm, "H:mm:ss"], endOfDay: true',
];

/** Each has a length. */
const usualType = fc.oneof(
  fc.constantFrom(...UNEVEN_LAYOUTS.map((format) => `type: D, format: "${format}"`)),
  fc.constantFrom(...SEVERAL_LAYOUTS.map((keys) => `type: D, ${keys}`)),
  between(1, 12).map((size) => `type: AN, length: X(${size})`),
  fc.tuple(sign, between(1, 20)).map(([signed, digits]) => `type: N, length: ${signed}9(${digits})`),
  fc
    .tuple(sign, between(1, 9), between(0, 6))
    .map(
      ([signed, whole, places]) =>
        `type: N, format: "${signed}${"9".repeat(whole)}${".".padEnd(places + 1, "9").replace(/\.$/, "")}"`,
    ),
  fc
    .tuple(sign, between(2, 18), between(1, 5))
    .map(([signed, rest, places]) => `type: N, length: ${signed}9(${rest + places}), decimals: ${places}`),
  fc.constantFrom(
    ...["AAAAMMJJ", "AAAAMMJJHHMM", "MMAAAA", "AAAA"].map((format) => `type: D, format: ${format}`),
    "type: H",
  ),
  fc.constantFrom(...["Closed", "Open", "Flag", "Truth"].map((list) => `type: E, length: X(3), codes: ${list}`)),
  fc.constantFrom(
    ...LAYOUTS.map((format) => `type: D, format: "${format}"`),
    "type: D, format: YYMMDD, firstYear: 1930",
    "type: D, format: ISO8601, length: X(25)",
  ),
  fc
    .tuple(fc.constantFrom("", "S", "S"), between(1, 17), between(0, 4), fc.boolean())
    .map(
      ([signed, whole, places, punched]) =>
        `type: N, length: ${signed}9(${whole})${places ? `V9(${places})` : ""}${signed && punched ? ", sign: overpunch" : ""}`,
    ),
);
const symbol = fc.constantFrom("", "", "", ", symbol: $", ", symbol: €", ", symbol: EUR");
const exponent = fc.constantFrom("", "", "", ", exponent: true");
const align = fc.constantFrom("", "", "", "", ", align: left", ", align: right");
/** A third of the numbers are exact. */
const sizedType = fc
  .tuple(usualType, fc.constantFrom("", "", ", tsType: string"), symbol, exponent, align)
  .map(([text, exact, symbol, exponent, align]) => {
    const marks = text.includes("overpunch") ? "" : symbol + (text.includes("V9") ? "" : exponent);
    return text.startsWith("type: N") ? text + exact + marks + align : text + align;
  });
const type = fc.oneof(fc.constantFrom("type: AN", "type: AN", "type: N, tsType: string"), {
  arbitrary: sizedType,
  weight: 8,
});
const asField = (types) =>
  fc.tuple(types, fc.constantFrom("N", "N", "O")).map(([text, mandatory]) => `${text}, mandatory: ${mandatory}`);
const field = fc
  .tuple(asField(type), fc.constantFrom("", "", "", ", column: Other", ", column: [Un, Deux]"))
  .map((keys) => keys.join(""));
export const sizedField = asField(sizedType);

const thousands = fc.constantFrom(undefined, undefined, undefined, ".", ",", " ", "’");
const skip = fc.constantFrom(undefined, undefined, undefined, ["#.*"], ["(?=.*EOF3).*", "jj|é+"]);

export const dialect = fc
  .record(
    {
      separator: fc.constantFrom(";", ",", "|", "\t", "^"),
      decimal: fc.constantFrom(".", ","),
      thousands,
      skip,
      quote: fc.constantFrom(undefined, undefined, undefined, "'", "~"),
      columnNames: fc.boolean(),
      tolerant: fc.constantFrom(undefined, undefined, undefined, false),
      trailingSeparator: fc.constantFrom(undefined, undefined, true),
      quoting: fc.constantFrom(undefined, undefined, "rfc4180", "rfc4180", "none"),
      encoding: fc.constantFrom(undefined, undefined, undefined, "utf-8", "windows-1252", "iso-8859-15"),
    },
    { noNullPrototype: true },
  )
  .filter(({ separator, decimal, thousands }) => separator !== decimal && thousands !== decimal)
  .filter(({ quote, quoting }) => !quote || quoting !== "none");

const END = "end: { values: { EOF: End } }";
const MARK = "name: end, label: End, type: E, length: X(3), mandatory: O, codes: end";
const envelope = fc.constantFrom(
  "",
  "",
  "extends: gtg/envelope",
  `footer: { fields: { 1: { ${MARK} } }, roles: { endMark: end } }`,
  "footer: { fields: { 1: { name: end, label: End, type: AN, length: X(3), value: EOF } }, roles: { endMark: end } }",
);

export const fixedDialect = fc
  .record(
    {
      fixedWidth: fc.constant(true),
      decimal: fc.constantFrom(".", ","),
      thousands,
      skip,
      encoding: fc.constantFrom(undefined, undefined, "utf-8", "iso-8859-15"),
    },
    { noNullPrototype: true },
  )
  .filter(({ decimal, thousands }) => thousands !== decimal);

export function codesFor({ quoting, separator }) {
  const closed = `{ A: a, B: b, 006: c, É: d${quoting === "rfc4180" && separator !== "\t" ? `, "A${separator}B": e` : ""} }`;
  return `codes: { Closed: { values: ${closed} }, Open: { open: true, values: { 003: a, JJ: b } }, Flag: { values: { O: Oui, N: Non } }, Truth: { trueCode: 1, values: { 1: a, NO: b }, spellings: { 1: [YES, Sí], NO: 0 } }, ${END} }`;
}

const rest = fc.constantFrom([], [], ["type: AN, length: rest"], ["type: N, length: rest, tsType: string"]);

/** The YAML of a fixed-width spec whose body is one table. */
export const fixedSpecTexts = fc
  .tuple(fc.array(sizedField, { minLength: 1, maxLength: 6 }), rest, fixedDialect, envelope)
  .map(([fields, rest, dialect, envelope]) =>
    table([...fields, ...rest], [`dialect: ${JSON.stringify(dialect)}`, envelope, codesFor(dialect)].join("\n")),
  );

/** The YAML of a delimited spec whose body is one table. */
export const specTexts = fc
  .record({
    fields: fc.oneof(
      fc.array(field, { minLength: 1, maxLength: 6 }),
      fc.array(field, { minLength: 1, maxLength: 2 }),
      fc.array(fc.constant("type: AN"), { minLength: 1, maxLength: 2 }),
    ),
    narrower: fc.boolean(),
    dialect,
    envelope,
  })
  .map(({ fields, narrower, dialect, envelope }) => {
    const rest = [
      narrower && fields.length > 2 ? `  widths: [${fields.length - 1}]` : "",
      `dialect: ${JSON.stringify(dialect)}`,
      envelope,
      codesFor(dialect),
    ];
    return table(fields, rest.join("\n"));
  });

const TAGS = ["A", "É1", "01", "AB", "7", "Z", "AÉ", "7X", "Q", "R", "S"];
const amount = fc.constantFrom(
  "9(5)",
  "S9(3)V99",
  "S9(6)V9, sign: overpunch",
  "9(17)",
  "9(7), decimals: 3",
  "S9(19), decimals: 2, tsType: string",
);
const totalOf = fc.record({
  length: fc.constantFrom("9(4)", "S9(9)V99", "S9(20)", "S9(9)V999, sign: overpunch", "S9(24)V999, tsType: string"),
  isSum: fc.boolean(),
  picks: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
  extra: fc.constantFrom("", "", ", when: { side: [A, B] }", ", lastDigits: 3"),
});
const recordType = fc.record({
  parent: fc.option(fc.nat(), { freq: 4 }),
  amount,
  fields: fc.array(sizedField, { maxLength: 2 }),
  closer: fc.option(fc.array(totalOf, { maxLength: 2 }), { freq: 2 }),
});

function tableOf(fields, totals, members) {
  const rows = [
    ...fields,
    ...totals.map(({ length }, index) => `name: total${index}, label: Total, type: N, length: ${length}, mandatory: O`),
  ];
  const held = totals.map(({ isSum, picks, extra }, index) => {
    const terms = new Set(picks.map((pick) => `${members[pick % members.length]}${isSum ? ".amount" : ""}`));
    return `total${index}: { ${isSum ? "sum" : "count"}: [${[...terms]}]${extra} }`;
  });
  const named = (row, index) => (row.includes("name:") ? row : `name: f${index}, label: F, ${row}`);
  return `fields: { ${rows.map((row, index) => `${index + 1}: { ${named(row, index)} }`)} }${held.length > 0 ? `, totals: { ${held} }` : ""}`;
}

/** The YAML of a spec with record types, groups and totals, in any framing. */
export const structuredSpecTexts = fc
  .record({
    types: fc.array(recordType, { minLength: 1, maxLength: 5 }),
    dialect: fc.oneof(
      fixedDialect,
      dialect.map((chosen) => ({ ...chosen, columnNames: false })),
    ),
    footer: fc.option(fc.array(totalOf, { maxLength: 2 }), { freq: 2 }),
  })
  .map(({ types, dialect, footer }) => {
    const tags = [...TAGS];
    const parents = types.map(({ parent }, index) => (parent === null || index === 0 ? undefined : parent % index));
    const isIn = (index, group) => index === group || (index !== undefined && isIn(parents[index], group));
    const names = types.map((_, index) => `t${index}`);
    const tagged = (name, place, fields, totals = [], members = []) => {
      const tag = tags.shift();
      const first = `name: tag, label: Tag, type: AN, length: X(${tag.length}), mandatory: O`;
      return `    ${name}: { tag: "${tag}", ${place}${tableOf([first, ...fields], totals, members)} }`;
    };
    const records = types.flatMap(({ amount, fields, closer }, index) => [
      tagged(names[index], parents[index] === undefined ? "" : `parent: t${parents[index]}, `, [
        "name: side, label: Side, type: E, length: X(3), codes: Closed",
        `name: amount, label: Amount, type: N, length: ${amount}`,
        ...fields,
      ]),
      ...(closer
        ? [
            tagged(
              `end${index}`,
              `closes: t${index}, `,
              [],
              closer,
              names.filter((_, other) => isIn(other, index)),
            ),
          ]
        : []),
    ]);
    const end = footer ? `footer: { ${tableOf([MARK], footer, names)}, roles: { endMark: end } }` : "";
    return [`dialect: ${JSON.stringify(dialect)}`, "body:", "  records:", ...records, end, codesFor(dialect)].join(
      "\n",
    );
  });
