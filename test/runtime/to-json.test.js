import fc from "fast-check";
import { specs, toJson } from "gazflux";
import { sampleDocument } from "gazflux/sample";
import { describe, expect, test } from "vitest";
import { scalar } from "../support/arbitraries.js";
import { root } from "../support/files.js";
import { effort } from "../support/properties.js";
import { generated } from "../support/specs.js";

const plainJson = (value) => JSON.stringify(value, (_key, item) => (typeof item === "bigint" ? String(item) : item));
const [bank] = (await generated(`${root}/examples/bank/spec`)).specs;
const RUNS = { numRuns: 300 * effort };

describe("toJson", () => {
  test.each([...specs, bank].map((spec) => [spec.id, spec]))(
    "gives a document of %s as JSON.stringify does",
    (_id, spec) => {
      const document = sampleDocument(spec, { records: 150 });
      for (const value of [document, document.records, document.records[0]])
        expect(toJson(value)).toBe(plainJson(value));
    },
  );

  test("and so for whatever a program has made of its records", () => {
    class Reading {
      a = 1n;
    }
    const odd = fc.constantFrom(
      undefined,
      Number.NaN,
      -1 / 0,
      new Date(0),
      [1n],
      { a: null },
      () => 1,
      Symbol.iterator,
    );
    const key = fc.constantFrom("a", "b", 'é"', "2", "", "records", "toJSON", "__proto__", "\ud83d");
    const flat = fc
      .array(fc.tuple(key, fc.oneof({ weight: 12, arbitrary: scalar }, odd)), { maxLength: 3 })
      .map(Object.fromEntries);
    const record = fc.oneof({ weight: 12, arbitrary: flat }, fc.constantFrom(new Reading(), null, 1, undefined));
    const records = fc.oneof(fc.array(record, { maxLength: 4 }), fc.sparseArray(record, { maxLength: 3 }));
    const document = fc.tuple(flat, records, flat).map(([head, list, tail]) => ({ ...head, records: list, ...tail }));
    fc.assert(
      fc.property(fc.oneof(flat, records, document), (value) => {
        expect(toJson(value)).toBe(plainJson(value));
      }),
      RUNS,
    );
  });

  test("a getter that calls it spoils nothing", () => {
    const record = {
      a: "x",
      get b() {
        return toJson({ c: 1n });
      },
    };
    expect(toJson([record, record])).toBe(plainJson(Array(2).fill({ a: "x", b: '{"c":"1"}' })));
  });

  test("a program's own BigInt.prototype.toJSON is heeded", ({ onTestFinished }) => {
    BigInt.prototype.toJSON = () => 7;
    onTestFinished(() => delete BigInt.prototype.toJSON);
    expect(toJson({ a: 1n })).toBe('{"a":7}');
  });
});
