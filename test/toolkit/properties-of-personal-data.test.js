// Whatever happens to a line, what its personal fields held is in nothing that says it hides them.

import { buffer } from "node:stream/consumers";
import { inspect } from "node:util";
import fc from "fast-check";
import { decode, specs, validate } from "gazflux";
import { anonymize } from "gazflux/anonymize";
import { htmlReport } from "gazflux/report";
import { sample } from "gazflux/sample";
import { expect, test } from "vitest";
import { formatReport } from "../../cli/formats/text-report.js";
import { zip } from "../support/fluxes.js";

/** Made up. A piece of one counts as a leak too. */
const VALUES = [
  "Zorglub",
  "ZORGLUB",
  "Mme Zorglub",
  "zorglub@example.com",
  "3 rue Zorglub",
  "Zorg",
  "+33199005152",
  "01 99 00 51 52",
  "Zorg 199005152",
  // Short names. The last two are one letter from a code.
  "Yu",
  "Ng",
  "REY",
  "JOY",
];
const LONG = /zorg|glub|99 ?00 ?51 ?52/i;
const SHORT = /\b(Yu|Ng|REY|JOY)\b/g;

const place = fc.nat(999);
const mishap = fc.oneof(
  fc.tuple(place, place).map(([a, b]) => (cells, personal) => {
    const [from, to] = [personal[a % personal.length], b % cells.length];
    return cells.with(from, cells[to]).with(to, cells[from]);
  }),
  // One field is lost and an empty one gained, so those between them shift.
  fc.tuple(place, place).map(
    ([a, b]) =>
      (cells) =>
        cells.toSpliced(a % cells.length, 1).toSpliced(b % cells.length, 0, ""),
  ),
  place.map((a) => (cells) => [...cells.toSpliced(a % cells.length, 1), ""]),
  place.map((a) => (cells) => [cells.join(";").slice(0, a % cells.join(";").length)]),
  place.map((a) => (cells) => [cells.join(";").slice(a % cells.join(";").length)]),
  place.map((a) => (cells) => cells.with(a % cells.length, `\r\n${cells[a % cells.length]}`)),
);

async function reportsOn(source) {
  const report = await validate(source, { maxDiagnostics: 100_000 });
  return {
    messages: JSON.stringify(report, null, 1),
    thrown: inspect(
      await decode(source).then(
        () => "",
        (error) => error,
      ),
      { depth: 9 },
    ),
    text: formatReport("flux", report, (_, text) => text),
    html: await htmlReport(source, { maxDiagnostics: 100_000 }),
  };
}

const leaksIn = (texts) =>
  Object.entries(texts).flatMap(([name, text]) =>
    text.split("\n").flatMap((line) => (LONG.test(line) || line.match(SHORT) ? `${name}: ${line}` : [])),
  );

/** A flux whose personal fields are all filled. `change` is given each line's cells, and the places of those fields. */
async function fluxOf({ id, body }, records, change) {
  const lines = String(await buffer(sample(id, { records }))).split("\r\n");
  const personal = body.fields.flatMap((field, index) => (field.personal ? index : []));
  const changed = lines.slice(2, -2).map((line, number) => {
    const cells = line.split(";");
    for (const index of personal) {
      const fitting = VALUES.filter(({ length }) => length <= (body.fields[index].size ?? 99));
      cells[index] = fitting[(number + index) % fitting.length];
    }
    return change(cells, personal, number).join(";");
  });
  return [...lines.slice(0, 2), ...changed, ...lines.slice(-2)].join("\r\n");
}

test.each(specs.map((spec) => [spec.id, spec]))("no swap, shift or cut of a line of %s shows one", async (_, spec) => {
  const mishaps = fc.sample(fc.noBias(mishap), { seed: 27, numRuns: 400 });
  // The first line is whole, as it decides the file's width.
  const flux = await fluxOf(spec, mishaps.length, (cells, personal, number) =>
    number === 0 ? cells : mishaps[number](cells, personal),
  );
  expect(await htmlReport(flux, { showPersonal: true })).toMatch(LONG);
  const anonymized = await Promise.all(
    ["made up", "another"].map(async (key) => String(Buffer.from((await anonymize(flux, { key })).bytes))),
  );
  expect(leaksIn(await reportsOn(flux))).toEqual([]);
  for (const text of anonymized) expect(text).not.toMatch(LONG);
  // A made-up word can be a short name by chance, but hardly in that name's own place under two keys.
  const stayed = [...flux.matchAll(SHORT)].filter(({ 0: name, index }) =>
    anonymized.every((text) => text.startsWith(name, index)),
  );
  expect(stayed.map(({ index }) => flux.slice(index - 40, index + 10))).toEqual([]);
});

test("nor does a damaged ZIP", async () => {
  const spec = specs.find(({ id }) => id === "stbg/sdem/01-0");
  const whole = zip([["a.csv", await fluxOf(spec, 10, (cells) => cells)]]);
  for (let at = 100; at < whole.length; at += 37)
    expect(leaksIn(await reportsOn(whole.map((byte, index) => (index === at ? byte ^ 4 : byte))))).toEqual([]);
});
