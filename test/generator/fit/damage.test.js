// Fitting must give the same spec whether or not a few lines of its sample are damaged.

import fc from "fast-check";
import { expect, test } from "vitest";
import { cycle, fitted, linesOf } from "../../support/fit.js";
import { table } from "../../support/specs.js";

const COUNT = 120;
const two = (figure) => String(figure).padStart(2, "0");
const cellsAt = (index) => [
  `0${1000 + index}`,
  cycle("Metz", "Nancy", "Colmar")(index),
  `${two(1 + (index % 28))}/${two(1 + (index % 12))}/2024`,
  `${(index * 37) % 900},${two(index % 100)}`,
  cycle("A", "B")(index),
  String((index * 7) % 500),
];
const LINES = linesOf(COUNT, (index) => cellsAt(index).join(";"))
  .trim()
  .split("\n");
const LIST = "codes:\n  State:\n    values: { A: Active, B: Blocked }\n";
const RIGHT = table(
  [
    "type: AN, length: X(5), mandatory: O",
    "type: AN, length: X(6), mandatory: O",
    "type: D, format: DD/MM/YYYY, mandatory: O",
    "type: N, length: 9(6), decimals: 2, mandatory: O",
    "type: E, codes: State, mandatory: O",
    "type: N, length: 9(3), mandatory: O",
  ],
  `${LIST}dialect: { decimal: "," }\n`,
);
const OPEN = table(
  ["type: AN", "type: AN, length: X(4)", "type: AN", "type: AN", "type: E, codes: State", "type: AN"],
  LIST,
);

const inCell = (change) => (line, at) =>
  line
    .split(";")
    .map((cell, index) => (index === at % 6 ? change(cell) : cell))
    .join(";");
const DAMAGES = [
  inCell(() => ""),
  inCell((cell) => `${cell}9999`),
  inCell((cell) => `x${cell}`),
  inCell((cell) => `-${cell}`),
  inCell((cell) => cell.replace(",", ".")),
  inCell((cell) => `${cell};`),
  inCell(() => "03/25/2024"),
  inCell(() => "1.000"),
  inCell(() => "Z"),
  inCell(() => "N/A"),
  inCell((cell) => `"${cell}`),
  (line, at) => line.slice(0, 1 + (at % (line.length - 1))),
  (line, at) => line.slice(1 + (at % 10)),
  (line) => line.replace(";", ""),
  (line) => line.replaceAll(";", "|"),
  (line) => line + line,
];
const place = fc.oneof(fc.constantFrom(0, COUNT - 1), fc.nat(COUNT - 1));
const damaged = fc
  .uniqueArray(fc.tuple(place, fc.constantFrom(...DAMAGES), fc.nat(40)), {
    minLength: 1,
    maxLength: 3,
    selector: ([line]) => line,
  })
  .map(
    (changes) =>
      `${changes.reduce((lines, [line, damage, at]) => lines.with(line, damage(lines[line], at)), LINES).join("\n")}\n`,
  );
const SETTINGS = { seed: 39, numRuns: Number(process.env.FIT_RUNS ?? 40), endOnFailure: true };

test("a spec that is right stays as it is", async () => {
  let refusedCount = 0;
  await fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const { yaml, entries, after } = await fitted(RIGHT, text);
      expect(yaml).toBe(RIGHT);
      expect(entries.map(({ kind }) => kind)).toEqual(entries.map(() => "file"));
      expect(entries.length > 0).toBe(!after.valid);
      if (!after.valid) refusedCount++;
    }),
    SETTINGS,
  );
  expect(refusedCount).toBeGreaterThan(SETTINGS.numRuns / 2);
});

test("a spec that is fitted to a damaged sample misreads no value of the sound one", async () => {
  const clean = `${LINES.join("\n")}\n`;
  const expected = await (await fitted(RIGHT, clean)).records();
  expect(expected[13]).toEqual({ f1: "01013", f2: "Nancy", f3: "2024-02-14", f4: 481.13, f5: "B", f6: 91 });
  await fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const records = await (await fitted(OPEN, text)).records(clean);
      // A number that seemed to have a leading zero may stay the text that it was.
      const [keys, asWritten] = [Object.keys(expected[0]), LINES.map((line) => line.split(";"))];
      const isText = (key, at) =>
        ["f4", "f6"].includes(key) && records.every((record, line) => record[key] === asWritten[line][at]);
      const typed = keys.filter((key, at) => !isText(key, at));
      const valuesOf = (all) => all.map((record) => typed.map((key) => record[key]));
      expect(valuesOf(records)).toEqual(valuesOf(expected));
    }),
    { ...SETTINGS, numRuns: SETTINGS.numRuns / 2 },
  );
});
