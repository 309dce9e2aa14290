import { basename } from "node:path";
import { expect, test } from "vitest";
import { loadSpecs } from "../../generator/load/load-specs.ts";
import { listSpecFiles } from "../../generator/load/spec-files.ts";
import { folderWith } from "../support/files.js";
import { table } from "../support/specs.js";

function problems(files) {
  try {
    loadSpecs(listSpecFiles(folderWith(typeof files === "string" ? { "a.yaml": files } : files)));
    return [];
  } catch (error) {
    return error.lines.map((line) => line.replace(/^.*?\.yaml/, (path) => basename(path)));
  }
}

const rule = (text, fields = ["type: AN", "type: N, length: 9(2)"]) => table(fields, `  rules:\n    r: { ${text} }\n`);

const FIXED = "dialect: { fixedWidth: true }";
const FIELDS =
  "fields: { 1: { name: tag, label: T, type: AN, length: X(2) }, 2: { name: n, label: N, type: N, length: 9(2) } }";
const types = (...keys) =>
  ["body:", "  records:", ...keys.map((own, index) => `    ${"abc"[index]}: { ${own}, ${FIELDS} }`)].join("\n");
/** The last type's field n gets the link. */
const linked = (link, ...keys) => types(...keys).replace(/9\(2\)(?=[^\n]*$)/, `9(2), ${link}`);
const COUNT = "type: N, length: 9(2), mandatory: O";
const closing = (total) => types("tag: A", `tag: B, closes: a, totals: { ${total} }`, "tag: C");

test.each([
  [table(["type: N"], 'dialect: { thousands: "." }'), /^a.yaml:4:\d+: "\." is also the decimal mark/],
  [table(["type: N"], "dialect: { thousands: x }"), /"x" cannot group thousands/],
  [table(["type: N, symbol: -E"]), /^a.yaml:3:\d+: "-E" could be part of a number/],
  [table(["type: AN, symbol: $"]), /symbol does not apply to a text/],
  [
    table(["type: D, format: [DD/MM/YYYY, M/D/YYYY]"]),
    /^a.yaml:3:\d+: DD.MM.YYYY and M.D.YYYY could read one text as two dates/,
  ],
  [table(["type: D, format: [YYYYMMDD, DDMMYYYY]"]), /could read one text as two dates/],
  [table(['type: D, format: [YYYYMMDD, "HH:mm"]']), /one is a date and one a time/],
  [table(["type: D, format: [ISO8601, YYYYMMDD]"]), /keep it alone/],
  [table(["type: D, format: YYYYMMD"]), /"D" has one digit or two, so it needs a literal/],
  [table(["type: H, format: HHmmfff"]), /it has no second/],
  [table(["type: H, format: HHmmssfffffff"]), /at most 6 digits/],
  [table(["type: D, endOfDay: true"]), /endOfDay is for a layout that has HH/],
  [table(["type: N, format: [99.9, 9.99]"]), /only a date or a time has several formats/],
  [
    table(["type: AN, length: rest", "type: AN, length: X(1)"], FIXED),
    /^a.yaml:3:\d+: f1 would take the rest of the line/,
  ],
  [table(["type: AN, length: rest"]), /only a fixed-width line has a rest/],
  [table(["type: AN"], "dialect: { skip: ['.+'] }"), /^a.yaml:4:\d+: skip would take every line/],
  [table(["type: AN", "type: AN"], "dialect: { skip: ['#', '.*;.*'] }"), /skip would take every line/],
  [table(["type: N", "type: AN"], "dialect: { skip: '\\d.*' }"), /skip would take every line/],
  [table(["type: AN"], "dialect: { skip: ['('] }"), /^a.yaml:4:\d+: Invalid regular expression/],
  [table(["type: AN"], "dialect: { separator: '|', quote: '|' }"), /the quote is also the separator/],
  [table(["type: AN"], "dialect: { quote: '~', quoting: none }"), /no character is a quote/],
  [
    table(["type: AN"], "footer: { fields: { 1: { name: a, label: A, type: AN } }, roles: { endMark: a } }"),
    /give it a value/,
  ],
  [rule("kind: sum, field: f2, of: [-f2]"), /^a.yaml:6:\d+: f2 cannot be a term of its own sum/],
  [rule("kind: sum, field: f2, of: [f1]"), /needs a number, but "f1" is of kind text/],
  [rule("kind: product, field: f2, of: [f2]"), /a product is of two fields.*kind: sum/],
  [rule("kind: difference, field: f2, of: [f2, f2], times: 2"), /a difference rule takes no times/],
  [rule("kind: empty, field: f1", ["type: AN, mandatory: O"]), /"f1" is mandatory, and so never empty/],
  [rule("kind: empty, field: f1, when: { f2: [1, x] }"), /"f2" can never be "x"/],
  [table(["type: N, length: 9(20), decimals: 16"]), /lower them, or add tsType: string/],
  [table(["type: AN, tsType: string"]), /tsType: string does not apply to a text/],
  [
    table(["type: E, codes: L"], "codes: { L: { values: { I: En retard, impayé } } }"),
    /^a.yaml:4:39: impayé has no value; if it is the end of a text that holds a comma, quote that text$/,
  ],
  [table(["type: AN, lenght: X(3)"]), /^a.yaml:3:41: unknown key "lenght"; did you mean "length"\?$/],
  [table(["type: N, lenght: 9(3)"]), /:3:40: unknown key/],
  [table(["name: a, label: Un, deux, type: AN"]), /:3:30: unknown key "deux".*quote/],
  [table(["type: Q"]), /:3:37: type is "Q"; use one of AN, X, N, D, H, E/],
  [table(["type: AN, mandatory: yes"]), /use one of O, N/],
  [table(["type: AN, length: X13"]), /:3:49: "X13" is not a length; write X\(n\)/],
  [table(["type: N, decimals: 2"]), /a number with decimals needs a length/],
  [table(["type: N, length: X(3)"]), /write 9\(3\)/],
  [table(["type: D, format: JJMM"]), /:3:48: "JJMM" is not a layout: it has no year; add/],
  [table(["type: D, format: AAAAJJ"]), /it has no month/],
  [table(["type: D, format: JJ/mm/AAAA"]), /mm is minutes/],
  [table(["type: D, format: AAAAQQ"]), /"Q" has no meaning there; use AAAA, YYYY/],
  [table(["type: D, format: AAAAMMJJAA"]), /the year twice/],
  [table(["type: D, format: DD/MM/YYYY, length: 9(8)"]), /write X\(10\)/],
  [table(["type: D, format: JJMMAAAA, firstYear: 1930"]), /firstYear is for a year of two digits/],
  [table(["type: H, format: HH:mm"], 'dialect: { separator: ":" }'), /holds the separator/],
  [table(["type: N, length: 9(3), sign: overpunch"]), /start its length with S9/],
  [table(["type: N, length: 9(3)V9, decimals: 1"]), /remove decimals/],
  [table(["type: AN, tsType: string"]), /tsType: string does not apply to a text/],
  [
    table(["type: E, codes: L"], "codes: { L: { trueCode: Y, values: { A: a, B: b } } }"),
    /"Y" is not a code of L; use A or B/,
  ],
  [table(["type: E, codes: L"], "codes: { L: { trueCode: A, values: { A: a } } }"), /closed list of two/],
  [table(["type: AN"], FIXED), /:3:5: f1 has no length, which fixed width needs; add one/],
  [table(["type: N, length: 9(3), format: 99.9"], FIXED), /write 9\(4\)/],
  [
    table(["type: N, length: S9(3)", "type: H, position: 4", "type: H, position: 8"], FIXED),
    /:4:50: f2 is said to start at 4, but the 4 characters before it put it at 5; correct/,
  ],
  [table(["type: H, position: 1"]), /add dialect.fixedWidth/],
  [
    table(["type: H"], "dialect: { fixedWidth: true, trailingSeparator: true }"),
    /trailingSeparator has no meaning in fixed width/,
  ],
  [types("tag: A", "tag: A"), /:4:15: duplicate tag "A" on a and b; give each/],
  [types("tag: A", "parent: a", "parent: a"), /:5:\d+: b and c have no tag and no when/],
  [types("tag: ABC"), /field 1 \(tag\) cannot hold "ABC"/],
  [types("tag: A", "tag: B, parent: aa"), /:4:26: parent names the unknown record type "aa"; did you mean "a"/],
  [types("tag: A, parent: a"), /parent goes round in a circle \(a → a\); remove/],
  [types("tag: A", "tag: B, closes: a", "tag: C, parent: b"), /b closes a group, and so opens none/],
  [types("tag: A, totals: { n: { count: [a] } }"), /a closes no group/],
  [closing("tag: { count: [a] }"), /:4:\d+: body.records.b.totals.tag needs a number, but "tag" is of kind text/],
  [closing("n: { sum: [a.tag] }"), /body.records.b.totals.n needs a number, but "tag"/],
  [closing("n: { sum: [n] }"), /write it as in a.n/],
  [closing("n: { sum: [b.n] }"), /its own sum/],
  [closing("n: { count: [z] }"), /no record type "z"; use one of a, b, c/],
  [closing("n: { count: [c] }"), /c is not in the group of a; give it parent: a/],
  [closing("n: { count: [a], when: { side: [D] } }"), /unknown field "side"/],
  [closing("n: { lastDigits: 2 }"), /needs sum.*or count/],
  [types("tag: A").replace("name: n,", "name: recordType,"), /rename this field/],
  [`${types("tag: A")}\n  fields: { 1: { name: a, label: A, type: AN } }`, /no fields of its own; move them/],
  [table(["type: D, length: 9(6), format: AAAAMMJJ"]), /write 9\(8\)/],
  [table(["type: N, length: 9(3), format: 99.999"]), /mask has 5 digits/],
  [table(["type: AN", "type: AN"]).replace("2:", "3:"), /:4:5: gap in the numbering: field 2 is missing/],
  [table(["type: AN", "type: AN"]).replace("2:", "1:"), /:4:5: duplicate key 1/],
  [
    table(["name: a, label: A, type: AN", "name: a, label: B, type: AN"]),
    /:4:16: duplicate name "a" on fields 1 and 2/,
  ],
  [table(["name: date perte, label: A, type: AN"]), /not a usable name.*datePerte/],
  [table(["name: constructor, label: A, type: AN"]), /not a usable name/],
  [
    table(["type: E, codes: Statu"], "codes:\n  Statut: { values: { A: a } }"),
    /unknown code list "Statu".*did you mean "Statut"/,
  ],
  [
    table(["type: E, length: X(1), codes: L"], "codes:\n  L: { values: { AB: a } }"),
    /:5:22: the code "AB" is longer than field 1/,
  ],
  [table(["type: E, codes: Type-1"], "codes:\n  Type-1: { values: { A: a } }"), /cannot name a generated type/],
  [table(["type: AN, pattern: P"], "patterns:\n  P: { regex: '(' }"), /Invalid regular expression/],
  [rule("kind: required, field: f3"), /:6:33: .*unknown field "f3"/],
  [rule("kind: product, field: f2, of: [f1, f2]"), /needs a number, but "f1" is of kind text/],
  [rule("kind: together, field: f1"), /needs other/],
  [rule("kind: required, field: f1, when: { f2: x }"), /can never be "x"/],
  [table(["type: AN"], "  widths: [3]"), /width 3 is beyond/],
  [table(["type: AN"], 'dialect: { separator: ",", decimal: "," }'), /also the decimal mark/],
  [table(["type: AN"], "match: { flux: A, distributor: B, versions: [1] }"), /match needs a serviceHeader/],
  ["extends: gtg/envelop", /:1:10: .*did you mean "gtg\/envelope"/],
  ["extends: a", /cycle \(a → a\)/],
  ["extends: gdfd/notf/01-0", /a and gdfd\/notf\/01-0 both match the header NOTF, GDFD, 01-0/],
  [
    "extends: stbg/rejj/01-2\nmatch: { versions: [09-0] }\nbody: { fields: { 31: { name: pcs, label: P, type: AN } } }",
    /^a.yaml:3:.*needs a number/,
  ],
  [table(["type: AN, repeat: f2", COUNT]), /:3:49: f2 comes after f1, but has to be read first/],
  [table(["type: AN", "type: AN, repeat: f1"]), /needs a whole number.*"f1" is of kind text/],
  [table(["type: N, length: S9(2)", "type: AN, repeat: f1"]), /f1 may be negative, and so is no count/],
  [table([COUNT, "type: AN, repeat: { by: f1, counts: { 100: 2 } }"]), /f1 is N 9\(2\), and so cannot be "100"/],
  [table(["type: AN, repeat: 0"]), /a count starts at 1/],
  [table(["type: AN, repeat: 999999999"]), /no line can hold 999999999 items/],
  [table(["type: AN, repeat: { max: 2 }", "type: AN, repeat: { max: 3 }"]), /:4:\d+: f1 takes what the line has left/],
  [table(["type: H, repeat: { max: 2 }"], FIXED), /padding would hide how many there are/],
  [table([COUNT, "type: AN, repeat: f1"], "dialect: { columnNames: true }"), /its columns have no names/],
  [
    table(["name: r, label: R, repeat: 2, fields: { 1: { name: a, label: A, type: AN, repeat: 2 } }"]),
    /cannot be inside another/,
  ],
  [table(["type: AN, repeat: 2", "name: f1_2, label: B, type: AN"]), /f1_2 could be the name of a column of f1/],
  [table(["type: N, length: 9(5), impliedDecimals: f2", COUNT]), /f2 comes after f1/],
  [table(["type: N, length: 9(1)", "type: N, length: 9(5), impliedDecimals: f1"]), /the decimals would be a guess/],
  [table(["type: N, length: 9(3), sign: trailing"]), /start its length with S9/],
  [table(["type: N, length: 9(3), sign: { field: side, negative: D }"]), /unknown field "side"/],
  [table(["type: N, length: 9(3), min: 5, max: 1"]), /min is above max/],
  [table(["type: AN, length: X(2), value: EUR"]), /cannot be "EUR"/],
  [table(["type: AN", "filler: true, type: AN, repeat: 2"]), /a filler takes no repeat/],
  [table(["type: N"], FIXED), /has no length, which fixed width needs/],
  [table(["type: D, format: AAAAMMQQQ"]), /is not a layout/],
  [linked("sameAs: a.n", "tag: A", "tag: B"), /:4:\d+: a does not enclose b; give b a parent/],
  [linked("sameAs: a.n", "tag: A", "tag: B", "tag: C, parent: [a, b]"), /a does not always enclose c/],
  [
    linked("sameAs: a.tag", "tag: A", "tag: B, parent: a"),
    /needs a number with no tsType: string, but "tag" is of kind text/,
  ],
  [linked("numbered: { within: a }", "tag: A", "tag: B"), /a does not enclose b/],
  [linked("repeat: a.n", "tag: A", "tag: B"), /a does not enclose b/],
  [types("tag: A", "tag: B, when: { a.n: 1 }"), /a does not enclose b/],
  [types("when: { n: [1, 2] }", "when: { n: [2, 3] }"), /:4:\d+: a and b could fit the same line/],
  [types("when: { n: 1 }", "when: { tag: A }"), /a and b could fit the same line/],
  [types("tag: A, when: { n: 100 }"), /n is N 9\(2\), and so cannot be "100"/],
  [types("tag: A, occurs: { min: 2, max: 1 }"), /min is above max/],
  ["body: [", /:1:\d+: not valid YAML/],
  ["- a", /must be a map/],
])("one problem, with its place and its fix (%#)", (yaml, expected) => {
  expect(problems(yaml)).toEqual([expect.stringMatching(expected)]);
});

test("parents in a circle, with a total over them", () => {
  expect(
    problems(types("tag: A, parent: b", "tag: B, parent: a", "tag: C, closes: a, totals: { n: { count: [b] } }")),
  ).toEqual([expect.stringMatching(/:3:26: .*a → b → a/), expect.stringMatching(/:4:26: .*b → a → b/)]);
});

test("a cycle through two files", () => {
  expect(problems({ "a.yaml": "extends: b", "b.yaml": "extends: a" })).toContainEqual(
    expect.stringContaining("a → b → a"),
  );
});

test("two of one's own specs for one header", () => {
  const yaml = "extends: gdfd/notf/01-0\nmatch: { versions: [02-0] }";
  expect(problems({ "a.yaml": yaml, "b.yaml": yaml })).toEqual([
    expect.stringMatching(/^b.yaml:2:10: b and a both match/),
  ]);
});

test("all problems come at once, across files and passes", () => {
  const found = problems({
    "a.yaml": table(["type: AN, length: 3", "type: AN, colour: red", "type: E, codes: L"]),
    "b.yaml": "titel: x",
  });
  expect(found.map((line) => line.split(":", 2).join(":"))).toEqual(["a.yaml:3", "a.yaml:4", "a.yaml:5", "b.yaml:1"]);
});

test.each([
  ["energy", 'did you mean "energie"?'],
  ["Energie", 'did you mean "energie"?'],
  ["psc", 'did you mean "pcs"?'],
  ["volumeBurt", 'did you mean "volumeBrut"?'],
  ["kwh", "none of the 61 known ones is near it"],
  ["temperature", "none of the 61 known ones is near it"],
  ["dateFacture", "none of the 61 known ones is near it"],
])("only a near name is offered for %s", (name, advice) => {
  const [problem] = problems(`extends: stbg/rejj/01-3\nmatch: null\nbody: { remove: [${name}] }`);
  expect(problem.split("; ")[1]).toBe(advice);
});
