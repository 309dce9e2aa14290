import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { audit } from "gazflux/audit";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { edited, NOTF_LINE, notf, rejj, zip } from "../support/fluxes.js";
import { gazflux } from "../support/run.js";

const day = (sequence, lines = [], header = {}) =>
  notf(lines, { sequence, day: `202501${String(sequence).padStart(2, "0")}`, ...header });
const zipped = (text) => zip([[text.split(";")[1], text]]);
const status = (code, changes) => [edited(NOTF_LINE, { 7: code, ...changes })];

async function findings(files, today = "2025-01-31") {
  const result = await audit(typeof files === "string" ? files : folderWith(files), { today });
  return result.findings.map((finding) => ({ ...finding, files: finding.files.map((file) => basename(file)) }));
}

test("a month with one file missing, one repeated and one cut short", async () => {
  const month = Object.fromEntries(
    Array.from({ length: 30 }, (_, index) => [`${99 - index}.zip`, zipped(day(index + 1))]),
  );
  Reflect.deleteProperty(month, "90.zip");
  const files = {
    ...month,
    "again/copy.zip": month["80.zip"],
    "75.zip": month["75.zip"].subarray(0, 150),
    "notes.txt": "hello",
  };
  expect(await findings(files)).toMatchObject([
    { code: "invalid-file", files: ["75.zip"] },
    { code: "duplicate", files: ["80.zip", "copy.zip"], message: expect.stringMatching(/number 20 .* same content/) },
    // The file before the gap is of January 9, and this flux stays for two months.
    {
      code: "sequence-gap",
      severity: "warning",
      files: ["91.zip", "89.zip"],
      message: expect.stringMatching(/number 10 is missing.*until 2025-03-09$/),
    },
  ]);
});

test.each([
  ["a ZIP beside its own CSV", { "a.zip": zipped(day(1)), "a.csv": day(1) }],
  ["a renamed ZIP beside its entry", { "a.zip": zipped(day(1)), [day(1).split(";")[1]]: day(1) }],
  ["the files of one flux", { "a.csv": day(1), "b.csv": day(1, [], { part: 2 }) }],
  [
    "other contracts and fluxes",
    { "a.csv": day(1), "b.csv": day(5, [], { contract: "STBGXXXX02" }), "c.csv": rejj([], { sequence: 9 }) },
  ],
  ["a counter that starts again", { "a.csv": day(1, [], { sequence: 999999 }), "b.csv": day(2, [], { sequence: 1 }) }],
  [
    "a step skipped, a status repeated",
    { "z.csv": day(1, status("CREE")), "y.csv": day(2, status("CREE")), "x.csv": day(3, status("CLOTURE")) },
  ],
  [
    "another notification for one PCE",
    { "a.csv": day(1, status("ANNULE")), "b.csv": day(2, status("CREE", { 6: "20240401" })) },
  ],
])("no finding for %s", async (_, files) => {
  expect(await findings(files)).toEqual([]);
});

test.each([
  ["duplicate", /different content/, { "a.zip": zipped(day(1)), "a.csv": day(1, [NOTF_LINE]) }],
  ["sequence-gap", /numbers 2 to 4 are missing \(3 files\)/, { "a.csv": day(1), "b.csv": day(5) }],
  ["sequence-gap", /lacks file 2/, { "a.csv": day(1), "b.csv": day(1, [], { part: 3 }) }],
  [
    "lifecycle",
    /P1000000G.*from CLOTURE to ANNULE \(line 3\)/,
    { "z.csv": day(1, status("CLOTURE")), "a.csv": day(2, status("ANNULE")) },
  ],
  ["invalid-file", /missing-footer/, { "a.csv": day(1), "b.csv": day(2).slice(0, -25), "c.csv": day(3) }],
])("%s: %s", async (code, message, files) => {
  expect(await findings(files)).toMatchObject([{ code, message: expect.stringMatching(message) }]);
});

test("a gap past the retention says so", async () => {
  const files = { "a.csv": rejj([], { sequence: 1 }), "b.csv": rejj([], { sequence: 3 }) };
  expect((await findings(files, "2025-03-01"))[0].message).toMatch(/until 2025-02-16 and may be gone/);
});

test("one unreadable file does not stop the others", async () => {
  const folder = folderWith({ "b.csv": day(1), "c.csv": day(3) });
  symlinkSync("nowhere", join(folder, "a.csv"));
  expect((await findings(folder)).map(({ code }) => code)).toEqual(["invalid-file", "sequence-gap"]);
});

test("the command fails on a gap only with --strict", async () => {
  const folder = folderWith({ "a.csv": day(1), "b.csv": day(3) });
  const { status: exit, stdout } = await gazflux(["audit", folder, "--format", "json"]);
  expect([exit, JSON.parse(stdout).findings[0].code]).toEqual([0, "sequence-gap"]);
  expect((await gazflux(["audit", folder, "--strict"])).status).toBe(1);
  expect((await gazflux(["audit", join(folder, "nowhere")])).status).toBe(2);
});

test("an invalid file with a valid copy beside it is only a warning", async () => {
  const whole = zipped(day(1));
  const name = day(1).split(";")[1].replace("CSV", "ZIP");
  const files = {
    [name]: whole.subarray(0, 100),
    "again.zip": whole,
    "b.csv": day(2, ["x"]),
    "c.csv": day(2),
    "d.csv": day(3, ["x"]),
  };
  expect(await findings(files)).toMatchObject([
    {
      severity: "warning",
      code: "invalid-file",
      files: [name],
      message: expect.stringContaining("again.zip is a valid copy"),
    },
    { severity: "warning", code: "invalid-file", files: ["b.csv"] },
    { severity: "error", code: "invalid-file", files: ["d.csv"] },
  ]);
});

test("since leaves out what is old, but not what an old file shows of a new one", async () => {
  const folder = folderWith({
    "a.csv": day(1, ["x"]),
    "b.csv": day(3, status("CLOTURE")),
    "b2.csv": day(3, status("CLOTURE")),
    "c.csv": day(5, status("CREE")),
  });
  const { fileCount, findings } = await audit(folder, { since: "2025-01-05" });
  expect([fileCount, findings.map(({ code }) => code)]).toEqual([1, ["sequence-gap", "lifecycle"]]);
  await expect(audit(folder, { since: "yesterday" })).rejects.toThrow("since must be a day");
});

test("a feed that stopped, whatever since is, and an empty folder", async () => {
  const folder = folderWith({
    "a.csv": day(2),
    "b.csv": rejj([], { day: "20250227" }),
    "c.csv": notf([], { sequence: 3, day: "20520101" }),
  });
  const silences = async (paths, maxSilence) =>
    (await audit(paths, { today: "2025-02-28", since: "2025-02-21", maxSilence })).findings;
  expect(await silences(folder, 57)).toEqual([]);
  expect(await silences(folder, 56)).toMatchObject([
    {
      severity: "error",
      code: "silent-feed",
      message: expect.stringMatching(/^NOTF from STBG .* 57 days, since 2025-01-02/),
    },
  ]);
  const empty = folderWith({ "notes.txt": "hello" });
  expect(await silences([folder, empty], 57)).toMatchObject([{ code: "silent-feed", files: [empty] }]);
  expect(await silences(empty)).toEqual([]);
});

test("the command's flags for a daily job", async () => {
  const folder = folderWith({ "a.csv": day(1, ["x"]), "b.csv": day(2, status("CREE", { 1: "P".repeat(14) })) });
  const codes = async (flags) =>
    JSON.parse((await gazflux(["audit", folder, "--format", "json", ...flags.split(" ")])).stdout).findings.map(
      ({ code }) => code,
    );
  expect(await codes("--since 2025-01-02 --max-silence 3 --today 2025-01-05")).toEqual(["invalid-file"]);
  expect(await codes("--since 2025-01-02 --max-silence 3 --today 2025-01-06 --allow too-long")).toEqual([
    "silent-feed",
  ]);
});
