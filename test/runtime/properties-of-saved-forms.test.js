// The fast path also reads quotes, spaces, other dates and trimmed lines. It must give what the careful reader gives.

import fc from "fast-check";
import { specs as builtIn } from "gazflux";
import { encoder, recordDecoder } from "gazflux/runtime";
import { sampleDocument } from "gazflux/sample";
import { describe, expect, test, vi } from "vitest";
import { BodyReader } from "../../runtime/read/body-reader.ts";
import { mutate, mutations } from "../support/arbitraries.js";
import { edited, REJJ_LINE, rejj } from "../support/fluxes.js";
import { layoutSpecTexts } from "../support/layout-arbitraries.js";
import { carefully, effort, outcomeOf, seed } from "../support/properties.js";
import { fixedSpecTexts, specTexts } from "../support/spec-arbitraries.js";
import { generated, table } from "../support/specs.js";

const texts = [specTexts, fixedSpecTexts, layoutSpecTexts].flatMap((kind) =>
  fc.sample(kind, { seed: seed + 1, numRuns: 6 * Math.min(effort, 3) }),
);
const { specs } = await generated(Object.fromEntries(texts.map((text, index) => [`s${index}.yaml`, text])));

const DAY = /^(\d{4})-?(\d\d)-?(\d\d)$/;
const STYLES = [
  (cell) => cell,
  (cell) => `"${cell.replaceAll('"', '""')}"`,
  (cell) => ` ${cell}`,
  (cell) => `${cell}  `,
  (cell) => `"${cell.replace(/^(.)/, "$1;,")}"`,
  (cell) => `" ${cell}"`,
];
const SPELLINGS = [
  (cell) => cell,
  (cell) => cell.replace(DAY, "$3/$2/$1").replace(/^(-?\d+)\.(\d+)$/, "$1,$2"),
  (cell) => cell.replace(DAY, "$1-$2-$3"),
  (cell) => cell.replace(DAY, "$2/$3/$1"),
];
/** Mostly the forms that leave a line valid. */
const often = (forms, common) =>
  fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...forms.slice(0, common)) }, fc.constantFrom(...forms));
const savings = fc.tuple(fc.array(often(STYLES, 4), { minLength: 1, maxLength: 3 }), often(SPELLINGS, 3));

/** The lines of a made-up file, with its records as another program might save them. */
async function savedLines(spec, recordSeed, [styles, spell]) {
  const document = sampleDocument(spec, { records: 24, seed: recordSeed });
  const lines = new TextDecoder().decode(await encoder(spec)(document, { encoding: "utf-8" })).split("\r\n");
  const { separator, fixedWidth, trailingSeparator } = spec.dialect;
  const first = [spec.serviceHeader, spec.functionalHeader].filter(Boolean).length;
  const save = (cell, at, cells) =>
    trailingSeparator && at === cells.length - 1 ? cell : styles[at % styles.length](spell(cell));
  return lines.map((line, index) => {
    if (index < first || index >= lines.length - (spec.footer ? 2 : 1)) return line;
    return fixedWidth ? line.trimEnd() : line.split(separator).map(save).join(separator);
  });
}

describe.each(
  [...specs, ...builtIn].map((spec, index) => [texts[spec.id.slice(1)] ?? builtIn[index - specs.length].id, spec]),
)("%s", (_text, spec) => {
  const runs = { numRuns: 10 * Math.ceil(effort / 2) };

  test("a file gives the same records, and the same count of each warning", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), savings, mutations, async (recordSeed, saving, edits) => {
        const bytes = mutate(Buffer.from((await savedLines(spec, recordSeed, saving)).join("\r\n")), edits);
        expect(await outcomeOf(spec, bytes)).toEqual(await carefully(() => outcomeOf(spec, bytes)));
      }),
      runs,
    ));

  test("so does each of its lines alone", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), savings, mutations, async (recordSeed, saving, edits) => {
        const lines = (await savedLines(spec, recordSeed, saving)).slice(-7);
        const read = (line) => {
          const warnings = [];
          try {
            return [recordDecoder(spec)(line, { onWarning: (warning) => warnings.push(warning) }), warnings];
          } catch (error) {
            return error.diagnostics;
          }
        };
        const readAll = async () => lines.flatMap((line) => [line, mutate(line, edits).toString()]).map(read);
        expect(await readAll()).toEqual(await carefully(readAll));
      }),
      runs,
    ));
});

/** How many lines needed the careful reader, and the count of each warning. */
async function careOf(catalog, text) {
  const calls = vi.spyOn(BodyReader.prototype, "readCarefully");
  const { records, report } = await outcomeOf(catalog, text);
  expect(records).toHaveLength(50);
  return [calls.mock.calls.length < 15, [...new Set(report.diagnostics.map(({ id, count }) => `${id} ${count}`))]];
}

test.each([
  ["quoted", REJJ_LINE.replace(/[^;]+/g, '"$&"'), []],
  ["spaced", REJJ_LINE.replace(/[^;]+/g, " $& "), ["normalized/spaces 50"]],
  ["day first", edited(REJJ_LINE, { 9: "03/04/2024" }), ["normalized/day-first 50"]],
  ["in ISO", edited(REJJ_LINE, { 9: "2024-04-03" }), ["normalized/iso-date 50"]],
  ["with a decimal comma", REJJ_LINE.replace(".", ","), ["normalized/decimal-comma 50"]],
])("lines that are %s stay on the fast path", async (_form, line, warnings) => {
  expect(await careOf(builtIn, rejj(Array(50).fill(line)))).toEqual([true, warnings]);
});

test("so do fixed-width lines that have lost their last spaces", async () => {
  const fields = ["type: N, length: 9(2), mandatory: O", "type: AN, length: X(9)"];
  const { spec } = await generated({ "a.yaml": table(fields, "dialect: { fixedWidth: true }") }, "a");
  expect(await careOf(spec, "12abc\n".repeat(50))).toEqual([true, ["normalized/short-line 50"]]);
});
