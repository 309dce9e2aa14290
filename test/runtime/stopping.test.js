// However a read or a write ends, it lets go of what it was given.

import { execFileSync } from "node:child_process";
import { open as openHandle } from "node:fs/promises";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as turn } from "node:timers/promises";
import { decode, decodeEach, encode, encodeStream, inForce, open, openEach, validate } from "gazflux";
import { anonymize } from "gazflux/anonymize";
import { audit } from "gazflux/audit";
import { fromFile } from "gazflux/node";
import { parquet, parquetFolder } from "gazflux/parquet";
import { htmlReport } from "gazflux/report";
import { sample } from "gazflux/sample";
import { scanEach } from "gazflux/tools";
import { workbook } from "gazflux/workbook";
import { describe, expect, test } from "vitest";
import { specs } from "../../generated/index.js";
import { readBytes } from "../../runtime/internal.ts";
import { folderWith, readFolder } from "../support/files.js";
import { collect, edited, NOTF_LINE, notf, zip } from "../support/fluxes.js";

const REASON = new Error("no longer wanted");
const LONG = notf(Array(2000).fill(NOTF_LINE));
const START = LONG.slice(0, 5000);

/** A file that knows whether it is open. */
function watchedFile(content = LONG) {
  const file = fromFile(join(folderWith({ flux: content }), "flux"));
  const watched = {
    name: file.name,
    isOpen: false,
    async open() {
      const opened = await file.open();
      watched.isOpen = true;
      return { ...opened, close: () => opened.close().then(() => Object.assign(watched, { isOpen: false })) };
    },
  };
  return watched;
}

/** Each gives the start of a flux, and then nothing. */
const STALLED = {
  "a Node stream"() {
    const stream = new PassThrough();
    stream.write(START);
    return [stream, () => stream.destroyed];
  },
  "a web stream"() {
    let isCancelled = false;
    const cancel = () => {
      isCancelled = true;
    };
    return [new ReadableStream({ start: (stream) => stream.enqueue(START), cancel }), () => isCancelled];
  },
  "an iterator"() {
    let isReturned = false;
    const chunks = [START];
    const iterator = {
      next: () => (chunks.length > 0 ? Promise.resolve({ value: chunks.pop() }) : new Promise(() => {})),
      async return() {
        isReturned = true;
        return { done: true };
      },
    };
    return [{ [Symbol.asyncIterator]: () => iterator }, () => isReturned];
  },
};

const READERS = {
  decode,
  validate,
  anonymize,
  htmlReport,
  open: async (source, options) => collect(await open(source, options)),
  decodeEach: (source, options) => collect(decodeEach(source, options)),
  inForce: (source, options) => inForce([source], options),
  workbook: (source, options) => collect(workbook(source, options)),
  parquet: (source, options) => collect(parquet(source, options)),
  parquetFolder: (source, options) => parquetFolder(source, folderWith(), options),
};

test.each([Symbol.asyncIterator, "batches", "entries"])(
  "ending %s before its first item closes the file",
  async (way) => {
    const file = watchedFile();
    await (await open(file))[way]().return();
    expect(file.isOpen).toBe(false);
  },
);

test("so does a pipeline whose signal is already aborted, even through the encoder", async () => {
  const document = await decode(notf());
  for (const through of [(reader) => reader, (records) => encodeStream({ ...document, records })]) {
    const file = watchedFile();
    const sink = new Writable({ objectMode: true, write: (_item, _encoding, done) => done() });
    const source = Readable.from(through(await open(file)));
    await expect(pipeline(source, sink, { signal: AbortSignal.abort() })).rejects.toThrow("aborted");
    await expect.poll(() => file.isOpen).toBe(false);
  }
});

describe.each(Object.entries(STALLED))("%s", (_, stalled) => {
  test("is released by a generator that is ended before its first item", async () => {
    for (const start of [openEach, decodeEach, workbook, parquet, readBytes, (source) => scanEach(specs, source)]) {
      const [stream, isReleased] = stalled();
      await start(stream).return();
      expect(isReleased(), start.name).toBe(true);
    }
  });

  test.each([{ as: "nope" }, { encoding: "nope" }, { lang: "xx" }])("is released after %j", async (options) => {
    for (const [name, read] of Object.entries(READERS).filter(([other]) => other !== "anonymize")) {
      const [stream, isReleased] = stalled();
      await expect(read(stream, options), name).rejects.toThrow(/nope|xx/);
      expect(isReleased(), name).toBe(true);
    }
  });

  test.each([open, async (source) => (await openEach(source).next()).value])(
    "that has stalled does not hold up close(), and the loop then throws (%#)",
    async (start) => {
      const [stream, isReleased] = stalled();
      const reader = await start(stream);
      const loop = expect(collect(reader)).rejects.toThrow("closed");
      await turn();
      await reader.close();
      expect(isReleased()).toBe(true);
      await loop;
    },
  );

  test.each(Object.entries(READERS))("is released by an abort of %s, before or while it waits", async (_, read) => {
    for (const isEarly of [true, false]) {
      const [stream, isReleased] = stalled();
      const controller = new AbortController();
      if (isEarly) controller.abort(REASON);
      else setTimeout(() => controller.abort(REASON), 10);
      await expect(read(stream, { signal: controller.signal })).rejects.toBe(REASON);
      expect(isReleased()).toBe(true);
    }
  });
});

test.each([
  ["plain", LONG],
  ["zipped", zip([["a.csv", LONG]])],
])("an abort closes a %s file at once, and no record follows it", async (_, content) => {
  const file = watchedFile(content);
  const controller = new AbortController();
  const records = (await open(file, { signal: controller.signal }))[Symbol.asyncIterator]();
  await records.next();
  controller.abort(REASON);
  await expect.poll(() => file.isOpen).toBe(false);
  await expect(records.next()).rejects.toBe(REASON);
});

test("an abort does not wait for a named pipe", async () => {
  const path = join(folderWith(), "pipe");
  execFileSync("mkfifo", [path]);
  const writer = await openHandle(path, "r+");
  await writer.write(START);
  await expect(decode(fromFile(path), { signal: AbortSignal.timeout(30) })).rejects.toThrow("timeout");
  await writer.close();
});

test("the streams that a failed run did not reach are released too", async () => {
  const [stream, isReleased] = STALLED["a Node stream"]();
  await expect(inForce(["no flux", stream])).rejects.toThrow("unknown-flux");
  expect(isReleased()).toBe(true);
});

test("an abort stops a write, and releases records that have stalled", async () => {
  const document = await decode(notf());
  const records = new PassThrough({ objectMode: true });
  records.write(document.records[0]);
  const signal = AbortSignal.timeout(10);
  await expect(collect(encodeStream({ ...document, records }, { signal, zip: true }))).rejects.toThrow("timeout");
  expect(records.destroyed).toBe(true);
  await expect(encode(document, { signal })).rejects.toBe(signal.reason);
  await expect(collect(sample("gdfd/notf/01-0", { signal }))).rejects.toBe(signal.reason);
});

test("an aborted audit rejects, and an aborted conversion leaves no file", async () => {
  const received = folderWith({ "a.csv": LONG });
  const tables = folderWith();
  for (const run of [(options) => audit(received, options), (options) => parquetFolder(received, tables, options)]) {
    const controller = new AbortController();
    await expect(run({ signal: controller.signal, onRead: () => controller.abort(REASON) })).rejects.toBe(REASON);
  }
  expect(readFolder(tables)).toEqual({});
});

test("records that are asked for all at once come in order, and end once", async () => {
  const lines = Array.from({ length: 3000 }, (_, index) => edited(NOTF_LINE, { 4: `P${index}` }));
  const records = (await open(Readable.from(Buffer.from(notf(lines)))))[Symbol.asyncIterator]();
  const results = await Promise.all(Array.from({ length: 3002 }, () => records.next()));
  expect(results.map(({ value }) => value?.identifiantPce)).toEqual([
    ...lines.map((_, index) => `P${index}`),
    undefined,
    undefined,
  ]);
});
