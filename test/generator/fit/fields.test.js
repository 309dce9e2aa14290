import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { cycle, fitted, linesOf } from "../../support/fit.js";
import { table } from "../../support/specs.js";

/** Fits one field, beside another that never changes, to these values in turn. */
async function fitOf(keys, values, rest = "") {
  const spec = table(
    ["name: key, label: Key, type: X", `name: v, ${keys.includes("label") ? "" : "label: V, "}${keys}`],
    rest,
  );
  const fit = await fitted(
    spec,
    linesOf(values.length > 12 ? values.length : 24, (index) => `k${index};${cycle(...values)(index)}`),
  );
  const read = async (text) => (await fit.records(text)).slice(0, values.length).map(({ v }) => v);
  return { ...fit, spec, read };
}

describe("a field with no type", () => {
  test.each([
    [
      ["5", "120", "-3"],
      [5, 120, -3],
    ],
    [
      ["1.5", "22", "0.25"],
      [1.5, 22, 0.25],
    ],
    [
      ["1,5", "2,500", "30"],
      [1.5, 2.5, 30],
    ],
    [
      ["1.234,5", "1.000", "12"],
      [1234.5, 1000, 12],
    ],
    [
      ["1,234,567", "1,000", "12"],
      [1234567, 1000, 12],
    ],
    [
      ["1 234", "12", "999"],
      [1234, 12, 999],
    ],
    [
      ["3,5 €", "12 €"],
      [3.5, 12],
    ],
    [
      ["12-", "5", "300"],
      [-12, 5, 300],
    ],
    [
      ["5", "NA", "120"],
      [5, null, 120],
    ],
    [
      ["true", "false"],
      [true, false],
    ],
    [
      ["Y", "N"],
      [true, false],
    ],
    [
      ["Oui", "Non"],
      [true, false],
    ],
    [
      ["2024-03-31", "2023-01-02"],
      ["2024-03-31", "2023-01-02"],
    ],
    [
      ["31/03/2024", "02/01/2023"],
      ["2024-03-31", "2023-01-02"],
    ],
    [
      ["3/31/2024", "1/2/2023"],
      ["2024-03-31", "2023-01-02"],
    ],
    [
      ["20240331", "20120112", "20230102"],
      ["2024-03-31", "2012-01-12", "2023-01-02"],
    ],
    [
      ["04 Nov 2021", "15 Jan 2022"],
      ["2021-11-04", "2022-01-15"],
    ],
    [
      ["2024-03", "2024-11"],
      ["2024-03", "2024-11"],
    ],
    [
      ["2024-03-31 06:30", "2024-03-31 24:00"],
      ["2024-03-31T06:30", "2024-04-01T00:00"],
    ],
    [
      ["06:30:15", "07:00"],
      ["06:30:15", "07:00:00"],
    ],
    [["2024-03-31T06:30:00+02:00"], ["2024-03-31T06:30:00+02:00"]],
  ])("%j is read as %j", async (values, expected) => {
    const { status, read, causes } = await fitOf("type: AN", values);
    expect([status, causes("doubt"), await read()]).toEqual([0, [], expected]);
  });

  test.each([
    ["a leading zero", "V", ["5", "120", "033"]],
    ["one length", "V", ["75001", "67000", "13002"]],
    ["the label code", "Code produit", ["5", "120"]],
    ["the label SIRET", "SIRET", ["5", "120"]],
    ["the label of a number", "N° de compteur", ["5", "120"]],
    ["dates by chance", "Order id", ["20240101", "20240102", "20240103"]],
    ["too many digits", "V", ["12345678901234567", "5"]],
    ["0 and 1", "V", ["0", "1"]],
    ["one letter", "V", ["Y", ""]],
    ["words among numbers", "V", ["5", "120", "about 7"]],
  ])("with %s, it stays a text", async (_, label, values) => {
    const { status, yaml, spec } = await fitOf(`label: ${label}, type: AN`, values);
    expect([status, yaml]).toEqual([0, spec]);
  });

  test("a count is a number, though its label says number", async () => {
    expect(await (await fitOf("label: Number of meters, type: AN", ["5", "120"])).read()).toEqual([5, 120]);
  });

  test.each(["type: X", "type: AN, length: X(9)", "type: AN, identifier: true"])("%s is a type", async (keys) => {
    expect((await fitOf(keys, ["5", "120"])).entries).toEqual([]);
  });

  test("it does not change the decimal mark that the other numbers have", async () => {
    const spec = table(["type: N, length: 9(6), format: 99.999", "type: AN"]);
    const { yaml, causes } = await fitted(
      spec,
      linesOf(30, (index) => `11.${400 + index};${index},5`),
    );
    expect([yaml, causes("doubt")]).toEqual([spec, [expect.stringContaining("other marks than the spec's")]]);
  });

  test("a whole number refuses a later 1.200, rather than read it as 1.2", async () => {
    expect(await (await fitOf("type: AN", ["5", "120"])).read("k;1.200\nk;7\n")).toEqual([7]);
  });
});

describe("what the sample does not tell is said, and nothing changes", () => {
  const MONTHS = Array.from({ length: 60 }, (_, index) => `0${1 + (index % 9)}/0${1 + (index % 7)}/2024`);

  test.each([
    ["type: AN", ["03/04/2024", "11/12/2024"], "the day from the month: DD/MM/YYYY or MM/DD/YYYY"],
    ["type: D, format: AAAAMMJJ", ["03/04/2024", "11/12/2024"], "the day from the month"],
    ["type: AN", MONTHS.with(7, "13/01/2024"), "the day from the month"],
    ["type: AN", ["24-03-12", "23-01-02"], "the order of their parts"],
    ["type: AN", ["1.000", "250", "12.500"], "1.000 from a thousand"],
    ["type: AN", ["1,000", "250"], "1,000 from a thousand"],
    ["type: N", ["1.000", "250"], "1.000 from a thousand"],
    ["type: N, length: 9(5)", ["1.000", "250"], "1.000 from a thousand"],
  ])("%s, with %j", async (keys, values, doubt) => {
    const { status, yaml, spec, entries } = await fitOf(keys, values);
    expect([status, yaml]).toEqual([1, spec]);
    expect(entries).toMatchObject([{ kind: "doubt", cause: expect.stringContaining(doubt) }]);
  });

  test("decimals that a guide gives, and that no value shows", async () => {
    const keys = "type: N, length: 9(8), decimals: 2 } # guessed: its 2 decimals are taken to follow a mark {";
    expect((await fitOf(keys, ["0012050"])).causes("doubt")).toEqual([expect.stringContaining("if they are implied")]);
  });

  test("the spec's own marks settle it", async () => {
    expect(
      await (await fitOf("type: AN", ["1.000", "250"], 'dialect: { decimal: ",", thousands: "." }')).read(),
    ).toEqual([1000, 250]);
  });

  test("so do dates that come after thousands of others", async () => {
    const at = (index) =>
      `${index < 4990 ? `0${1 + (index % 9)}` : "12"}/${index < 4990 ? `0${1 + (index % 7)}` : "25"}/${1950 + (index % 71)}`;
    const { yaml, entries } = await fitOf(
      "type: AN",
      Array.from({ length: 5000 }, (_, index) => at(index)),
    );
    expect([parse(yaml).body.fields[2].format, entries[0].count]).toEqual(["MM/DD/YYYY", 5000]);
  });
});

describe("what the data contradicts", () => {
  const LIST = "codes:\n  State:\n    values: { A: Active, B: Blocked }\n";

  test.each([
    ["type: AN, length: X(3), mandatory: O", ["a", ""], { mandatory: "N" }, ["a", null]],
    ["type: AN, length: X(3)", ["abc", "abcde"], { length: "X(5)" }, ["abc", "abcde"]],
    ["type: N, length: 9(2)", ["12", "1234"], { length: "9(4)" }, [12, 1234]],
    ["type: N, length: 9(2)", ["12", "-12"], { length: "S9(2)" }, [12, -12]],
    ["type: N, length: 9(3)", ["120", "1.25"], { length: "9(6)", decimals: 2 }, [120, 1.25]],
    ["type: N, length: 9(3)V99", ["120.50", "1.25"], { length: "9(6)", decimals: 2 }, [120.5, 1.25]],
    ["type: N, length: 9(3)V99", ["1234567", "125"], { length: "9(5)V9(2)" }, [12345.67, 1.25]],
    ["type: N, length: 9(2), mandatory: O", ["12", "N/A"], { missing: ["N/A"], mandatory: "N" }, [12, null]],
    [
      "label: Code postal, type: N, length: 9(5)",
      ["01000", "67000"],
      { type: "AN", length: "X(5)" },
      ["01000", "67000"],
    ],
    ["type: D, length: 9(8)", ["2024-03-31"], { format: "YYYY-MM-DD" }, ["2024-03-31"]],
    ["type: D, format: AAAAMMJJ", ["31032024", "01022023"], { format: "DDMMYYYY" }, ["2024-03-31", "2023-02-01"]],
    [
      "type: D, format: DD/MM/YYYY",
      ["03/31/2024", "01/02/2023"],
      { format: "MM/DD/YYYY" },
      ["2024-03-31", "2023-01-02"],
    ],
    ["type: E, codes: State", ["A", "B", "C"], { codes: "State" }, ["A", "B", "C"]],
  ])("%s, with %j", async (keys, values, mended, expected) => {
    const { status, yaml, read } = await fitOf(keys, values, LIST);
    expect(parse(yaml).body.fields[2]).toMatchObject(mended);
    expect([status, await read()]).toEqual([0, expected]);
  });

  test("a boolean's other spelling", async () => {
    const { read } = await fitOf(
      "type: E, codes: Flag",
      ["1", "0"],
      "codes:\n  Flag:\n    values: { O: Oui, N: Non }\n",
    );
    expect(await read()).toEqual([true, false]);
  });

  test("a list moves to the field that holds its codes", async () => {
    const spec = table(["type: AN, length: X(9), codes: State", "type: AN, length: X(1)"], LIST);
    const { yaml, causes } = await fitted(
      spec,
      linesOf(30, (index) => `town ${index};${cycle("A", "B")(index)}`),
    );
    expect(Object.values(parse(yaml).body.fields).map(({ codes }) => codes)).toEqual([undefined, "State"]);
    expect(causes("edit")).toEqual(["field 1, F1: its list belongs to field 2, F2"]);
  });

  test("two lists change places", async () => {
    const spec = table(
      ["type: E, codes: State", "type: E, codes: Side"],
      `${LIST}  Side:\n    values: { C: Credit, D: Debit }\n`,
    );
    const { yaml, status } = await fitted(spec, linesOf(30, cycle("C;A", "D;B")));
    expect([status, parse(yaml).codes]).toEqual([0, parse(spec).codes]);
    expect(Object.values(parse(yaml).body.fields).map(({ codes }) => codes)).toEqual(["Side", "State"]);
  });

  test("a code that is on many lines is added, and one on a single line is not", async () => {
    const values = Array.from({ length: 60 }, (_, index) => cycle("A", "C")(index)).with(8, "Z");
    const { yaml, entries } = await fitOf("type: E, codes: State", values, LIST);
    expect(Object.keys(parse(yaml).codes.State.values)).toEqual(["A", "B", "C"]);
    expect(entries.map(({ kind, count }) => [kind, count])).toEqual([
      ["edit", 30],
      ["file", 1],
    ]);
  });

  test("a length is not stretched to one damaged value", async () => {
    const values = Array.from({ length: 60 }, (_, index) => `AB${1000 + index}`).with(8, "AB1008x");
    expect(parse((await fitOf("type: AN, length: X(4)", values)).yaml).body.fields[2].length).toBe("X(6)");
  });

  test.each([
    ["a spreadsheet's damage", "type: AN, length: X(9)", ["2,31282E+13"]],
    ["text that was decoded twice", "type: AN, length: X(5)", ["Ã©tÃ©s"]],
    ["lost zeros", "type: AN, pattern: Five", ["1001", "1002"]],
    ["dates in both orders", "type: D, format: DD/MM/YYYY", ["31/03/2024", "03/31/2024"]],
  ])("%s on every line changes nothing", async (_, keys, values) => {
    const { status, yaml, spec } = await fitOf(keys, values, "patterns:\n  Five: { regex: '\\d{5}' }\n");
    expect([status, yaml]).toEqual([1, spec]);
  });

  test("a field is not widened for the values of its neighbour", async () => {
    const spec = table(["type: AN, length: X(3)", "type: N, length: 9(9)"]);
    const { yaml, causes } = await fitted(
      spec,
      linesOf(30, (index) => `${100000 + index};abc`),
    );
    expect([yaml, causes("doubt")[0]]).toEqual([spec, expect.stringContaining("the values may be out of place")]);
  });
});
