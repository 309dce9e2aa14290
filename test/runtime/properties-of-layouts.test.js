// The properties of selectors, repeats, signs and checks between records, on generated specs.

import fc from "fast-check";
import { decoder, encoder, FluxError, jsonReader, toJson } from "gazflux/runtime";
import { sampleDocument } from "gazflux/sample";
import { describe, expect, test } from "vitest";
import { mutate, mutations } from "../support/arbitraries.js";
import { layoutSpecTexts } from "../support/layout-arbitraries.js";
import { carefully, effort, outcomeOf, seed } from "../support/properties.js";
import { generated } from "../support/specs.js";

const texts = fc.sample(layoutSpecTexts, { seed, numRuns: 10 * Math.min(effort, 3) });
const { specs } = await generated(Object.fromEntries(texts.map((text, index) => [`s${index}.yaml`, text])));
const RUNS = { numRuns: 12 * Math.ceil(effort / 2) };

test.runIf(seed === 1)("the specs use every key", () => {
  const keys = `when: head.side: segment:\\s"" parent:\\s\\[ widths: repeat:\\s\\d repeat:\\scount repeat:\\shead by: repeat:\\s\\{\\smin
    repeat:[^:]*fields: sameAs: numbered: occurs: -m1 value: filler: missing: min:\\s-20 trailing negative: impliedDecimals:
    type:\\sN\\s\\} QQQ|DDD severity:\\serror notBelow unique`;
  expect(keys.split(/\s+/).filter((key) => !new RegExp(key).test(texts.join()))).toEqual([]);
});

/** One character for another, which leaves a fixed-width line its length, and may give a count or a sign a new value. */
const slips = fc.array(
  fc.tuple(
    fc.nat(9999).map((place) => place / 1e4),
    fc.constant(1),
    fc.constantFrom(..."0123459AB -+.STM"),
  ),
  { minLength: 1, maxLength: 6 },
);

/** It often leaves the file valid. */
const oneSlip = slips.map((edits) => edits.slice(0, 1));

describe.each(specs.map((spec) => [texts[spec.id.slice(1)], spec]))("%s", (_text, spec) => {
  const documents = fc
    .tuple(fc.integer({ min: 1, max: 16 }), fc.nat())
    .map(([records, seed]) => sampleDocument(spec, { records, seed }));

  test("a sample is read back whole, from its file and from its JSON, and adds up", () =>
    fc.assert(
      fc.asyncProperty(documents, async (document) => {
        expect(await decoder(spec)(await encoder(spec)(document), { strict: true })).toEqual(document);
        expect(jsonReader(spec)(toJson(document))).toEqual(document);
        let thousandths = 0;
        for (const { recordType, amount, items = [], net } of document.records) {
          const inUnits = (figure) => (typeof figure === "object" ? 0 : Math.round(Number(figure ?? 0) * 1000));
          if (recordType === "head") thousandths = 0;
          if (recordType === "tail") expect(inUnits(net)).toBe(thousandths);
          thousandths += (recordType === "m1" ? -1 : 1) * inUnits(amount);
          for (const item of items) thousandths += inUnits(item);
        }
      }),
      RUNS,
    ));

  test("the fast and the careful paths agree, and what they take is written back the same", async () => {
    let writtenBack = 0;
    await fc.assert(
      fc.asyncProperty(
        documents,
        fc.tuple(mutations, slips, mutations, oneSlip, oneSlip, oneSlip),
        async (document, trials) => {
          const sound = await encoder(spec)(document);
          for (const edits of trials) {
            const bytes = mutate(sound, edits);
            const outcome = await outcomeOf(spec, bytes);
            expect(outcome).toEqual(await carefully(() => outcomeOf(spec, bytes)));
            if (!outcome.report.valid) continue;
            const again = await encoder(spec)({ records: outcome.records }).catch((error) => {
              expect(error).toBeInstanceOf(FluxError);
              expect(
                error.diagnostics.filter(({ code, severity }) => severity === "error" && code !== "unwritable"),
              ).toEqual([]);
            });
            if (!again) continue;
            expect((await decoder(spec)(again)).records).toEqual(outcome.records);
            if (!bytes.equals(sound)) writtenBack++;
          }
        },
      ),
      RUNS,
    );
    expect(writtenBack, "no changed file was both read and written").toBeGreaterThan(0);
  });
});
