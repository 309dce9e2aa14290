// The properties that hold for any spec, on specs that are themselves generated.

import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { decoder, encoder } from "gazflux/runtime";
import { sampleDocument } from "gazflux/sample";
import { describe, expect, test } from "vitest";
import { awkwardBodies, bodies, mutate, mutations, nearMisses } from "../support/arbitraries.js";
import { carefully, effort, inChunks, outcomeOf, seed } from "../support/properties.js";
import { fixedSpecTexts, specTexts } from "../support/spec-arbitraries.js";
import { generated } from "../support/specs.js";

const texts = [
  ...fc.sample(specTexts, { seed, numRuns: 20 * Math.min(effort, 2) }),
  ...fc.sample(fixedSpecTexts, { seed, numRuns: 12 * Math.min(effort, 2) }),
];
const { specs } = await generated(Object.fromEntries(texts.map((text, index) => [`s${index}.yaml`, text])));
const RUNS = { numRuns: 40 * Math.ceil(effort / 2) };
const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

/** A spec's headers and footer around these lines, in its separator or in another. */
async function around(spec, lines, separator) {
  const empty = Buffer.from(await encoder(spec)(sampleDocument(spec, { records: 0 }))).toString();
  const { fixedWidth, trailingSeparator } = spec.dialect;
  const rows = (fixedWidth ? empty : empty.replaceAll(spec.dialect.separator, separator)).split("\r\n").slice(0, -1);
  const footer = spec.footer ? rows.splice(-1) : [];
  const padded = (cell, index) => {
    const { room, numeric, align = numeric ? "right" : "left" } = spec.body.fields[index];
    if (room === 0) return cell;
    return align === "right"
      ? cell.padStart(room, separator === "," ? "0" : " ").slice(-room)
      : cell.padEnd(room).slice(0, room);
  };
  const joined = (cells) =>
    fixedWidth ? cells.map(padded).join("") : cells.join(separator) + (trailingSeparator ? separator : "");
  return Buffer.from([...rows, ...lines.map(joined), ...footer, ""].join("\r\n"));
}

/** Undefined where the encoder refuses, which it may do only for what cannot be read back. */
function written(spec, content, options) {
  return encoder(spec)({ ...sampleDocument(spec, { records: 0 }), ...content }, options).catch((error) => {
    const codes = error.diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);
    expect(codes.filter((code) => code !== "unwritable" && code !== "spreadsheet-damage")).toEqual([]);
  });
}

/** Files of a spec, sound or not. */
function files(spec) {
  const separator = fc.constantFrom(spec.dialect.separator, spec.dialect.separator, ",", ";");
  return fc.oneof(
    fc.tuple(awkwardBodies(spec), mutations).map(
      ([content, edits]) =>
        async () =>
          mutate((await written(spec, content)) ?? [], edits),
    ),
    fc.tuple(fc.array(nearMisses(spec), { minLength: 2, maxLength: 12 }), separator).map(
      ([lines, chosen]) =>
        () =>
          around(spec, lines, chosen),
    ),
  );
}

test("the generated specs use each key of a spelling", () => {
  const keys = ["format: [", "MMM", "fff", "endOfDay", "symbol", "thousands", "align", "length: rest", "column:"];
  const more = ['"skip"', '"quote"', "value: EOF"];
  if (effort === 1) expect([...keys, ...more].filter((key) => !texts.some((text) => text.includes(key)))).toEqual([]);
});

describe.each(specs.map((spec) => [texts[spec.id.slice(1)], spec]))("%s", (_text, spec) => {
  const { dialect } = spec;

  test("what the encoder writes reads back the same, and nothing is assumed", async () => {
    const encoding = fc.constantFrom(...(dialect.encoding ? [undefined] : [undefined, "windows-1252"]));
    const content = fc.oneof({ arbitrary: awkwardBodies(spec), weight: 4 }, bodies(spec));
    await fc.assert(
      fc.asyncProperty(content, encoding, fc.constantFrom("crlf", "lf"), async (given, encoding, lineEnd) => {
        const bytes = await written(spec, given, { encoding, lineEnd });
        fc.pre(bytes !== undefined);
        const { width, records, warnings } = await decoder(spec)(bytes);
        expect({ width, records }).toEqual({ ...given });
        expect(warnings.filter(({ code }) => code !== "control-character" && code !== "encoding")).toEqual([]);
        if (dialect.quoting !== "rfc4180") return;
        const options = {
          delimiter: dialect.separator,
          quote: dialect.quote,
          escape: dialect.quote,
          encoding: "latin1",
          relax_column_count: true,
        };
        const above = (spec.serviceHeader ? 2 : 0) + Number(dialect.columnNames);
        const rows = parse(Buffer.from(bytes), options).slice(above, spec.footer ? -1 : undefined);
        expect(rows.map((cells) => cells.length)).toEqual(
          records.map(() => width + (dialect.trailingSeparator ? 1 : 0)),
        );
      }),
      RUNS,
    );
  });

  test("the fast and the careful paths agree", () =>
    fc.assert(
      fc.asyncProperty(files(spec), async (make) => {
        const bytes = await make();
        expect(await outcomeOf(spec, bytes)).toEqual(await carefully(() => outcomeOf(spec, bytes)));
      }),
      RUNS,
    ));
});

test("readers that take turns, on streams that reuse their buffer, read what each reads alone", () => {
  const reading = fc.oneof(...specs.map((spec) => fc.tuple(fc.constant(spec), files(spec), chunkSizes)));
  return fc.assert(
    fc.asyncProperty(fc.array(reading, { minLength: 2, maxLength: 4 }), async (readings) => {
      const alone = [];
      const streams = [];
      for (const [spec, make, sizes] of readings) {
        const bytes = await make();
        alone.push(await outcomeOf(spec, bytes));
        streams.push([spec, inChunks(bytes, sizes)]);
      }
      expect(await Promise.all(streams.map(([spec, stream]) => outcomeOf(spec, stream)))).toEqual(alone);
    }),
  );
});
