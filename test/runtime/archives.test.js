import { buffer } from "node:stream/consumers";
import { decode, validate } from "gazflux";
import { sample } from "gazflux/sample";
import { describe, expect, test, vi } from "vitest";
import { NOTF_LINE, notf, zip } from "../support/fluxes.js";

const TEXT = await buffer(sample("gdfd/notf/01-0", { records: 12 }));
const ARCHIVES = [
  ["sizes in its header", zip([["a.csv", TEXT]])],
  ["sizes after its data", await buffer(sample("gdfd/notf/01-0", { records: 12, zip: true }))],
];
const codesOf = async (bytes) => (await validate(bytes)).diagnostics.map(({ code }) => code);

describe.each(["zlib", "web streams"])("through %s", (engine) => {
  const useEngine = () => engine === "zlib" || vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);

  test.each(ARCHIVES)("any one damaged byte of a ZIP with %s is harmless, or is `archive`", async (_, whole) => {
    useEngine();
    const { records } = await decode(TEXT);
    // The first four bytes say that it is a ZIP.
    for (let at = 4; at < whole.length; at++) {
      const damaged = Buffer.from(whole);
      damaged[at] ^= 0xff;
      const report = await validate(damaged);
      const codes = report.diagnostics.map(({ code }) => code);
      if (report.valid) expect((await decode(damaged)).records).toEqual(records);
      else expect([codes.includes("archive"), codes.includes("limit")], `byte ${at}: ${codes}`).toEqual([true, false]);
    }
  });

  test("a false size is still `limit`, and an endless line that damage made is not", async () => {
    useEngine();
    expect(await codesOf(zip([["a.csv", notf(), { size: 100 }]]))).toEqual(["limit"]);
    expect(await codesOf(zip([["a.csv", notf([NOTF_LINE, "x".repeat(70_000)]), { crc: 1 }]]))).toEqual(["archive"]);
  });
});

test("a ZIP that starts with the PK00 marker is read, whether or not its offsets count the marker", async () => {
  const marked = Buffer.concat([Buffer.from("PK00"), zip([["a.csv", notf()]])]);
  expect((await decode(marked)).records).toHaveLength(1);
  const directory = marked.indexOf("PK\x01\x02", 0, "latin1");
  marked.writeUInt32LE(4, directory + 42);
  marked.writeUInt32LE(directory, marked.length - 6);
  expect((await decode(marked)).records).toHaveLength(1);
  expect((await validate(`PK0012\n${notf()}`)).recordCount).toBe(1);
});
