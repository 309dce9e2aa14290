// The fast path's shortcuts, on the bytes that could mislead them.

import { createReadStream } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { decode } from "gazflux";
import { expect, test, vi } from "vitest";
import { anyDigitsOf } from "../../generator/emit/any-digits.ts";
import { DelimitedCursor } from "../../runtime/delimited/delimited-cursor.ts";
import { folderWith } from "../support/files.js";
import { NOTF_LINE, NOTF_RECORD, notf } from "../support/fluxes.js";
import { carefully, effort, outcomeOf } from "../support/properties.js";
import { generated, table } from "../support/specs.js";

const [MANDATORY, OPTIONAL] = ["O", "N"].map((flag) => `type: AN, length: X(300), mandatory: ${flag}`);
const { specs } = await generated({
  "digits.yaml": table([MANDATORY, `${MANDATORY}, pattern: Six`], "patterns:\n  Six: { regex: '\\d{6}' }"),
  "texts.yaml": table([OPTIONAL, OPTIONAL, MANDATORY, OPTIONAL, OPTIONAL]),
});
const [digits, texts] = specs;

/** After a first line, which is always read carefully. */
function agree(spec, first, lines) {
  return fc.assert(
    fc.asyncProperty(fc.array(lines, { minLength: 1, maxLength: 4 }), async (rest) => {
      const bytes = Buffer.from([first, ...rest, ""].join("\r\n"), "latin1");
      expect(await outcomeOf(spec, bytes)).toEqual(await carefully(() => outcomeOf(spec, bytes)));
    }),
    { numRuns: 300 * effort },
  );
}

const inUtf8 = (text) => Buffer.from(text).toString("latin1");

test("any bytes in a text, and any run of empty fields, are read as the careful reader reads them", () => {
  const piece = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom("a", "bcd", "efghijklm", "~", "n".repeat(113)) },
    { weight: 4, arbitrary: fc.constantFrom(..."éÿ°¡œ’€\u07ff\u0800\u2fff😀\u00a0\u202f\u0085\ufffd").map(inUtf8) },
    fc.constantFrom(...' \t\x1f\x7f\x80\x92\xa4\xbf\xc0\xc1\xc2\xc3\xe0\xe2\xe9\xfe\xff"', "\xe2\x80", "\xc1\xbf"),
  );
  const cell = fc.oneof(fc.constant(""), fc.string({ unit: piece, maxLength: 5 }));
  const cells = fc.oneof(fc.array(cell, { minLength: 5, maxLength: 5 }), fc.array(cell, { maxLength: 7 }));
  return agree(
    texts,
    ";;a;;",
    cells.map((line) => line.join(";")),
  );
});

test("a text of every length, with the accents and punctuation of French, stays on the fast path", async () => {
  const written = Array.from({ length: 150 }, (_, length) =>
    "é’œ-Àç°€abcdefghijklmnopqrs".repeat(6).slice(0, length + 1),
  );
  const verdicts = vi.spyOn(DelimitedCursor.prototype, "succeeded");
  const { records } = await outcomeOf(texts, Buffer.from(written.map((text) => `;;${text};;\r\n`).join("")));
  const taken = verdicts.mock.results.filter(({ value }) => value).length;
  verdicts.mockRestore();
  expect([records.map(({ f3 }) => f3), taken]).toEqual([written, 149]);
});

test("only digits are spared a pattern", () => {
  expect(digits.body.fields[1].pattern.anyDigits).toBe(6);
  const unit = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(..."0159") },
    fc.constantFrom(..."/:a\xb0\xb9\xe9\xff"),
  );
  return agree(
    digits,
    "a;123456",
    fc.string({ unit, minLength: 5, maxLength: 7 }).map((text) => `a;${text}`),
  );
});

test.each([
  ["GI\\d{6}|\\d{14}", 14],
  ["[0-9A-Z]{2,5}", 5],
  ["[^a-z]{3}", 3],
  ["A\\d{9}", undefined],
  ["0\\d{9}", undefined],
  ["[0-8]{4}", undefined],
  ["[^1-9]{4}", undefined],
  ["[\\x30a]{4}", undefined],
  ["(?!9)\\d{4}", undefined],
  ["(\\d)\\1", undefined],
])("%s takes any digits of length %s", (source, length) => {
  expect(anyDigitsOf(`^(?:${source})$`)).toBe(length);
});

test("a file stream is read whole, whether or not it is open yet, and with what was put back in it", async () => {
  const text = notf(Array(6000).fill(NOTF_LINE));
  const path = join(folderWith({ "a.csv": text }), "a.csv");
  const opened = createReadStream(path);
  await new Promise((done) => opened.once("ready", done));
  const refilled = createReadStream(path, { start: 300_000 });
  refilled.unshift(Buffer.from(text.slice(0, 300_000)));
  const streams = [opened, refilled, createReadStream(path), createReadStream(path, "utf8")];
  for (const { records } of await Promise.all(streams.map((stream) => decode(stream))))
    expect([records.length, records.at(-1)]).toEqual([6000, NOTF_RECORD]);
  await expect(decode(createReadStream(`${path}.missing`))).rejects.toThrow("ENOENT");
});
