import { anyInForceReader } from "gazflux/runtime";
import { expect, test } from "vitest";
import { testDatabase } from "../../support/database.js";
import { generated, table } from "../../support/specs.js";

const { loadFiles, rows } = await testDatabase();
const AMOUNT = "type: N, length: S9(24), decimals: 7, tsType: string";
const { specs } = await generated({
  "a.yaml": table(
    ["type: AN, mandatory: O", AMOUNT, AMOUNT, AMOUNT, "type: N, tsType: string"],
    `  rules:
    gross: { kind: sum, field: f2, of: [f3, -f4], when: { f1: [A, B, C] } }
    tax: { kind: product, field: f4, of: [f3, f5], times: 0.01, when: { f1: [D, E] } }
identity: { key: [f1], variant: [f5] }`,
  ),
});

test("the database holds amounts exactly, and doubts the lines that the library does", async () => {
  const lines = [
    "A;9007199254740993.01;9007199254740994;0.99;",
    "B;1.0000001;1;0;",
    "D;;200;11;5.5",
    "E;;200;11.0000001;5.5",
  ];
  const files = { "1.csv": `${lines.join("\n")}\nF;5;;;7.5\n`, "2.csv": "F;6;;;7.50\n" };
  await loadFiles(files, { specs, as: "a", allow: ["doubt"] });
  expect(await rows("SELECT sum(f2) FROM gazflux.a_current")).toEqual(["9007199254741000.0100001"]);
  expect(await rows("SELECT f1, doubt FROM gazflux.a_doubt")).toEqual(["B rule", "E rule"]);
  const sources = Object.entries(files).map(([name, text]) => new File([text], name));
  const { doubts, records } = await anyInForceReader(specs)(sources, { as: "a", allow: ["doubt"] });
  expect(doubts.map(({ record, doubt }) => `${record.f1} ${doubt}`)).toEqual(["B rule", "E rule"]);
  expect(records.at(-1).f2).toBe("6.0000000");
});
