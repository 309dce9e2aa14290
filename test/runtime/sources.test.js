// With no footer, nothing in the content shows that a file was not read to its end.

import { appendFileSync, createReadStream, truncateSync, utimesSync } from "node:fs";
import { open as openHandle } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { decode, validate } from "gazflux";
import { fromFile, fromFolder } from "gazflux/node";
import { SourceError } from "gazflux/runtime";
import { afterEach, describe, expect, test, vi } from "vitest";
import { folderWith } from "../support/files.js";
import { collect, NOTF_RECORD, notf, zip } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const bare = await generated({ "bare.yaml": table(["type: AN", "type: N, length: 9(9)"]) }, "bare");
const lines = (count) => "meter;123456789\n".repeat(count);
const fileWith = (content) => join(folderWith({ flux: content }), "flux");

describe.each([
  ["plain", Buffer.from(notf())],
  ["zipped", zip([["a.csv", notf()]])],
])("a %s flux", (_, bytes) => {
  const copyInto = (buffer) => {
    new Uint8Array(buffer).set(bytes);
    return buffer;
  };

  test.each([
    ["an ArrayBuffer", () => copyInto(new ArrayBuffer(bytes.length))],
    ["a SharedArrayBuffer", () => copyInto(new SharedArrayBuffer(bytes.length))],
    ["an ArrayBuffer of another realm", () => copyInto(runInNewContext(`new ArrayBuffer(${bytes.length})`))],
    ["a DataView", () => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)],
    ["a Blob", () => new Blob([bytes])],
  ])("as %s, alone or in a stream", async (_kind, chunk) => {
    expect((await decode(chunk())).records).toEqual([NOTF_RECORD]);
    expect((await decode(Readable.from([chunk()]))).records).toEqual([NOTF_RECORD]);
  });

  test("from a file handle's web stream", async () => {
    const handle = await openHandle(fileWith(bytes));
    expect((await decode(handle.readableWebStream())).records).toEqual([NOTF_RECORD]);
    await handle.close();
  });
});

test.each([[{ length: 3 }], [[1, 2]], [7]])("a chunk such as %j throws", async (chunk) => {
  await expect(validate(Readable.from([notf(), chunk]))).rejects.toThrow(/must give bytes or text/);
});

test.each([
  ["cut", (path) => truncateSync(path, 1_000_010), "went from 1600000 to 1000010 bytes"],
  ["added to", (path) => appendFileSync(path, lines(1)), "went from 1600000 to 1600016 bytes"],
  ["rewritten", (path) => utimesSync(path, 1, 1), "was rewritten"],
])("a file that is %s while it is read throws, and gives no cut value", async (_, change, message) => {
  const path = fileWith(lines(100_000));
  const reader = await bare.open(fromFile(path));
  change(path);
  const batches = [];
  await expect(collect(reader.batches(), batches)).rejects.toThrow(`${path}: the file ${message}`);
  expect(new Set(batches.flat().map(({ f2 }) => f2))).toEqual(new Set([123456789]));
  expect(reader.report).toBeNull();
});

test("so does any file that has fewer bytes than it declares", async () => {
  const bytes = Buffer.from(lines(2));
  const file = { size: 99, read: async (offset, length) => bytes.subarray(offset, offset + length), close() {} };
  await expect(bare.validate({ name: "a", open: async () => file })).rejects.toThrow(SourceError);
});

describe.each([
  ["records", (reader) => reader[Symbol.asyncIterator]()],
  ["batches", (reader) => reader.batches()],
  ["entries", (reader) => reader.entries()],
])("%s that are read on", (_, iterate) => {
  test.each([3, 50_000])("after close() throw, with %i records", async (count) => {
    const reader = await bare.open(Readable.from([lines(count)]));
    const iterator = iterate(reader);
    await iterator.next();
    await reader.close();
    await expect(iterator.next()).rejects.toThrow("closed");
    expect(reader.report).toBeNull();
  });

  test("during close() throw", async () => {
    const reader = await bare.open(Readable.from([lines(50), ...lines(500)]));
    const reading = collect(iterate(reader));
    await Promise.all([expect(reading).rejects.toThrow("closed"), reader.close()]);
  });

  test.each(["next", "return"])("after openEach's %s() throw", async (move) => {
    const readers = bare.openEach(zip(["a.csv", "b.csv"].map((name) => [name, lines(50_000)])));
    const iterator = iterate((await readers.next()).value);
    await iterator.next();
    await readers[move]();
    await expect(iterator.next()).rejects.toThrow("next one was opened");
  });
});

describe("without Node's zlib", () => {
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });

  test("a missing DecompressionStream is named", async () => {
    vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    expect((await validate(zip([["a.csv", notf()]]))).valid).toBe(true);
    vi.stubGlobal("DecompressionStream", undefined);
    expect((await validate(zip([["a.csv", notf()]]))).diagnostics).toMatchObject([
      { code: "archive", message: expect.stringContaining("no DecompressionStream") },
    ]);
  });
});

test("a Node stream is read with the settings that its owner gave it", async () => {
  const stream = createReadStream(fileWith(lines(10_000)), { highWaterMark: 1000 });
  expect((await bare.decode(stream)).records).toHaveLength(10_000);
  expect(stream.readableHighWaterMark).toBe(1000);
});

test("a folder gives its files in name order, and each of fromFile and fromFolder points to the other", async () => {
  const folder = folderWith({ "b.csv": notf(), "a/z.csv": "z", ".hidden": "", "__MACOSX/b.csv": "" });
  const sources = fromFolder(folder);
  expect(sources.map(({ name }) => name)).toEqual([join(folder, "a/z.csv"), join(folder, "b.csv")]);
  expect((await decode(sources[1])).records).toHaveLength(1);
  await expect(decode(fromFile(folder))).rejects.toThrow(`${folder}: it is a folder; fromFolder(path) gives its files`);
  expect(() => fromFolder(join(folder, "b.csv"))).toThrow("it is not a folder; fromFile(path)");
});
