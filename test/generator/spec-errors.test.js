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

test.each([
  [table(["type: AN, lenght: X(3)"]), /^a.yaml:3:41: unknown key "lenght"; did you mean "length"\?$/],
  [table(["type: N, lenght: 9(3)"]), /:3:40: unknown key/],
  [table(["name: a, label: Un, deux, type: AN"]), /:3:30: unknown key "deux".*quote/],
  [table(["type: Q"]), /:3:37: type is "Q"; use one of AN, X, N, D, H, E/],
  [table(["type: AN, mandatory: yes"]), /use one of O, N/],
  [table(["type: AN, length: X13"]), /:3:49: "X13" is not a length; write X\(n\)/],
  [table(["type: N"]), /a number needs a length/],
  [table(["type: N, length: X(3)"]), /write 9\(3\)/],
  [table(["type: D, format: JJMMAAAA"]), /not a layout.*AAAAMMJJ/],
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
  ["body: [", /:1:\d+: not valid YAML/],
  ["- a", /must be a map/],
])("one problem, with its place and its fix (%#)", (yaml, expected) => {
  expect(problems(yaml)).toEqual([expect.stringMatching(expected)]);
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
