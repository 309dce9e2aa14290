import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diffOperands } from "../../generator/diff/operands.ts";
import { folderWith, read, root } from "../support/files.js";
import { invoicesFolder } from "../support/invoices.js";
import { gazflux } from "../support/run.js";
import { table } from "../support/specs.js";

function diff(before, after) {
  const folder = folderWith({ "old/a.yaml": before, "new/a.yaml": after });
  return diffOperands(join(folder, "old/a.yaml"), join(folder, "new/a.yaml"));
}

const listed = (values, open = false) =>
  table(["type: E, codes: L"], `codes: { L: { open: ${open}, values: { ${values} } } }`);
const flag = (trueCode) =>
  table(["type: E, codes: L"], `codes: { L: { trueCode: ${trueCode}, values: { Y: y, N: n } } }`);
const fixed = (length) => table([`type: AN, length: ${length}`], "dialect: { fixedWidth: true }");
const named = (...names) => names.map((name) => `name: ${name}, label: ${name}, type: AN`);
const [FILES, CODE, BOTH] = [["files"], ["code"], ["files", "code"]];
const [MEANING, MISREAD] = [["meaning"], ["files", "meaning"]];

test.each([
  ["type: AN, length: X(250)", "type: AN, length: X(200)", FILES],
  ["type: AN, length: X(200)", "type: AN, length: X(250)", []],
  ["type: AN", "type: AN, length: X(250)", FILES],
  ["type: AN", "type: X", []],
  ["type: AN", "type: AN, mandatory: O", FILES],
  ["type: AN, mandatory: O", "type: AN", CODE],
  ["type: AN, length: X(5)", "type: N, length: 9(5)", BOTH],
  ["type: AN, length: X(8)", "type: D, length: 9(8)", FILES],
  ["type: N, length: 9(15)", "type: N, length: 9(17)", CODE],
  ["type: N, length: 9(5)", "type: N, length: S9(5)", []],
  ["type: N", "type: N, tsType: string", ["code", "meaning"]],
  ["type: N, tsType: string", "type: N", BOTH],
  ["type: N, length: S9(5)", "type: N, length: 9(5)", FILES],
  ["type: N, format: 99.999", "type: N, format: 99.99", FILES],
  ["name: a, label: A, type: AN", "name: b, label: A, type: AN", CODE],
  ["name: a, label: A, type: AN", "name: a, label: B, type: AN", []],
  ["type: AN, unit: kWh", "type: AN, unit: MWh", MEANING],
  ["type: AN", "type: AN, unit: kWh", []],
  ["type: D, format: JJMMAAAA", "type: D, format: MMJJAAAA", MISREAD],
  ["type: D, format: JJMMAAAA", "type: D, format: JJMMAA", FILES],
  ["type: D, format: JJMMAAAA", "type: D, format: DDMMYYYY", []],
  ["type: D, format: JJMMAA", "type: D, format: JJMMAA, firstYear: 1930", MEANING],
  ["type: D, format: DD.MM.YYYY", "type: D, format: [DD.MM.YYYY, YYYYMMDD]", []],
  ["type: D, format: [DD.MM.YYYY, YYYYMMDD]", "type: D, format: [YYYYMMDD, DD.MM.YYYY]", []],
  ["type: D, format: [DD.MM.YYYY, YYYYMMDD]", "type: D, format: DD.MM.YYYY", FILES],
  ["type: D, format: DD.MM.YYYY", "type: D, format: D.M.YYYY", []],
  ["type: D, format: D.M.YYYY", "type: D, format: M.D.YYYY", MISREAD],
  ["type: H, format: HHmm", "type: H, format: [HHmmss, HHmm]", MISREAD],
  ["type: H", "type: H, endOfDay: true", []],
  ["type: H, endOfDay: true", "type: H", FILES],
  ["type: N", "type: N, symbol: €", []],
  ["type: N, symbol: $", "type: N, symbol: €", MISREAD],
  ["type: N, symbol: $", "type: N", FILES],
  ["type: AN", "type: AN, align: right", []],
  ["type: AN", "type: AN, column: [F1, Other]", []],
  ["type: AN, column: A", "type: AN, column: B", FILES],
  ["type: N, length: 9(5)", "type: N, length: 9(3)V99", MISREAD],
  ["type: N, length: 9(3)V99", "type: N, length: 9(4)V99", []],
  ["type: N, length: S9(5)", "type: N, length: S9(5), sign: overpunch", FILES],
  ["type: N, length: S9(5)", "type: N, length: S9(5), sign: trailing", FILES],
  ["type: N", "type: N, length: 9(5)", FILES],
  ["type: AN", "type: AN, repeat: 2", BOTH],
  ["type: AN, repeat: 2", "type: AN, repeat: 3", FILES],
  ["type: AN, repeat: 2", "type: AN, repeat: { max: 3 }", []],
  ["type: N, max: 100", "type: N, max: 50", FILES],
  ["type: N", "type: N, missing: [0]", MISREAD],
  ["type: AN, value: EUR", "type: AN, value: USD", BOTH],
])("%s → %s breaks %j", (before, after, breaks) => {
  expect(diff(table([before]), table([after]))).toMatchObject([{ section: "body", field: 1, breaks }]);
});

test.each([
  ["a code added to a closed list", listed("A: a"), listed("A: a, B: b"), CODE],
  ["a code added to an open list", listed("A: a", true), listed("A: a, B: b", true), []],
  ["a code removed", listed("A: a, B: b"), listed("A: a"), BOTH],
  ["a list opened", listed("A: a"), listed("A: a", true), CODE],
  ["a label mended", listed("A: Mesuré"), listed("A: Mesurée"), []],
  ["a code that stands for something else", listed("A: Mesurée"), listed("A: Corrigée"), MEANING],
  ["a flag turned over", flag("Y"), flag("N"), MEANING],
  ["a length raised in fixed width", fixed("X(2)"), fixed("X(3)"), FILES],
  ["a trailing separator dropped", table(named("a"), "dialect: { trailingSeparator: true }"), table(named("a")), FILES],
  ["a text aligned right in fixed width", fixed("X(2)"), fixed("X(2), align: right"), MISREAD],
  ["a last field that takes the rest", fixed("X(2)"), fixed("rest"), []],
  ["a last field that no longer does", fixed("rest"), fixed("X(2)"), FILES],
  [
    "a point that now groups thousands",
    table(["type: N"], 'dialect: { decimal: "," }'),
    table(["type: N"], 'dialect: { decimal: ",", thousands: "." }'),
    MISREAD,
  ],
  ["a space that now does", table(["type: N"]), table(["type: N"], 'dialect: { thousands: " " }'), []],
  ["an exponent that is now allowed", table(["type: N"]), table(["type: N, exponent: true"]), []],
  ["one that no longer is", table(["type: N, exponent: true"]), table(["type: N"]), FILES],
  ["no more tolerance", table(named("a")), table(named("a"), "dialect: { tolerant: false }"), MISREAD],
  ...[
    ["a new spelling of a code", "{}", "{ A: a }", []],
    ["a spelling that goes", "{ A: a }", "{}", FILES],
    ["a spelling that goes to another code", "{ A: x }", "{ B: x }", MEANING],
  ].map(([name, before, after, breaks]) => [
    name,
    ...[before, after].map((spellings) =>
      table(["type: E, codes: L"], `codes: { L: { values: { A: a, B: b }, spellings: ${spellings} } }`),
    ),
    breaks,
  ]),
  ["another quote", table(named("a")), table(named("a"), "dialect: { quote: '~' }"), MISREAD],
  ["a line that is now skipped", table(named("a")), table(named("a"), "dialect: { skip: '#.*' }"), MISREAD],
  ["a line that no longer is", table(named("a"), "dialect: { skip: '#.*' }"), table(named("a")), FILES],
  ["a field appended", table(named("a")), table(named("a", "b")), FILES],
  ["a field removed", table(named("a", "b", "c")), table(named("a", "c")), BOTH],
  ["a field moved", table(named("a", "b", "c", "d")), table(named("b", "c", "d", "a")), FILES],
  ["a width dropped", table(named("a", "b"), "  widths: [1]"), table(named("a", "b")), FILES],
  ["another separator", table(named("a")), table(named("a"), 'dialect: { separator: "|" }'), FILES],
])("%s", (_, before, after, breaks) => {
  expect(diff(before, after)).toMatchObject([{ breaks }]);
});

test("fields appended with the old width listed break nothing", () => {
  const changes = diffOperands("stbg/rejj/01-2", "stbg/rejj/01-3");
  expect(changes.filter(({ field }) => field !== null)).toHaveLength(61 - 35);
  expect(changes.flatMap(({ breaks }) => breaks)).toEqual([]);
});

/** What a patch changes in a spec, if it takes that spec's place. */
function changesOf(patch, base = "stbg/rejj/01-3", files = {}) {
  const folder = folderWith({ ...files, "child.yaml": `extends: ${base}\nmatch: null\n${patch}` });
  return diffOperands(base, "child", folder)
    .filter(({ section }) => section !== null)
    .map(({ message, breaks }) => `${message} [${breaks}]`);
}

test.each([
  ["body: { rules: { volumeBrut: null } }", [/rule volumeBrut: .* → none \[meaning\]/]],
  ["body: { rules: { volumeBrut: { tolerance: 5000 } } }", [/within 5000.*\[meaning\]/]],
  ["body: { rules: { volumeBrut: { tolerance: 0 } } }", [/within 0.*\[\]/]],
  [
    "body: { fields: { 24: { name: volume, label: Tout autre } } }",
    [/renamed volumeBrut → volume \[code\]/, /label.*\[\]/],
  ],
  ["body: { fields: { 41: { mandatory: N } } }", [/mandatory → optional \[meaning\]/]],
  ["footer: { roles: { count: null } }", [/footer: role count: nombreEnregistrements → none \[meaning\]/]],
  ["functionalHeader: { roles: { sender: 2 } }", [/role sender: none → \w+ \[meaning\]/]],
  ["body: { insert: { 1: { name: x, label: X, type: AN } } }", [/inserted.*\[files\]/]],
  ["body: { fields: { 62: { name: x, label: X, type: AN } } }", [/list 35, 40, 61 under body.widths.*\[files\]/]],
  [
    "body: { insert: { 1: { name: x, label: X, type: AN }, 63: { name: y, label: Y, type: AN } } }",
    [/inserted/, /appended \(y, [^;]*\[files\]/],
  ],
  [
    "body: { widths: [61], fields: { 62: { name: x, label: X, type: AN } } }",
    [/still read/, /35 fields are no longer/, /40 fields are no longer/],
  ],
])("%s", (patch, expected) => {
  expect(changesOf(patch)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test("a rule that moves onto a replaced field changes meaning", () => {
  const changes = changesOf("body: { fields: { 24: { name: autre, label: Autre, type: N, length: 9(17) } } }");
  expect(changes).toContainEqual(expect.stringMatching(/replaced: volumeBrut → autre \[code,meaning\]/));
  expect(changes).toContainEqual(expect.stringMatching(/rule volumeBrut: volumeBrut = .* → autre = .*\[meaning\]/));
});

test.each([
  ["payment: { tag: Q }", ["payment: tag P → Q [files,code]"]],
  ["padding: null", ["padding: removed [files,code]"]],
  ["padding: { parent: file }", ["padding: parent none → file [files,code]"]],
  ["note: { tag: N, fields: { 1: { name: a, label: A, type: AN, length: X(40) } } }", ["note: added [code]"]],
  ["payment: { fields: { 4: { name: montant } } }", ["payment 4, amount: renamed amount → montant [code]"]],
  ["fileEnd: { totals: null }", ["fileEnd: total batches is the number of batch lines → none [meaning]"]],
  [
    "batchEnd: { totals: { hash: { lastDigits: 3 } } }",
    [expect.stringMatching(/last 4 digits.*last 3 digits.*\[files,meaning\]/)],
  ],
])("in record types, %s", (patch, expected) => {
  const files = { "payments.yaml": read(root, "test/cases/layouts/specs/payments/payments.yaml") };
  expect(changesOf(`body: { records: { ${patch} } }`, "payments", files)).toEqual(expected);
});

test("a field inserted in the middle is one change", () => {
  const yaml = read(root, "spec/stbg/sdem/01-0.yaml");
  const shifted = yaml.replace(/^ {4}(\d+): \{ name/gm, (row, number) =>
    number < 30 ? row : `    ${Number(number) + 1}: { name`,
  );
  expect(
    diff(yaml, shifted.replace("    31:", "    30: { name: neuf, label: Neuf, type: AN }\n    31:")),
  ).toMatchObject([{ field: 30, breaks: FILES }]);
});

test("the command compares folders, in the guide's terms", async () => {
  const cwd = folderWith({
    "old/gone.yaml": table(["type: AN"]),
    "new/stbg/sdem/01-0.yaml":
      'extends: stbg/sdem/01-0\nbody: { fields: { 12: { length: X(200) }, 1: { label: "a|<b>" } } }',
  });
  const text = await gazflux(["diff", "old", "new"], { cwd });
  expect(text.status).toBe(1);
  expect(text.stdout).toContain("body 12, Commentaire de la demande: X(250) → X(200) [breaks files]");
  expect(text.stdout).toContain("spec gone removed");
  expect((await gazflux(["diff", "old", "new", "--format", "markdown"], { cwd })).stdout).toContain(
    "| body 1, a\\|&lt;b&gt;: label",
  );
  expect(await gazflux(["diff", "new", "new", "--format", "json"], { cwd })).toMatchObject({
    status: 0,
    stdout: '{\n  "changes": []\n}\n',
  });
  expect((await gazflux(["diff", "stbg/rejj/01-9", "stbg/rejj/01-3"])).status).toBe(2);
});

test.each([
  ["refund: { when: { segment: [R] } }", /refund: .*segment is R or S.*\[files/],
  ["batch: { occurs: { max: 1 } }", /batch: occurs.*\[files\]/],
  ["remark: { parent: invoice }", /remark: parent .* → invoice \[files/],
  ["invoice: { fields: { customer: { sameAs: null } } }", /invoice 3, Customer: sameAs.*meaning\]/],
  ["invoice: { fields: { amount: { sign: { negative: [D] } } } }", /invoice 5, Amount: sign.*\[files,meaning\]/],
  [
    "invoice: { fields: { bands: { fields: { 1: { length: X(2) } } } } }",
    /Band: its field 1, Name: X\(4\) → X\(2\) \[files\]/,
  ],
  ["invoice: { fields: { count: { name: size } } }", /^invoice 8, Number of bands: renamed count → size \[code\]$/],
  ["refund: { rules: { oneEachDay: { severity: warning } } }", /rule oneEachDay/],
])("in a spec with repeats and links, %s", (patch, expected) => {
  const files = { "invoices.yaml": read(invoicesFolder, "child.yaml") };
  expect(changesOf(`body: { records: { ${patch} } }`, "invoices", files).join("\n")).toMatch(expected);
});

describe("a new version, beside the old one", () => {
  const version = (patch) => ({
    "stbg/rejj/01-4.yaml": `extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }\n${patch}`,
  });

  test.each([
    ["body: { insert: { 2: { name: x, label: X, type: AN, mandatory: O } } }", /inserted/, []],
    ["body: { fields: { 62: { name: x, label: X, type: AN } } }", /appended \(x, AN, optional\)$/, []],
    ["body: { fields: { identifiantPdl: { length: X(2) } } }", /X\(13\) → X\(2\)/, []],
    ["body: { remove: [calibre] }", /removed/, CODE],
    ["body: { fields: { energie: { unit: MWh } } }", /kWh → MWh/, ["code", "meaning"]],
  ])("breaks no file: %s", (patch, message, breaks) => {
    const folder = folderWith(version(patch));
    for (const changes of [
      diffOperands(folderWith(), folder),
      diffOperands("stbg/rejj/01-3", "stbg/rejj/01-4", folder),
    ])
      expect(changes.filter(({ section }) => section)).toMatchObject([
        { message: expect.stringMatching(message), breaks },
      ]);
  });

  test("breaks files if it takes the old one's header", () => {
    const yaml = "extends: stbg/rejj/01-3\nmatch: { preferred: true }\nbody: { fields: { 1: { length: X(2) } } }";
    expect(diffOperands(folderWith(), folderWith({ "a.yaml": yaml })).at(-1)).toMatchObject({ breaks: FILES });
  });

  test.each([
    [[], 1],
    [["--fail-on", "files,meaning"], 0],
    [["--fail-on", "files", "--fail-on", "code"], 1],
    [["--fail-on", "none"], 0],
    [["--fail-on", "typos"], 2],
  ])("with %j, a break of code gives status %i", async (flags, status) => {
    const folders = [folderWith(), folderWith(version("body: { remove: [calibre] }"))];
    expect(await gazflux(["diff", ...folders, ...flags])).toMatchObject({ status });
  });

  test("that is faulty gives status 2, whatever --fail-on says", async () => {
    const folders = [folderWith(), folderWith(version("body: { remove: [nothing] }"))];
    expect(await gazflux(["diff", ...folders, "--fail-on", "none"])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("01-4.yaml:3:"),
    });
  });
});

test("a boolean that becomes a code breaks meaning, and the message says how", () => {
  const express = (values) =>
    table(["name: express, label: Express, type: E, codes: L"], `codes: { L: { values: { ${values} } } }`);
  expect(diff(express("O: Oui, N: Non"), express("O: Oui, N: Non, U: Urgent"))).toMatchObject([
    {
      message: expect.stringMatching(/\(boolean\) → .*\(list L\); .*record\.express \? a : b is now true for N too/),
      breaks: expect.arrayContaining(["code", "meaning"]),
    },
  ]);
});

test.each([
  ["kind: sum, of: [f2, -f3]", "kind: sum, of: [f2, f3]", MEANING],
  ["kind: sum, of: [f2], tolerance: 1", "kind: sum, of: [f2]", []],
  ["kind: product, of: [f2, f3]", "kind: product, of: [f2, f3], times: 0.01", MEANING],
  ["kind: empty, when: { f2: 1 }", "kind: empty, when: { f2: [1, 2] }", []],
  ["kind: empty, when: { f2: [1, 2] }", "kind: empty, when: { f2: 1 }", MEANING],
  ["kind: empty, when: { f2: 1 }", "kind: empty, when: { f2: [1, 2] }, severity: error", FILES],
])("the rule %s → %s breaks %j", (before, after, breaks) => {
  const ruled = (rule) => table(Array(3).fill("type: N"), `  rules: { r: { field: f1, ${rule} } }`);
  expect(diff(ruled(before), ruled(after))).toMatchObject([{ breaks }]);
});
