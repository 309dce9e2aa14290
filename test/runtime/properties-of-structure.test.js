// The properties of record types, groups and totals, on generated specs, against a plain model of each.

import fc from "fast-check";
import { decoder, encoder } from "gazflux/runtime";
import { sampleDocument } from "gazflux/sample";
import { describe, expect, test } from "vitest";
import { mutate, mutations } from "../support/arbitraries.js";
import { carefully, effort, outcomeOf, seed } from "../support/properties.js";
import { structuredSpecTexts } from "../support/spec-arbitraries.js";
import { generated } from "../support/specs.js";

const texts = fc.sample(structuredSpecTexts, { seed, numRuns: 12 * Math.min(effort, 3) });
const { specs } = await generated(Object.fromEntries(texts.map((text, index) => [`s${index}.yaml`, text])));
const RUNS = { numRuns: 15 * Math.ceil(effort / 2) };

/** In thousandths, which is as fine as the specs go. */
function exactly(figure) {
  if (typeof figure === "string") return BigInt(figure.padEnd(figure.indexOf(".") + 4, "0").replace(".", ""));
  return typeof figure === "bigint" ? figure * 1000n : BigInt((figure ?? 0).toFixed(3).replace(".", ""));
}

function expectedTotal({ field, sum, count, when, lastDigits }, holder, group) {
  const kept = group.filter((record) => !when || when.side.includes(record.side));
  const terms = kept.map(({ recordType, amount }) =>
    sum ? sum.includes(`${recordType}.amount`) && amount : count.includes(recordType) && 1,
  );
  const whole = terms.reduce((total, term) => total + exactly(term || 0), 0n);
  const { decimals = 0 } = holder.fields.find(({ name }) => name === field).numeric;
  return lastDigits ? whole % 10n ** BigInt(lastDigits + 3 - decimals) : whole;
}

describe.each(specs.map((spec) => [texts[spec.id.slice(1)], spec]))("%s", (_text, spec) => {
  const typeOf = (name) => spec.recordTypes.find(({ recordType }) => recordType === name);
  const outerOf = (name) => typeOf(name).closes ?? typeOf(name).parents?.[0];
  const isIn = (name, group) => outerOf(name) !== undefined && (outerOf(name) === group || isIn(outerOf(name), group));
  const documents = fc
    .tuple(fc.integer({ min: 1, max: 40 }), fc.nat())
    .map(([records, seed]) => sampleDocument(spec, { records, seed }));

  /** The index of the record that opens the group in which this one stands, or -1. */
  function openerOf(names, index) {
    const outer = outerOf(names[index]);
    const found = names.findLastIndex(
      (name, at) => at < index && (!isIn(name, outer) || typeOf(name).closes === outer),
    );
    return names[found] === outer ? found : -1;
  }

  function expectRightTotals({ records, footer }) {
    const names = records.map(({ recordType }) => recordType);
    const groups = records.map((record, index) => [
      typeOf(names[index]),
      record,
      records.slice(openerOf(names, index), index + 1),
    ]);
    for (const [holder, values, group] of [...groups, [spec.footer, footer, records]])
      for (const total of holder?.totals ?? [])
        expect(exactly(values[total.field])).toBe(expectedTotal(total, holder, group));
  }

  test("a sample has its totals right, and is read back whole", () =>
    fc.assert(
      fc.asyncProperty(documents, async (document) => {
        expectRightTotals(document);
        const bytes = await encoder(spec)(document);
        expect(await decoder(spec)(bytes)).toEqual(document);
      }),
      RUNS,
    ));

  test("the fast and the careful paths agree", () =>
    fc.assert(
      fc.asyncProperty(documents, mutations, async (document, edits) => {
        const bytes = mutate(await encoder(spec)(document), edits);
        expect(await outcomeOf(spec, bytes)).toEqual(await carefully(() => outcomeOf(spec, bytes)));
      }),
      RUNS,
    ));

  const edits = fc.array(fc.tuple(fc.constantFrom("drop", "repeat", "spoil", "untag", "join"), fc.nat()), {
    minLength: 1,
    maxLength: 2,
  });

  test("whatever befalls its lines, no record gets another's parent, and no wrong total passes", () =>
    fc.assert(
      fc.asyncProperty(documents, edits, async (document, chosen) => {
        const written = Buffer.from(await encoder(spec)(document))
          .toString("latin1")
          .split("\r\n");
        const lines = document.records.map(({ recordType }, index) => ({ recordType, text: written[index] }));
        for (const [edit, place] of chosen) {
          const index = place % lines.length;
          const { text } = lines[index] ?? {};
          if (edit === "drop") lines.splice(index, 1);
          else if (edit === "join" && index > 0) lines[index] = { ...lines[index], isJoined: true };
          else if (edit === "repeat" && text) lines.splice(index, 0, lines[index]);
          else if (text)
            lines[index] = {
              ...lines[index],
              text: edit === "untag" ? `?${text.slice(1)}` : `${text}${spec.dialect.separator.repeat(2)}?`,
            };
        }
        const body = lines.map(({ text, isJoined }, index) => (isJoined || index === 0 ? "" : "\r\n") + text).join("");
        const file = [body, ...written.slice(document.records.length)].join("\r\n");
        const outcome = await outcomeOf(spec, Buffer.from(file, "latin1"));
        const names = lines.map(({ recordType }) => recordType);
        const starts = [...lines.keys()].filter((index) => index === 0 || !lines[index].isJoined);
        // A file that is one line is cut into records again.
        fc.pre(starts.length > 1 || lines.length <= 1);
        // A group's end that is unreadable, and then a start that is lost, look like one stray line. The file fails.
        const isUnknown = outcome.report.diagnostics.some(({ code }) => code === "unknown-record");
        fc.pre(!(isUnknown && chosen.some(([edit]) => edit === "drop")));
        for (const [index, line] of outcome.lines.entries()) {
          const own = starts[line - 1];
          const opener = outerOf(names[own]) && starts.indexOf(openerOf(names, own)) + 1;
          const parent = outcome.parents[index].at(-1);
          expect(parent && outcome.lines[outcome.records.indexOf(parent)]).toBe(opener);
        }
        if (outcome.report.valid) expectRightTotals({ records: outcome.records, footer: outcome.footer?.value });
      }),
      RUNS,
    ));
});
