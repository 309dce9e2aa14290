import { FluxError, toJson } from "gazflux";
import * as rejj from "gazflux/stbg/rejj/01-3";
import * as sdem from "gazflux/stbg/sdem/01-0";
import { describe, expect, test } from "vitest";
import { REJJ_LINE } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const record = rejj.decodeRecord(REJJ_LINE);
const json = JSON.parse(toJson(record));
const { parse, "~standard": standard } = rejj.recordSchema;

describe("a record from JSON", () => {
  test("comes back as the decoder gave it, from text or from a value that is left as it was", () => {
    const given = Object.freeze({ ...json, _file: "a.zip", _line: 3 });
    expect([parse(toJson(record)), parse(given)]).toEqual([record, record]);
    expect(standard.validate(given)).toEqual({ value: record });
  });

  test("may be that of a narrow file, but a wide one needs its mandatory field 41", () => {
    const narrow = rejj.decodeRecord(REJJ_LINE.split(";").slice(0, 35).join(";"));
    expect(parse(toJson(narrow)).passageZeroIndexBrut).toBeNull();
    expect(() => parse({ ...json, passageZeroIndexBrut: null, car: "1" })).toThrow("[required]");
  });

  test.each([
    [{ identifiantPce: "" }, "required"],
    [{ identifiantPce: undefined }, "required"],
    [{ identifiantPce: "P".repeat(15) }, "too-long"],
    [{ identifiantPce: "a;b" }, "unwritable"],
    [{ energie: "-5" }, "invalid-number"],
    [{ pcs: 11.2345 }, "invalid-number"],
    [{ journeeGaziere: "2024-02-30" }, "invalid-date"],
    [{ typeReleve: "X" }, "unknown-code"],
  ])("with %o is refused as %s", (change, code) => {
    const [name] = Object.keys(change);
    expect(() => parse({ ...json, ...change })).toThrow(
      expect.objectContaining({ diagnostics: [expect.objectContaining({ code, name })] }),
    );
    expect(standard.validate({ ...json, ...change })).toEqual({
      issues: [{ message: expect.any(String), path: [name] }],
    });
  });

  test.each([[null], [[]], ["{"], [{ ...json, records: [] }], [{ ...json, _line: "3" }], [{ ...json, _file: 1 }]])(
    "is not %j",
    (value) => {
      expect(() => parse(value)).toThrow(FluxError);
      expect(standard.validate(value).issues).toHaveLength(1);
    },
  );

  test("is placed by its _file and _line, and has every fault", () => {
    expect(() => parse({ ...json, energie: "-5", natureGaz: "1", _file: "a.zip", _line: 7 })).toThrow(
      /^a.zip: line 7, field 4: .*\na.zip: line 7, field 29: /,
    );
  });

  test("takes the encoder's options", () => {
    const warnings = [];
    parse({ ...json, energie: "1" }, { onWarning: ({ code }) => warnings.push(code) });
    expect(warnings).toEqual(["rule"]);
    expect(() => parse({ ...json, energie: "1" }, { strict: true })).toThrow("[rule]");
    expect(parse({ ...json, identifiantPce: "P".repeat(15) }, { allow: ["too-long"] }).identifiantPce).toHaveLength(15);
  });

  test("fromJson stays lenient", () => {
    expect(rejj.fromJson({ ...json, identifiantPce: "", energie: "-5" }).energie).toBe(-5n);
  });
});

test("a list's codes are a tuple, and an open list has a label for its own alone", () => {
  expect(sdem.tarifValues).toEqual(["T1", "T2", "T3", "T4", "TP"]);
  expect(["003", "999", "constructor", null].map(sdem.motifLabel)).toEqual([
    sdem.motifLabels["003"],
    undefined,
    undefined,
    undefined,
  ]);
});

test("a Standard Schema path goes on to a repeat's item, and to its field", async () => {
  const items = "name: f2, label: F2, repeat: 2, fields: { 1: { name: hour, label: H, type: N, length: 9(2) } }";
  const { recordSchema } = await generated({ "t.yaml": table(["type: N, length: 9(2), repeat: 3", items]) }, "t");
  const pathsOf = (value) => recordSchema["~standard"].validate(value).issues.map(({ path }) => path);
  expect(pathsOf({ f1: [1, 100, 3], f2: [{ hour: 100 }, { hour: 1 }] })).toEqual([
    ["f1", 1],
    ["f2", 0, "hour"],
  ]);
  expect(pathsOf({ f1: [1], f2: [{ hour: 1 }, 5] })).toEqual([["f1"], ["f2", 1]]);
});
