// fast-check generators of specs: dialects, envelopes, kinds and lengths.

import fc from "fast-check";
import { table } from "./specs.js";

const between = (min, max) => fc.integer({ min, max });
const sign = fc.constantFrom("", "S");

const type = fc.oneof(
  fc.constant("type: AN"),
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
  fc.constantFrom(...["Closed", "Open", "Flag"].map((list) => `type: E, length: X(3), codes: ${list}`)),
);
const field = fc
  .tuple(type, fc.constantFrom("N", "N", "O"))
  .map(([text, mandatory]) => `${text}, mandatory: ${mandatory}`);

const dialect = fc
  .record(
    {
      separator: fc.constantFrom(";", ",", "|", "\t", "^"),
      decimal: fc.constantFrom(".", ","),
      columnNames: fc.boolean(),
      quoting: fc.constantFrom(undefined, undefined, "rfc4180", "rfc4180", "none"),
      encoding: fc.constantFrom(undefined, undefined, undefined, "utf-8", "windows-1252", "iso-8859-15"),
    },
    { noNullPrototype: true },
  )
  .filter(({ separator, decimal }) => separator !== decimal);

const END = "end: { values: { EOF: End } }";
const envelope = fc.constantFrom(
  "",
  "",
  "extends: gtg/envelope",
  "footer: { fields: { 1: { name: end, label: End, type: E, mandatory: O, codes: end } }, roles: { endMark: end } }",
);

/** A spec's YAML. */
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
    const closed = `{ A: a, B: b, 006: c, É: d${dialect.quoting === "rfc4180" && dialect.separator !== "\t" ? `, "A${dialect.separator}B": e` : ""} }`;
    const rest = [
      narrower && fields.length > 2 ? `  widths: [${fields.length - 1}]` : "",
      `dialect: ${JSON.stringify(dialect)}`,
      envelope,
      `codes: { Closed: { values: ${closed} }, Open: { open: true, values: { 003: a, JJ: b } }, Flag: { values: { O: Oui, N: Non } }, ${END} }`,
    ];
    return table(fields, rest.join("\n"));
  });
