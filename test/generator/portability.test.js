// What other programs make of the JSON Schemas and the SQL.

import { PGlite } from "@electric-sql/pglite";
import Ajv from "ajv";
import { specs, toJson } from "gazflux";
import { sampleDocument } from "gazflux/sample";
import { RE2JS } from "re2js";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { portableRegex } from "../../generator/emit/portable-regex.ts";
import { planGeneration } from "../../generator/plan-generation.ts";
import { emptyDatabaseFolder } from "../support/database.js";
import { folderWith, read, root } from "../support/files.js";
import { generated, legendFolder, table } from "../support/specs.js";

/** The generated texts, by their path in the output. */
function outputOf(spec) {
  const out = folderWith();
  const { write } = planGeneration({ spec, out }).changes;
  return new Map([...write].map(([path, text]) => [path.slice(out.length + 1).replaceAll("\\", "/"), text]));
}

const legend = outputOf(legendFolder);
const everySpec = [...specs, ...(await generated(legendFolder)).specs];
const fileOf = ({ id }, extension) => legend.get(id + extension) ?? read(root, "generated", id + extension);

describe.each([
  ["Ajv, strict", (schema) => new Ajv({ strict: true }).compile(schema)],
  [
    "Zod",
    (schema) => {
      const type = z.fromJSONSchema(schema);
      return (value) => type.safeParse(value).success;
    },
  ],
])("%s", (_, compile) => {
  test.each(everySpec.map((spec) => [spec.id, spec]))("takes a document of %s, and no wrong record", (_id, spec) => {
    const conforms = compile(JSON.parse(fileOf(spec, ".schema.json")));
    const document = JSON.parse(toJson(sampleDocument(spec, { records: 40 })));
    const conformsWith = (values) => conforms({ ...document, records: [{ ...document.records[0], ...values }] });
    expect(conforms(document)).toBe(true);
    expect(
      [{ extra: 1 }, { [spec.body.fields.find(({ mandatory }) => mandatory).name]: null }].map(conformsWith),
    ).toEqual([false, false]);
    for (const { name, size } of spec.body.fields.filter(
      (field) => field.kind === "text" && field.size && !field.pattern,
    )) {
      const texts = ["x".repeat(size), "e\u0301".repeat(size), "x".repeat(size + 1), ""];
      expect(texts.map((text) => conformsWith({ [name]: text }))).toEqual([true, true, false, false]);
    }
  });
});

test("no schema has a regular expression outside JSON Schema's portable part", () => {
  const patterns = [];
  for (const spec of everySpec)
    JSON.parse(fileOf(spec, ".schema.json"), (key, value) => void (key === "pattern" && patterns.push(value)));
  expect(patterns.length).toBeGreaterThan(100);
  expect(patterns.filter((pattern) => /\\[A-Za-z\d]|\(\?/.test(pattern))).toEqual([]);
});

test("RE2 takes the patterns of long fields, which are still bounded", () => {
  const rows = ["AN, length: X(1000)", "AN, length: X(2000)", "N, length: S9(1200)", "AN, pattern: Long"];
  const yaml = table(
    rows.map((row) => `type: ${row}`),
    "patterns: { Long: { regex: '(a{40}){40}' } }",
  );
  const patterns = [];
  const schema = JSON.parse(outputOf(folderWith({ "t.yaml": yaml })).get("t.schema.json"), (key, value) => {
    if (key === "pattern") patterns.push(value);
    return value;
  });
  expect(patterns.map((pattern) => RE2JS.compile(pattern))).toHaveLength(3);
  expect(() => RE2JS.compile("a{1,2000}")).toThrow();
  const conforms = new Ajv().compile(schema.definitions.record);
  const values = [
    { f2: "x".repeat(2000) },
    { f2: "e\u0301".repeat(2000) },
    { f2: "x".repeat(2001) },
    { f3: "1".repeat(1202) },
  ];
  expect(values.map((one) => conforms({ f1: null, f2: null, f3: null, f4: null, ...one }))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  [String.raw`^(?:GI\d{6}|\d{14})$`, "^(GI[0-9]{6}|[0-9]{14})$"],
  [String.raw`(?<year>[\w\-.]+?)\/\.\D\u{e9}`, String.raw`([A-Za-z0-9_\-.]+?)/\.[^0-9]é`],
  ["(?<!0)a", undefined],
  [String.raw`\p{Lu}`, undefined],
  [String.raw`(a)\1`, undefined],
])("the pattern %s is given as %s", (source, portable) => {
  expect(portableRegex(source)).toBe(portable);
});

test("PostgreSQL takes each table with its records, constraints and comments, whatever its names", async () => {
  const database = new PGlite(await emptyDatabaseFolder());
  for (const spec of everySpec) {
    const name = spec.id.replace(/\W/g, "_");
    await database.exec(fileOf(spec, ".sql"));
    const insert = (records) =>
      database.query(`INSERT INTO ${name} SELECT * FROM json_populate_recordset(null::${name}, $1::text::json)`, [
        toJson(records),
      ]);
    expect((await insert(sampleDocument(spec, { records: 40 }).records)).affectedRows).toBe(40);
    await expect(insert([{}])).rejects.toThrow("not-null");
  }
  const { rows } = await database.query("SELECT col_description('test_legend'::regclass, 1) AS comment");
  expect(rows[0].comment).toContain(`A */ label, with "quotes", 'more', <b> & @deprecated | \\`);

  const ids = ["a-b", "a_b", "a/b", `${"x".repeat(63)}1`, `${"x".repeat(63)}2`, "stbg-notf-01-0"];
  const fields = [
    "name: xmin, label: A, type: AN",
    "name: xmin_, label: B, type: AN",
    "name: ctid, label: C, type: AN",
    "name: user, label: D, type: AN",
    "name: order, label: E, type: AN",
  ];
  const awkward = outputOf(folderWith(Object.fromEntries(ids.map((id) => [`${id}.yaml`, table(fields)]))));
  for (const id of ids) await database.exec(awkward.get(`${id}.sql`));
  const columns = await database.query(
    "SELECT column_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name ~ '^(xmin|ctid)' ORDER BY table_name, ordinal_position",
  );
  expect(columns.rows.map(({ column_name }) => column_name)).toEqual(ids.flatMap(() => ["xmin__", "xmin_", "ctid_"]));
  await database.close();
});
