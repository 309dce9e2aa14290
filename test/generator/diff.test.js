import { join } from "node:path";
import { expect, test } from "vitest";
import { diffOperands } from "../../generator/diff/operands.ts";
import { folderWith, read, root } from "../support/files.js";
import { gazflux } from "../support/run.js";
import { table } from "../support/specs.js";

function diff(before, after) {
  const folder = folderWith({ "old/a.yaml": before, "new/a.yaml": after });
  return diffOperands(join(folder, "old/a.yaml"), join(folder, "new/a.yaml"));
}

const listed = (values, open = false) =>
  table(["type: E, codes: L"], `codes: { L: { open: ${open}, values: { ${values} } } }`);
const named = (...names) => names.map((name) => `name: ${name}, label: ${name}, type: AN`);
const [FILES, CODE, BOTH] = [["files"], ["code"], ["files", "code"]];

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
  ["type: N, length: S9(5)", "type: N, length: 9(5)", FILES],
  ["type: N, format: 99.999", "type: N, format: 99.99", FILES],
  ["name: a, label: A, type: AN", "name: b, label: A, type: AN", CODE],
  ["name: a, label: A, type: AN", "name: a, label: B, type: AN", []],
])("%s → %s breaks %j", (before, after, breaks) => {
  expect(diff(table([before]), table([after]))).toMatchObject([{ section: "body", field: 1, breaks }]);
});

test.each([
  ["a code added to a closed list", listed("A: a"), listed("A: a, B: b"), CODE],
  ["a code added to an open list", listed("A: a", true), listed("A: a, B: b", true), []],
  ["a code removed", listed("A: a, B: b"), listed("A: a"), BOTH],
  ["a list opened", listed("A: a"), listed("A: a", true), CODE],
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
