import { stringify } from "csv-stringify/sync";
import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/files.js";
import { gazflux } from "../../support/run.js";

async function imported(schema) {
  const cwd = folderWith({ "schema.json": typeof schema === "string" ? schema : JSON.stringify(schema) });
  const { status, stderr } = await gazflux(["import", "schema.json", "--out", "spec/t.yaml"], { cwd });
  const run = (input, ...args) => gazflux([...args, "--spec", "spec"], { cwd, input });
  const records = async (text) =>
    (await run(text, "decode", "-", "--as", "t", "--skip-invalid")).stdout.split("\n").filter(Boolean).map(JSON.parse);
  return {
    status,
    stderr,
    run,
    records,
    isValid: async (text) => (await run(text, "validate", "-", "--as", "t")).status === 0,
  };
}

// A field, the cells that Frictionless 5.20.0 accepts for it, and those that it refuses.
const VERDICTS = [
  [
    { type: "integer" },
    ["1", "-5", "+5", "007", " 12", "", "999999999999999"],
    ["1.0", "1,0", "1 000", "abc", "1e3", "  "],
  ],
  [{ type: "integer", constraints: { minimum: 0, maximum: 10, required: true } }, ["0", "10"], ["11", "-1", ""]],
  [{ type: "integer", constraints: { enum: [1, 2, 3] } }, ["1", "03"], ["4", "0"]],
  [{ type: "integer", constraints: { enum: [1, 5] } }, ["1", "5"], ["2"]],
  [
    { type: "number" },
    ["1", "1.5", "-.5", "5.", "1e3", "1.5E-3", "2.31E+13", "1.000", "+1.5", " 1.5 ", "0.1234567890123"],
    ["1,5", "1,000", "1 000", "abc", "1.2.3", "e3"],
  ],
  [
    { type: "number", constraints: { minimum: -90, maximum: 90.5 } },
    ["90.5", "-90", "9e1"],
    ["90.51", "-90.01", "1e2"],
  ],
  [{ type: "number", decimalChar: ",", groupChar: " " }, ["1,5", "1 000,5", "1000", "1,5e2"], ["1.5", "x"]],
  [
    { type: "boolean" },
    ["true", "True", "TRUE", "1", "0", "false", "False", "FALSE", ""],
    ["tRUE", "yes", "oui", " true", "01"],
  ],
  [{ type: "boolean", trueValues: ["oui", "O"], falseValues: ["non"] }, ["oui", "O", "non"], ["OUI", "true", "N", "o"]],
  [
    { type: "date" },
    ["2021-12-30", "2021-1-5"],
    ["2021-02-30", "30/12/2021", "20211230", " 2021-12-30", "2021-12-30T00:00:00", "21-12-30"],
  ],
  [{ type: "date", format: "%d/%m/%Y" }, ["30/12/2021", "1/2/2021"], ["2021-12-30", "12/30/2021", "30/12/21"]],
  [{ type: "date", format: "%Y%m%d" }, ["20211230"], ["2021-12-30", "30/12/2021", "20211330"]],
  [
    { type: "datetime" },
    [
      "2021-12-30T10:00:00Z",
      "2021-12-30T10:00:00",
      "2021-12-30 10:00:00",
      "2021-12-30T10:00:00+02:00",
      "2020-02-29T10:00:00.123Z",
    ],
    ["2021-12-30T10:00", "2021-12-30", "2021-02-30T10:00:00Z", "2021-12-30T25:00:00Z"],
  ],
  [
    { type: "datetime", format: "%Y-%m-%d %H:%M" },
    ["2021-12-30 10:00", "2021-12-30 9:00"],
    ["2021-12-30T10:00", "2021-12-30 10:00:00", "2021-12-30 24:00"],
  ],
  [
    { type: "datetime", format: "%Y-%m-%dT%H:%M:%S%z" },
    ["2021-12-30T10:00:00+02:00", "2021-12-30T10:00:00Z"],
    ["2021-12-30T10:00:00"],
  ],
  [{ type: "time" }, ["10:00:00", "10:00:00Z"], ["10:00", "25:00:00", "1:00:00"]],
  [{ type: "time", format: "%H:%M" }, ["10:00", "9:05"], ["10:00:00", "24:00"]],
  [{ type: "year" }, ["2021"], ["21", "20211", "abcd", "-202"]],
  [{ type: "yearmonth" }, ["2021-12", "2021-1"], ["2021-13", "202112", "12/2021"]],
  [{ type: "duration" }, ["P1DT2H", "PT30M", "P1W"], ["1D", "P"]],
  [
    { type: "string", constraints: { minLength: 2, maxLength: 4 } },
    ["ab", "abcd", "éèàù", " a", ""],
    ["a", "abcde", "abcd "],
  ],
  [{ type: "string", constraints: { required: true } }, ["a", " "], [""]],
  [{ type: "string", constraints: { pattern: "^\\d{3}\\-[\\w-]+\\_?$" } }, ["123-é"], ["123-a b", " 123-a", "12-a"]],
  [{ type: "string", constraints: { pattern: "[A-Z]+", minLength: 3 } }, ["ABC"], ["AB", "abc", "ABC1"]],
  [
    { type: "string", constraints: { enum: ["Voirie", "a, b", "01"] } },
    ["Voirie", "a, b", "01"],
    ["voirie", "Voirie ", "1"],
  ],
  [{ type: "string", constraints: { enum: ["O", "N"] } }, ["O"], ["o", "X"]],
  [
    { type: "string", format: "email" },
    ["a@b.fr", "a.b+c@d-e.example.org", "é@b.fr"],
    ["a@b", "a b@c.fr", "@b.fr", "a@b.fr;c@d.fr", "a@b..fr"],
  ],
  [{ type: "string", format: "uri" }, ["https://a.fr/x?y=1", "mailto:a@b.fr"], ["www.a.fr", "/x"]],
  [
    { type: "string", format: "uuid" },
    ["123e4567-e89b-42d3-a456-426614174000", "123E4567E89B42D3A456426614174000"],
    ["123e4567"],
  ],
  [{ type: "geopoint" }, ["7.5, 48.3", "7.5,48.3"], ["181,0", "0,91", "7.5", "a,b"]],
  [{ type: "geopoint", format: "array" }, ["[7.48710500,48.345345]", "[ -1, 2 ]"], ["7,48", "[200,1]", "[1,2,3]"]],
  [{ type: "array" }, ["[1,2]"], ["{}", "x"]],
  [{ type: "object" }, ['{"a":1}'], ["[]", "x"]],
  [{ type: "any" }, ["x", "1"], []],
  [{ type: "string" }, ['="05"', 'a"b', "a\nb"], []],
  [{ type: "integer", missingValues: ["", "NA"] }, ["NA", "1", ""], ["na"]],
  [{ type: "string", missingValues: ["", "NA"], constraints: { required: true } }, ["x"], ["NA"]],
];

test.each(VERDICTS)("%j has the verdicts of Frictionless", async (field, accepted, refused) => {
  const { status, records } = await imported({
    fields: [
      { name: "id", type: "integer" },
      { name: "v", ...field },
    ],
  });
  // Each comes twice, as a line that is like an earlier one may be read on the fast path.
  const cells = [...accepted, ...refused, ...accepted, ...refused];
  const text = stringify([["id", "v"], ...cells.entries()], { delimiter: field.decimalChar ? ";" : "," });
  expect([status, (await records(text)).map(({ id }) => cells[id])]).toEqual([0, [...accepted, ...accepted]]);
});

describe("a whole schema", () => {
  const SCHEMA = {
    fields: [
      { name: "site_id", type: "string", constraints: { pattern: "S\\d+" } },
      { name: "day", type: "date", format: "%d/%m/%Y" },
      { name: "power", type: "number" },
      { name: "free", type: "boolean" },
      { name: "place", type: "geopoint", format: "array" },
      { name: "serial", constraints: { unique: true } },
    ],
    primaryKey: ["site_id", "day"],
    missingValues: ["", "NA"],
  };
  const NAMES = "site_id,day,power,free,place,serial";

  test("gives typed values, and leaves nested ones as text", async () => {
    const { records } = await imported(SCHEMA);
    expect(await records(`${NAMES}\nS1,31/03/2024,1.5e3,1,"[7.5,48]",a\nS1,1/4/2024,NA,FALSE,,\n`)).toEqual([
      { siteId: "S1", day: "2024-03-31", power: 1500, free: true, place: "[7.5,48]", serial: "a" },
      { siteId: "S1", day: "2024-04-01", power: null, free: false, place: null, serial: null },
    ]);
  });

  test.each([
    ["a primary key that comes twice", `${NAMES}\nS1,31/03/2024,,,,\nS1,31/03/2024,,,,\n`],
    ["a key with no value", `${NAMES}\n,31/03/2024,,,,\n`],
    ["a unique value that comes twice", `${NAMES}\nS1,31/03/2024,,,,a\nS2,31/03/2024,,,,a\n`],
    ["columns in another order", "day,site_id,power,free,place,serial\n31/03/2024,S1,,,,\n"],
    ["a column in another case", `${NAMES.toUpperCase()}\nS1,31/03/2024,,,,\n`],
    ["one column more", `${NAMES},more\nS1,31/03/2024,,,,,\n`],
    ["an optional column less", "site_id,day,power,free,place\nS1,31/03/2024,,,\n"],
  ])("refuses %s", async (_, text) => {
    const { isValid } = await imported(SCHEMA);
    expect([await isValid(`${NAMES}\nS1,31/03/2024,,,,\n`), await isValid(text)]).toEqual([true, false]);
  });

  test("its samples are valid, and fit has nothing to change for them", async () => {
    const { run, isValid } = await imported(SCHEMA);
    const { stdout } = await run("", "sample", "t", "--records", "30");
    expect([await isValid(stdout), (await run(stdout, "fit", "t", "-")).stdout]).toEqual([
      true,
      "t reads 30 of 30 lines\n",
    ]);
  });

  test("reports each constraint that is not kept", async () => {
    const { status, stderr } = await imported({
      fields: [
        { name: "a", type: "date", constraints: { minimum: "2020-01-01" } },
        { name: "b", type: "date", format: "any" },
        { name: "c", constraints: { pattern: "(?#note)a" } },
        { name: "d", type: "number", bareNumber: false, constraints: { exclusiveMaximum: 5 } },
        { name: "e", type: "object", constraints: { jsonSchema: {} } },
        { name: "f", type: "colour" },
      ],
      foreignKeys: [{ fields: "a", reference: { resource: "days", fields: "day" } }],
    });
    const lost = [
      'minimum ("2020-01-01")',
      'format ("any")',
      'pattern ("(?#note)a")',
      "bareNumber (false)",
      "exclusiveMaximum (5)",
      "jsonSchema ({})",
      'type ("colour")',
      'foreignKeys (["a"])',
    ];
    expect([status, lost.filter((one) => !stderr.includes(`${one} is not kept`))]).toEqual([0, []]);
  });

  test("may stand in a data package", async () => {
    expect((await imported({ resources: [{ schema: SCHEMA }] })).status).toBe(0);
  });

  test.each([
    ['{ "fields": [', "not valid JSON"],
    ['{ "type": "object", "properties": {} }', "no Table Schema"],
    ['{ "fields": [{ "type": "string" }] }', "fields[0].name"],
  ])("%s is refused", async (text, cause) => {
    expect(await imported(text)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });
});
