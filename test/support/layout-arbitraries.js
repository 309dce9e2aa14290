// A fast-check generator of specs that use selectors, repeats, signs, and checks between records.

import fc from "fast-check";
import { codesFor, dialect, fixedDialect, sizedField } from "./spec-arbitraries.js";

const presence = fc.constantFrom("", ", mandatory: O");
const withPresence = (types) => fc.tuple(types, presence).map(([type, mandatory]) => type + mandatory);

const number = fc.constantFrom(
  "type: N, length: S9(4), sign: trailing",
  "type: N, length: S9(3)V99, sign: trailing",
  "type: N, length: S9(6), decimals: 2, sign: trailing",
  "type: N, length: 9(18), sign: { field: side, negative: [A] }",
  "type: N, length: 9(3)V9, sign: { field: side, negative: [A, B] }",
  "type: N, length: S9(7), impliedDecimals: places",
  "type: N, length: 9(7), impliedDecimals: places, sign: { field: side, negative: [B] }",
  "type: N, length: S9(3), min: -20, max: 300",
  'type: N, length: 9(4), missing: ["9999", N/A]',
);
const other = fc.oneof(
  sizedField,
  withPresence(
    fc.constantFrom(
      "type: D, format: AAAAQQQ",
      'type: D, format: "YY.DDD", missing: ["00.000"]',
      "type: AN, length: X(5), missing: [néant, '-']",
      "type: AN, length: X(3), value: EUR",
      "type: N, length: 9(2)V9, value: 125",
      "type: D, format: JJMMAA, value: 290224",
    ),
  ),
);
const FILLER = "filler: true, type: AN, length: X(3)";

const member = fc.record({
  /** How its lines are told from those of other types. */
  selector: fc.constantFrom("tag", "own", "own", "outer"),
  amount: withPresence(number),
  isFree: fc.boolean(),
  rows: fc.array(fc.oneof(other, fc.constant(FILLER)), { maxLength: 2 }),
  repeat: fc.constantFrom(
    "2",
    "count",
    "head.size",
    "{ by: head.side, counts: { A: 0, B: 1, 006: 3, É: 2 } }",
    "{ min: 1, max: 3 }",
  ),
  item: fc.oneof(withPresence(number), fc.array(fc.oneof(withPresence(number), other), { minLength: 1, maxLength: 2 })),
  isLast: fc.boolean(),
  isNumbered: fc.boolean(),
  occurs: fc.constantFrom("", "", "occurs: { min: 1 }, ", "occurs: { max: 2 }, "),
  rule: fc.constantFrom("", "notBelow", "unique"),
  severity: fc.constantFrom("warning", "error"),
});

const named = (name, row) => `name: ${name}, label: ${name}, ${row}`;
const fieldsOf = (rows) =>
  `fields: { ${rows.map((row, index) => `${index + 1}: { ${row.includes("name:") || row === FILLER ? row : named(`f${index}`, row)} }`)} }`;

/** Every line starts with these, so that all types have their selectors in one place. */
const start = (key) => [
  named("tag", "type: AN, length: X(1), mandatory: O"),
  named("batch", `type: N, length: 9(3), mandatory: O, ${key}`),
  named("segment", "type: AN, length: X(2)"),
];
const IN_HEAD = start("sameAs: head.batch");
const SIDE = named("side", "type: E, length: X(3), mandatory: O, codes: Closed");

function memberOf(
  { selector, amount, isFree, rows, repeat, item, isLast, isNumbered, occurs, rule, severity },
  index,
  isFixed,
) {
  const count = isFixed && repeat.includes("max") ? "3" : repeat;
  const items = Array.isArray(item) ? fieldsOf(item.length > 1 ? item : [...item, FILLER]) : item;
  const all = [
    ...IN_HEAD,
    SIDE,
    named("places", "type: N, length: 9(1), mandatory: O"),
    named("count", "type: N, length: 9(1), mandatory: O"),
    named("amount", isFree && !isFixed ? "type: N" : amount),
    ...(isNumbered ? [named("rank", "type: N, length: 9(3), mandatory: O, numbered: { within: head, from: 0 }")] : []),
    ...rows,
    named("items", `repeat: ${count}, ${items}`),
    ...(isLast ? [] : [named("key", "type: AN, length: X(6)")]),
  ];
  const when = {
    tag: `tag: "${index}"`,
    own: `tag: M, when: { segment: [S${index}, T${index}] }`,
    outer: `tag: M, when: { segment: S${index}, head.side: [A, B] }`,
  };
  const rules = {
    "": "",
    notBelow: `rules: { r: { kind: notBelow, field: places, other: count, severity: ${severity} } }, `,
    unique: `rules: { r: { kind: unique, field: ${isLast ? "amount" : "key"}, with: [batch, side], severity: ${severity} } }, `,
  };
  const widths = isFixed || isLast || count.includes("max") ? "" : `widths: [${all.length - 1}], `;
  return `    m${index}: { ${when[selector]}, parent: head, ${selector === "outer" ? "" : occurs}${widths}${rules[rule]}${fieldsOf(all)} }`;
}

/** The YAML of such a spec, in any framing. */
export const layoutSpecTexts = fc
  .record({
    members: fc.array(member, { minLength: 2, maxLength: 3 }),
    dialect: fc.oneof(
      fixedDialect,
      dialect.map((chosen) => ({ ...chosen, columnNames: false })),
    ),
    hasDefault: fc.boolean(),
  })
  .map(({ members, dialect, hasDefault }) => {
    const terms = members.flatMap(({ item }, index) => [
      `${index === 1 ? "-" : ""}m${index}.amount`,
      ...(Array.isArray(item) ? [] : [`m${index}.items`]),
    ]);
    const head = [...start("numbered: {}"), SIDE, named("size", "type: N, length: 9(1), mandatory: O")];
    const net = named("net", "type: N, length: 9(11)V999, mandatory: O, sign: { field: side, negative: [A] }");
    return [
      `dialect: ${JSON.stringify(dialect)}`,
      "body:",
      "  records:",
      `    head: { when: { tag: H, segment: "" }, ${fieldsOf(head)} }`,
      ...members.map((one, index) => memberOf(one, index, dialect.fixedWidth)),
      `    note: { ${hasDefault ? "" : "tag: N, "}parent: [m0, m1], ${fieldsOf([...IN_HEAD, FILLER])} }`,
      `    tail: { tag: Z, closes: head, ${fieldsOf([...IN_HEAD, net, SIDE])}, totals: { net: { sum: [${terms}] } } }`,
      `    abort: { tag: Y, closes: head, ${fieldsOf(IN_HEAD)} }`,
      codesFor({ ...dialect, quoting: undefined }),
    ].join("\n");
  });
