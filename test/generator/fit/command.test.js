import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { folderWith, read, root } from "../../support/files.js";
import { cycle, fitted, linesOf } from "../../support/fit.js";
import { gazflux } from "../../support/run.js";
import { table } from "../../support/specs.js";

const SPEC = `# Towns, as they are sent
title:   Towns   # spaced by hand

body:
  fields:
    1: { name: town, label: Town, type: AN, length: X(4), mandatory: O }   # its own comment
    2:
      name: day
      label: Day
      type: D
      length: 9(8)
      # the last word
`;
const TEXT = linesOf(20, (index) => `${cycle("Metz", "Nancy")(index)}|2024-03-${10 + index}`);
const project = (files) => folderWith({ "spec/t.yaml": SPEC, "towns.txt": TEXT, ...files });

test("each cause has its count, an example and its YAML; nothing is written; the status is 1", async () => {
  const cwd = project();
  const { status, stdout } = await gazflux(["fit", "t", "towns.txt", "--spec", "spec"], { cwd });
  expect(stdout).toContain(`edit: field 1, Town: its values are longer than 4
    10 lines, such as towns.txt:2: "Nancy"
    yaml: body: { fields: { 1: { length: X(5) } } }
`);
  expect(stdout).toMatch(/after which 20 of the lines are read\nt reads 10 of 20 lines\n$/);
  expect([status, read(cwd, "spec/t.yaml")]).toEqual([1, SPEC]);
});

test.each(["\n", "\r\n"])("--write keeps every other character, marks each line, and is then done: %j", async (end) => {
  const { yaml, status, run } = await fitted(SPEC.replaceAll("\n", end), TEXT);
  expect(yaml).toBe(
    `# Towns, as they are sent
title:   Towns   # spaced by hand
dialect: { separator: "|" } # fit: the separator is "|"

body:
  fields:
    1: { name: town, label: Town, type: AN, length: X(5), mandatory: O }   # its own comment # fit: its values are longer than 4
    2:
      name: day
      label: Day
      type: D
      # length: 9(8) # fit: its dates are in another layout
      format: YYYY-MM-DD # fit: its dates are in another layout
      # the last word
`.replaceAll("\n", end),
  );
  expect([status, await run("fit", "t", "sample.txt")]).toMatchObject([
    0,
    { status: 0, stdout: "t reads 20 of 20 lines\n" },
  ]);
});

test("it reads stdin, gzip and folders", async () => {
  const cwd = project({ "in/a.txt.gz": gzipSync(TEXT), "in/b.txt": TEXT });
  const { stdout } = await gazflux(["fit", "t", "in", "-", "--spec", "spec"], { cwd, input: TEXT });
  expect(stdout).toContain("30 lines, such as in/a.txt.gz:2");
  expect(stdout).toMatch(/t reads 30 of 60 lines\n$/);
});

test("a column's name and a code stay text in the YAML", async () => {
  const name = "a: b # {c}, 'd'";
  const spec = table(["name: n, label: N, type: N, length: 9(2)", "name: m, label: M, type: N, length: 9(2)"]);
  const { yaml, status } = await fitted(spec, `${name};*m\n${linesOf(9, (index) => `${index};1`)}`);
  expect([status, Object.values(parse(yaml).body.fields).map(({ column }) => column)]).toEqual([0, [name, "*m"]]);
});

test("an inherited field is patched by its name, and the base is left alone", async () => {
  const base = table([
    "name: town, label: Town, type: AN, length: X(4), mandatory: O",
    "name: day, label: Day, type: AN, mandatory: O",
  ]);
  const { yaml, records } = await fitted("extends: base\n", TEXT, { others: { "spec/base.yaml": base } });
  expect(parse(yaml).body.fields).toEqual({
    town: { length: "X(5)" },
    day: { name: "day", label: "Day", mandatory: "O", type: "D", format: "YYYY-MM-DD" },
  });
  expect((await records())[1]).toEqual({ town: "Nancy", day: "2024-03-11" });
});

test("fields that two types share through an anchor are edited once", async () => {
  const spec = `body:
  records:
    a:
      tag: A
      fields: &shared
        1: { name: tag, label: Tag, type: AN }
        2: { name: town, label: Town, type: AN, length: X(4) }
    b: { tag: B, fields: *shared }
`;
  const { status, yaml } = await fitted(spec, linesOf(20, cycle("A;Nancy", "B;Nancy")));
  expect([status, yaml.match(/X\(5\)/g)]).toEqual([0, ["X(5)"]]);
});

describe("a built-in spec", () => {
  const id = "gdfd/notf/01-0";
  const sample = async () => (await gazflux(["sample", id, "--records", "40"])).stdout;
  const inBody = (text, change) =>
    text
      .split("\r\n")
      .map((line, index) => (index > 1 && index < 42 ? change(line.split(";")).join(";") : line))
      .join("\r\n");

  test.each(["gdfd/notf/01-0", "stbg/rejj/01-3", "stbg/sdem/01-0"])(
    "%s needs nothing for its own files",
    async (own) => {
      const file = join(root, `examples/fluxes/${own.replaceAll("/", "-")}.csv`);
      expect(await gazflux(["fit", own, file])).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/^\S+ reads (\d+) of \1 lines\n$/),
      });
    },
  );

  test("gets a patch in the user's folder", async () => {
    const { yaml, status } = await fitted(
      undefined,
      inBody(await sample(), (cells) => cells.with(8, "NEW")),
      { id },
    );
    expect([status, parse(yaml)]).toEqual([0, { extends: id, codes: { OriginePerte: { values: { NEW: "NEW" } } } }]);
  });

  test("is not fitted to the files of another version", async () => {
    const text = inBody(await sample(), (cells) => cells.with(8, "NEW")).replace(";01-0;", ";07-0;");
    const { status, yaml, causes } = await fitted(undefined, text, { id });
    expect([status, yaml]).toEqual([1, undefined]);
    expect(causes("doubt").join()).toContain("07-0");
  });

  test("--write needs a folder, and an unknown id is wrong usage", async () => {
    expect(await gazflux(["fit", id, "-", "--write"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--spec"),
    });
    expect(await gazflux(["fit", "gdfd/notf/01-1", "-"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(id),
    });
  });
});

test("examples are masked as messages are, and so are the words of a title", async () => {
  const spec = table(["type: AN, length: X(3), personal: true", "type: N, length: 9(2)", "type: N, length: 9(2)"]);
  const text = `Statement Zorglub\n${linesOf(40, (index) => `ZORGLUB;${index === 5 ? "Zorglub" : index};1`)}`;
  const cwd = project({ "spec/t.yaml": spec, "towns.txt": text });
  const fit = async (...flags) =>
    (await gazflux(["fit", "t", "towns.txt", "--spec", "spec", ...flags], { cwd })).stdout;
  expect((await fit()) + (await fit("--format", "json"))).not.toMatch(/zorglub/i);
  expect((await fit("--show-personal")).match(/zorglub/gi)).toHaveLength(4);
});

describe("validate", () => {
  const validate = async (text, ...flags) =>
    gazflux(["validate", "towns.txt", "towns.txt", "--spec", "spec", "--as", "t", ...flags], {
      cwd: project({ "towns.txt": text }),
    });
  const ALIKE = linesOf(2000, (index) => (index ? "Nancy;20240310" : "Metz;20240310"));

  test("says once that the spec may be wrong, and names fit", async () => {
    const { stdout } = await validate(ALIKE);
    expect(stdout.match(/the spec may be wrong.*/g)).toEqual([
      expect.stringContaining("gazflux fit t towns.txt --spec spec"),
    ]);
    expect((await validate(ALIKE, "--lang", "fr")).stdout).toContain("la spec est peut-être fausse");
  });

  test("keeps that out of JSON", async () => {
    const { stdout, stderr } = await validate(ALIKE, "--format", "json");
    expect([stdout.includes("gazflux fit"), stderr.includes("gazflux fit")]).toEqual([false, true]);
  });

  test.each([
    ["half the lines fail", linesOf(20, cycle("Nancy;20240310", "Metz;20240310"))],
    ["they fail in several ways", linesOf(20, cycle("Nancy;20240310", "Metz;x"))],
    ["a spreadsheet damaged them", linesOf(20, () => "Metz;2,02403E+07")],
  ])("does not when %s", async (_, text) => expect((await validate(text)).stdout).not.toContain("fit"));
});
