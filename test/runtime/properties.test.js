// The properties of the built-in specs, and of one with every type of the legend.

import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { specs } from "gazflux";
import { decoder, encoder, validator } from "gazflux/runtime";
import { sampleDocument } from "gazflux/sample";
import { describe, expect, test, vi } from "vitest";
import { DelimitedCursor } from "../../runtime/delimited/delimited-cursor.ts";
import { splitCells } from "../../runtime/delimited/split-cells.ts";
import { bodies, mutate, mutations } from "../support/arbitraries.js";
import { zip } from "../support/fluxes.js";
import { carefully, inChunks, outcomeOf } from "../support/properties.js";
import { generated, legendFolder } from "../support/specs.js";

const allSpecs = [...specs, ...(await generated(legendFolder)).specs];

const outcome = (source) => outcomeOf(allSpecs, source);

describe.each(allSpecs.map((spec) => [spec.id, spec]))("%s", (_id, spec) => {
  const envelope = sampleDocument(spec, { records: 0 });
  const body = bodies(spec);
  const write = (content, options) => encoder(spec)({ ...envelope, ...content }, options);

  /** Holds for any file, sound or not. */
  function forDamagedFiles(check, extra = fc.constant()) {
    return fc.assert(
      fc.asyncProperty(body, mutations, extra, async (content, edits, more) => {
        await check(mutate(await write(content), edits), more);
      }),
    );
  }

  test("decode(encode(x)) is x, or the encoder refuses", () =>
    fc.assert(
      fc.asyncProperty(
        body,
        fc.constantFrom("utf-8", "windows-1252"),
        fc.constantFrom("crlf", "lf"),
        async (content, encoding, lineEnd) => {
          // Only the narrower encoding has a reason to refuse these values.
          const bytes = await write(content, { encoding, lineEnd }).catch((error) => {
            if (encoding === "utf-8" || error.diagnostics.some(({ code }) => code !== "unwritable")) throw error;
            return write(content, { lineEnd });
          });
          const { width, records, warnings } = await decoder(spec)(bytes);
          expect({ width, records }).toEqual({ ...content });
          expect(warnings.filter(({ code }) => code !== "rule")).toEqual([]);
        },
      ),
    ));

  test("any split into chunks gives the same result", () =>
    forDamagedFiles(
      async (bytes, sizes) => expect(await outcome(inChunks(bytes, sizes))).toEqual(await outcome(bytes)),
      fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
    ));

  test("the fast and the careful paths agree", () =>
    forDamagedFiles(async (bytes) => {
      expect(await outcome(bytes)).toEqual(await carefully(() => outcome(bytes)));
    }));

  test("the fast path takes every plain line after the first", async () => {
    const verdicts = vi.spyOn(DelimitedCursor.prototype, "succeeded");
    await outcome(
      await write({ records: sampleDocument(spec, { records: 50 }).records.filter((record) => record.ferme !== "É") }),
    );
    const failed = verdicts.mock.results.filter(({ value }) => !value).length;
    const tried = verdicts.mock.results.length;
    verdicts.mockRestore();
    // The one that fails is the footer.
    expect([failed, tried > 30]).toEqual([1, true]);
  });

  test("every body line is delivered or reported", () =>
    fc.assert(
      fc.asyncProperty(body, mutations, async (content, edits) => {
        const [first, second, ...rest] = Buffer.from(await write(content))
          .toString("latin1")
          .split("\r\n");
        const damaged = mutate(Buffer.from(rest.slice(0, -2).join("\n"), "latin1"), edits).toString("latin1");
        const bytes = Buffer.from([first, second, damaged, rest.at(-2)].join("\n"), "latin1");
        const { records, lines, rejects, footer } = await outcome(bytes);
        // A quoted line break makes one record of several lines.
        const span = (line, text) => text.split("\n").map((_, index) => line + index);
        const covered = [
          ...records.flatMap((record, index) => span(lines[index], Object.values(record).join())),
          ...rejects.flatMap(({ line, text }) => span(line, text)),
        ];
        const filled = `${damaged}\n`
          .split(/\r\r\n|\r\n|\r|\n/)
          .flatMap((text, index) => (/[A-Za-z0-9]/.test(text) && index + 3 < footer?.line ? [index + 3] : []));
        expect(covered).toEqual(expect.arrayContaining(filled));
        expect(new Set(covered).size).toBe(covered.length);
        for (const { diagnostics } of rejects)
          expect(diagnostics.some(({ severity }) => severity === "error")).toBe(true);
      }),
    ));

  test("a damaged file gives records or diagnostics, and no other exception", () =>
    forDamagedFiles(async (bytes) => {
      const { valid } = await validator(allSpecs)(bytes);
      expect(
        await decoder(allSpecs)(bytes).then(
          () => "document",
          (error) => error.name,
        ),
      ).toBe(valid ? "document" : "FluxError");
    }));

  test("a damaged ZIP is invalid, or gives the very same records", () =>
    fc.assert(
      fc.asyncProperty(body, mutations, async (content, edits) => {
        const { report, records } = await outcome(mutate(zip([["a.csv", await write(content)]]), edits));
        if (report.valid) expect(records).toEqual(content.records);
        else expect(report.errorCount).toBeGreaterThan(0);
      }),
    ));
});

test("well-formed quoting splits as csv-parse splits it", () => {
  const cell = fc
    .tuple(fc.string({ unit: fc.constantFrom(...'ab ;,é"\n') }), fc.boolean())
    .map(([text, quoted]) => (quoted || /[;"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  fc.assert(
    fc.property(fc.array(cell, { minLength: 2 }), (cells) => {
      const line = cells.join(";");
      expect([splitCells(line, { separator: ";" }).cells]).toEqual(parse(line, { delimiter: ";" }));
    }),
  );
});
