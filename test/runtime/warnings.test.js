import { decode, open, validate } from "gazflux";
import { describe, expect, test } from "vitest";
import { brief, collect, edited, faultsOf, REJJ_LINE, rejj } from "../support/fluxes.js";

// Lines 4 and 6 have a decimal comma, and line 5 has a wrong energy.
const lines = [{}, { 31: "11,400" }, { 29: "5000" }, { 31: "11,400" }, {}];
const source = rejj(lines.map((changes, index) => edited(REJJ_LINE, { 3: `P${index + 3}`, ...changes })));

describe("onWarning", () => {
  test("is told of each warning, right before its record, and is awaited", async () => {
    const events = [];
    const onWarning = async (warning, file) => {
      await new Promise(setImmediate);
      events.push(`${file} ${brief([warning])}`);
    };
    const titled = new File([source.replace(";;EOF", ";;eof").replace("REJJ;", "REJJ ;")], "a.csv");
    for await (const { identifiantPce } of await open(titled, { onWarning })) events.push(identifiantPce);
    expect(events).toEqual([
      "a.csv normalized@1.1",
      "P3",
      "a.csv normalized@4.31",
      "P4",
      "a.csv rule@5.29",
      "P5",
      "a.csv normalized@6.31",
      "P6",
      "P7",
      "a.csv normalized@8.4",
    ]);
  });

  test.each([decode, validate])("is told of those that the report has no room for (%#)", async (read) => {
    const told = [];
    await read(source, { maxDiagnostics: 1, onWarning: ({ line }) => told.push(line) });
    expect(told).toEqual([4, 5, 6]);
  });

  test("stops the loop by throwing", async () => {
    const records = [];
    const reader = await open(source, { onWarning: () => Promise.reject(new Error("mine")) });
    await expect(collect(reader, records)).rejects.toThrow("mine");
    expect(records).toHaveLength(1);
  });
});

describe("with strict", () => {
  test.each([
    ["records", (reader) => reader],
    ["batches", (reader) => reader.batches()],
    ["entries", (reader) => reader.entries()],
  ])("a loop over %s stops before a record that has a warning", async (_, iterate) => {
    const items = [];
    const reader = await open(source, { strict: true, onReject() {} });
    expect(brief(await faultsOf(() => collect(iterate(reader), items)))).toEqual(["normalized@4.31"]);
    expect(items.flat()).toHaveLength(1);
  });

  test("a warning in a header stops open", async () => {
    expect(brief(await faultsOf(() => open(`Title\n${rejj()}`, { strict: true })))).toEqual(["normalized@1"]);
  });
});
