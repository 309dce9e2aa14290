import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { cycle, fitted, linesOf } from "../../support/fit.js";
import { table } from "../../support/specs.js";

const FIELDS = [
  "name: site, label: Site, type: AN, length: X(4), mandatory: O",
  "name: day, label: Day, type: D, format: AAAAMMJJ, mandatory: O",
  "name: kwh, label: Energy, type: N, length: 9(4), mandatory: O",
];
const SPEC = table(FIELDS);
const FIXED = table(FIELDS, "dialect: { fixedWidth: true }\n");
const FIRST = { site: "S000", day: "2024-03-10", kwh: 1000 };
const cellsAt = (index) => [`S${String(index).padStart(3, "0")}`, `202403${10 + (index % 20)}`, String(1000 + index)];
const file = (join, count = 30) => linesOf(count, (index) => join(cellsAt(index)));
const PLAIN = file((cells) => cells.join(";"));

test.each([
  ["a separator", SPEC, file((cells) => cells.join("^")), { separator: "^" }],
  ["a tab", SPEC, file((cells) => cells.join("\t")), { separator: "\t" }],
  ["a quote", SPEC, file(([site, ...rest]) => [`~${site}~`, ...rest].join("^")), { separator: "^", quote: "~" }],
  ["a trailing separator", SPEC, file((cells) => `${cells.join(";")};`), { trailingSeparator: true }],
  ["fixed width", SPEC, file((cells) => cells.join("")), { fixedWidth: true }],
  ["a separator in place of fixed width", FIXED, file((cells) => cells.join("|")), { separator: "|" }],
  ["column names", SPEC, `Site;Day;Energy\n${PLAIN}`, { columnNames: true }],
  ["no column names", `${SPEC}dialect: { columnNames: true, separator: ";" }\n`, PLAIN, { separator: ";" }],
  ["comments", SPEC, `# made up\n${PLAIN}# end\n`, { skip: ["#.*"] }],
])("%s", async (_, spec, text, dialect) => {
  const { status, yaml, after, records } = await fitted(spec, text);
  expect(parse(yaml).dialect).toEqual(dialect);
  expect([status, after]).toEqual([0, { readCount: 30, lineCount: 30, valid: true }]);
  expect((await records())[0]).toEqual(FIRST);
});

test("a spec that reads its files is left alone", async () => {
  const { status, entries, yaml } = await fitted(SPEC, PLAIN);
  expect([status, entries, yaml]).toEqual([0, [], SPEC]);
});

describe("lines around the records", () => {
  test("a title and a notice are skipped, in a later file too, and counted beyond the first lines", async () => {
    const around = (day, count) =>
      `Export of ${day};;\n${file((cells) => cells.join(";"), count)}All rights reserved, ${day}\n`;
    const { entries, records } = await fitted(SPEC, around("1 March 2024", 900));
    expect(entries.map(({ cause, count, example }) => [cause, count, example.line])).toEqual([
      ["a title stands above the records", 1, 1],
      ["a notice or a total stands below the records", 1, 902],
    ]);
    expect(await records(around("22 April 2025", 3))).toHaveLength(3);
  });

  test("in fixed width too", async () => {
    const { status, records } = await fitted(FIXED, `Daily readings of the month\n${file((cells) => cells.join(""))}`);
    expect([status, (await records())[0]]).toEqual([0, FIRST]);
  });

  test.each(["S03", "S030;2024", "S030,20240310,1030", "<html><body>Bad gateway</body></html>"])(
    "the last line %s is the file's fault",
    async (line) => {
      const { status, yaml, entries } = await fitted(SPEC, PLAIN + line);
      expect([status, yaml]).toEqual([1, SPEC]);
      expect(entries).toMatchObject([{ kind: "file", count: 1, example: { line: 31 } }]);
    },
  );

  test("so are a line of units, and a total that leaves cells empty", async () => {
    const { status, records } = await fitted(SPEC, `Site;Day;Energy\n;day;kWh\n${PLAIN}Total;;30435\n`);
    expect([status, (await records()).length]).toEqual([0, 30]);
  });

  test("a total that could be a record is left to a person", async () => {
    const spec = table(["type: AN, length: X(9)", "type: N, length: 9(4)"]);
    const { yaml, causes } = await fitted(spec, `${linesOf(30, (index) => `Site ${index};${index}`)}Total;435\n`);
    expect([yaml, causes("doubt")]).toEqual([spec, [expect.stringContaining("seems to be a total")]]);
  });
});

describe("column names", () => {
  test("that are the file's own become each field's column", async () => {
    const { yaml, records } = await fitted(SPEC, `id;jour;conso\n${PLAIN}`);
    expect(Object.values(parse(yaml).body.fields).map(({ column }) => column)).toEqual(["id", "jour", "conso"]);
    expect(await records("conso;id;jour\n7;A;20240101\n")).toEqual([{ site: "A", day: "2024-01-01", kwh: 7 }]);
  });

  test("an unknown column gets a field, with its type", async () => {
    const text = `Site;Unit price;Day;Energy\n${file(([site, ...rest]) => [site, "1.25", ...rest].join(";"))}`;
    expect((await (await fitted(SPEC, text)).records())[0]).toEqual({ ...FIRST, unitPrice: 1.25 });
  });

  test("an unknown column and a missing one may be the same, and nothing is written", async () => {
    const text = `conso;Site;Day\n${file(([site, day, kwh]) => [kwh, site, day].join(";"))}`;
    const { status, yaml, causes } = await fitted(SPEC, text);
    expect([status, yaml]).toEqual([1, SPEC]);
    expect(causes("doubt")[0]).toContain("no column is named after Energy");
  });

  test("a damaged first record is not taken for them", async () => {
    expect((await fitted(SPEC, `S000;today;1000\n${PLAIN}`)).yaml).toBe(SPEC);
  });
});

describe("the size of a line", () => {
  test("one more field at the end is added, where the values show that nothing has moved", async () => {
    const { records } = await fitted(
      SPEC,
      file((cells) => [...cells, "north"].join(";")),
    );
    expect((await records())[0]).toEqual({ ...FIRST, field4: "north" });
  });

  test("fewer fields become a width", async () => {
    const { yaml, records } = await fitted(
      SPEC,
      file((cells) => cells.slice(0, 2).join(";")),
    );
    expect([parse(yaml).body.widths, (await records())[0]]).toEqual([[2], { ...FIRST, kwh: null }]);
  });

  test.each([
    ["in the middle", ([site, ...rest]) => [site, "north side", ...rest], "the difference is at field 2 (Day)"],
    ["that could be the last field's value", (cells) => [...cells, "7"], "from field 3 (Energy) to the end"],
  ])("a field %s is not added", async (_, change, doubt) => {
    const { status, yaml, entries } = await fitted(
      SPEC,
      file((cells) => change(cells).join(";")),
    );
    expect([status, yaml]).toEqual([1, SPEC]);
    expect(entries).toMatchObject([{ kind: "doubt", count: 30, cause: expect.stringContaining(doubt) }]);
  });

  test("a separator typed in many texts adds no field", async () => {
    const text = linesOf(30, (index) => [...cellsAt(index), ...(index % 3 ? [] : ["x"])].join(";"));
    expect((await fitted(SPEC, text)).yaml).toBe(SPEC);
  });

  test("a wider fixed line gets a last field", async () => {
    const { records } = await fitted(
      FIXED,
      file((cells) => `${cells.join("")}north`),
    );
    expect((await records())[0]).toEqual({ ...FIRST, field4: "north" });
  });

  test("a fixed line that is wider in its middle changes nothing", async () => {
    const { yaml, causes } = await fitted(
      FIXED,
      file(([site, ...rest]) => [site, "xx", ...rest].join("")),
    );
    expect([yaml, causes("doubt")]).toEqual([FIXED, [expect.stringContaining("18 characters, not 16")]]);
  });

  const WITH_NAME = table(
    [...FIELDS, "name: town, label: Town, type: AN, length: X(9), mandatory: O"],
    "dialect: { fixedWidth: true }\n",
  );

  test("trimmed lines are declared", async () => {
    const { yaml, after } = await fitted(
      WITH_NAME,
      linesOf(30, (index) => cellsAt(index).join("") + cycle("Metz", "Nancy")(index)),
    );
    expect([parse(yaml).dialect.trimmed, after.valid]).toEqual([true, true]);
  });

  test("lines that were cut are not taken for trimmed", async () => {
    const text = linesOf(30, (index) => `${cellsAt(index).join("")}Marseille`.slice(0, index % 4 ? 25 : 14));
    expect((await fitted(WITH_NAME, text)).yaml).toBe(WITH_NAME);
  });

  test("each record type has its own size and faults", async () => {
    const spec = `body:
  records:
    head:
      tag: H
      fields:
        1: { name: tag, label: Tag, type: AN }
        2: { name: slots, label: Slots, type: N, length: 9(1), mandatory: O }
    day:
      tag: D
      parent: head
      fields:
        1: { name: tag, label: Tag, type: AN }
        2: { name: values, label: Value, type: N, length: 9(1), repeat: head.slots }
`;
    const { entries, records } = await fitted(
      spec,
      linesOf(10, (index) => `H;2;north\nD;${10 + index};3`),
    );
    expect(entries.map(({ subject, count, unit }) => [subject, count, unit])).toEqual([
      ["head", 10, "line"],
      ["day field 2, Value", 10, "value"],
    ]);
    expect((await records())[1]).toEqual({ recordType: "day", tag: "D", values: [10, 3] });
  });
});
