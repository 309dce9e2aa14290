import { join } from "node:path";
import { validate } from "gazflux";
import { describe, expect, test, vi } from "vitest";
import { endProgress, startProgress, startSteps } from "../../cli/progress.ts";
import { painterFor } from "../../cli/terminal.ts";
import { groupDiagnostics } from "../../runtime/diagnostics/groups.ts";
import { folderWith } from "../support/files.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { gazflux } from "../support/run.js";
import { table } from "../support/specs.js";

const cwd = folderWith({
  "dates.csv": notf([NOTF_LINE, ...["20240231", "20240431", "20240231"].map((date) => edited(NOTF_LINE, { 5: date }))]),
  "odd.csv": notf([edited(NOTF_LINE, { 2: "<script>\x1b[2J\u202e", 7: "<b>\x1b[31m" })]),
  "rejj.csv": rejj([REJJ_LINE, edited(REJJ_LINE, { 3: "P2G", 29: "2000" }), edited(REJJ_LINE, { 3: "P3G", 14: "x" })]),
});
const output = async (line, env) => (await gazflux(line.split(" "), { cwd, env })).stdout;

test("the text report gives the place, the field, the value, the cause and the fix, once per kind", async () => {
  expect((await output("validate dates.csv")).split("\n")).toEqual([
    "dates.csv:4: error: field 5, Date de perte du PCE: February 2024 has no day 31 [invalid-date]",
    '    found: "20240231"',
    '    3 times in all, also at line 5 ("20240431"), line 6',
    "    fix: write a real date in the guide's layout",
    "dates.csv: invalid (stbg/notf/01-0): 1 record, 3 withheld, 3 errors, 0 warnings",
    "",
  ]);
});

test("a damaged or cut file says so first, and in its status", async () => {
  const lines = Array(50).fill(edited(NOTF_LINE, { 5: "20240231" }));
  const cwd = folderWith({ "a.zip": zip([["a.csv", notf(lines), { crc: 1 }]]), "b.csv": notf(lines).slice(0, -60) });
  const report = async (...args) => (await gazflux(["validate", ...args], { cwd })).stdout;
  expect((await report("a.zip")).split("\n")).toEqual([
    expect.stringMatching(/^a.zip: error: the archive is damaged.*\[archive\]$/),
    expect.stringContaining("fix:"),
    "50 more diagnostics not listed, as the damage may be their cause",
    "a.zip: invalid (stbg/notf/01-0): the archive is damaged",
    "",
  ]);
  expect(await report("b.csv")).toMatch(
    /^[^\n]*\[missing-footer\].*\[invalid-date\].*: the file is cut short; 0 records/s,
  );
  const page = await report("a.zip", "b.csv", "--format", "html");
  expect(page).toMatch(/Invalid<br>damaged archive.*Invalid<br>file cut short/s);
  const codes = [...page.matchAll(/data-code="(.*?)"/g)].map(([, code]) => code);
  expect(codes.slice(0, 3)).toEqual(["archive", "missing-footer", "invalid-date"]);
});

test("a frequent fault hides no rare one, and each is counted in full", async () => {
  const lines = (count, changes) => Array(count).fill(edited(NOTF_LINE, changes));
  const flux = notf([...lines(1500, { 5: "20240231" }), ...lines(30, { 7: "X" }), ...lines(1, { 9: "chf" })]);
  const countsIn = async (source) => {
    const { diagnostics } = await validate(source);
    expect(diagnostics).toHaveLength(1000);
    return groupDiagnostics(diagnostics).map(({ first, count }) => `${first.code} ${count}`);
  };
  expect(await countsIn(flux)).toEqual(["invalid-date 1500", "unknown-code 30", "normalized 1"]);
  const twice = zip(["a.csv", "b.csv"].map((name) => [name, flux]));
  expect(await countsIn(twice)).toEqual(["invalid-date 3000", "unknown-code 60", "normalized 2"]);
});

test("different causes in one field each keep their message", async () => {
  const source = rejj(["x", "-5", "1.5", "y"].map((text) => edited(REJJ_LINE, { 14: text })));
  const groups = groupDiagnostics((await validate(source)).diagnostics);
  expect(groups.map(({ first, count }) => [first.message.replace(/.*: /, ""), count])).toEqual([
    ["not a number", 2],
    ["a sign is not allowed in this field", 1],
    ["a fraction, but the field holds whole numbers", 1],
  ]);
});

test.each(["validate odd.csv --show-personal", "show odd.csv", "validate odd.csv --format html --show-personal"])(
  "%s escapes the file's control characters",
  async (line) => {
    const text = await output(line);
    expect(text).toContain("\\u001b[31m");
    expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  },
);

test("the HTML report names no local path, and has a row for a file that cannot be opened", async () => {
  const paths = ["dates.csv", "missing.zip"].map((name) => join(cwd, name));
  const { status, stdout } = await gazflux(["validate", ...paths, "--format", "html", "--lang", "fr"]);
  expect(status).toBe(2);
  expect(stdout).toMatch(/Autre fichier 1 \(\.zip\).*Illisible.*\(3 occurrences\).*<mark>20240431<\/mark>.*<\/html>/s);
  expect(stdout).not.toContain(cwd);
});

test.each(["validate -", "validate - --format html", "decode -"])(
  "%s masks a personal value, unless asked",
  async (line) => {
    const input = notf([edited(NOTF_LINE, { 2: "Rappeler Mme Exemple au 0199001234" })]);
    const [masked, shown] = await Promise.all(
      [[], ["--show-personal"]].map((flag) => gazflux([...line.split(" "), ...flag], { input })),
    );
    expect(masked.stdout + masked.stderr).not.toMatch(/Mme|0199/);
    expect(shown.stdout + shown.stderr).toContain("Rappeler Mme Exemple au 0199001234");
  },
);

describe("show", () => {
  test("gives labels, units, meanings and faults in place, and no empty field", async () => {
    const text = await output("show rejj.csv", { COLUMNS: "160" });
    expect(text).toMatch(/29 Energie consommée lors de la journée gazière J +1197 kWh\n/);
    expect(text).toMatch(/11 Raison de la relève +71 \(Relève normale\)/);
    expect(text).toMatch(/2000 kWh\n +warning: .*1197/);
    expect(text).toMatch(/Line 5: withheld.*14 Index brut de fin[^\n]* x\n +error: [^\n]*not a number/s);
    expect(text).not.toContain("Commentaire");
  });

  test.each([40, 80])("fits %i columns", async (columns) => {
    const lines = (await output("show rejj.csv", { COLUMNS: String(columns) })).split("\n");
    expect(lines.filter((line) => line.length > columns)).toEqual([]);
  });

  test.each([
    ["--line 4", ["Line 4"]],
    ["--where identifiantPce=P3G", ["Line 5"]],
    ["--where 9=20240310 --where energie=1197", ["Line 3", "Line 5"]],
  ])("%s", async (filter, lines) => {
    expect((await output(`show rejj.csv ${filter}`)).match(/^Line \d+/gm)).toEqual(lines);
  });
});

test.each([
  "decode",
  "frobnicate",
  "validate rejj.csv --allow required",
  "validate rejj.csv --as x",
  "show rejj.csv --where pce=1",
  "sample stbg/notf/01-0 --records -1",
  "validate rejj.csv --lang de",
  "decode rejj.csv --format xlsx",
  "anonymize . --out a.csv",
  "anonymize rejj.csv --out rejj.csv",
])("%s is wrong usage", async (line) => {
  const { status, stdout, stderr } = await gazflux(line.split(" "), { cwd });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).not.toMatch(/^$|\n +at /);
});

test("colour and the progress bar are for a terminal only", () => {
  vi.stubEnv("NO_COLOR", "").stubEnv("TERM", "xterm").useFakeTimers();
  expect([true, false].map((isTTY) => painterFor({ isTTY })("red", "x"))).toEqual(["\x1b[31mx\x1b[39m", "x"]);
  const { isTTY } = process.stderr;
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  for (const terminal of [false, true]) {
    process.stderr.isTTY = terminal;
    const progress = startProgress(100);
    progress.advance?.(25);
    vi.advanceTimersByTime(1000);
    progress.advance?.(25);
    progress.end();
    const [pipe, step] = [startProgress(0), startSteps()];
    vi.advanceTimersByTime(1000);
    pipe.advance?.(3e6);
    step("checking specs", 0.25);
    endProgress();
  }
  const written = write.mock.calls.flat();
  process.stderr.isTTY = isTTY;
  vi.restoreAllMocks().unstubAllEnvs().useRealTimers();
  expect(written.map((text) => text.replace("\r\x1b[K", "").replace(/#+-+/, "bar"))).toEqual([
    "[bar] 50%",
    "",
    "3 MB read",
    "checking specs [bar] 25%",
    "",
  ]);
});

test("a message names the flag where the library's names the option", async () => {
  const cwd = folderWith({ "a.csv": notf().replace("NOTF", "RE6M") });
  for (const command of ["validate", "audit"])
    expect((await gazflux([command, "a.csv"], { cwd })).stdout).toContain("force one with --as ID (");
});

test("--lang fr gives the text report, and the messages of the JSON one, in French", async () => {
  const cwd = folderWith({ "a.csv": notf([edited(NOTF_LINE, { 1: "P".repeat(14) }), "x", "y"]), "b.csv": notf() });
  const validate = async (...args) =>
    (await gazflux(["validate", "a.csv", "b.csv", "--lang", "fr", ...args], { cwd })).stdout;
  expect((await validate()).split("\n")).toEqual([
    "a.csv:3: erreur : champ 1, Identifiant du PDL : 14 caractères, pour 13 au plus [too-long]",
    "    valeur : 14 lettres (masquée ; --show-personal l’affiche)",
    "    remède : raccourcissez la valeur, ou gardez-la avec --allow too-long",
    expect.stringMatching(/^a.csv:4: erreur : 1 champ au lieu de 9 /),
    "    2 occurrences en tout, dont ligne 5",
    expect.stringMatching(/^ {4}remède : /),
    "a.csv : non conforme (stbg/notf/01-0) : 0 enregistrement, 3 lignes rejetées, 3 erreurs, 0 avertissement",
    "b.csv : conforme (stbg/notf/01-0) : 1 enregistrement, 0 erreur, 0 avertissement",
    "2 fichiers : 1 conforme, 1 non conforme",
    "",
  ]);
  expect(JSON.parse(await validate("--format", "json")).files[0].diagnostics[0]).toMatchObject({
    code: "too-long",
    id: "too-long/characters",
    params: { count: 14, most: 13 },
    message: expect.stringContaining("14 caractères"),
  });
});

test("--current does not print the key of a doubt, which may be personal", async () => {
  const yaml = table(["type: AN, personal: true", "type: N, length: 9(3)"], "identity: { key: [f1] }");
  const folder = folderWith({ "spec/t.yaml": yaml, "a.csv": "Exemple;1\nExemple;2\n" });
  const { status, stdout, stderr } = await gazflux("decode a.csv --spec spec --as t --current".split(" "), {
    cwd: folder,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("a.csv:2: error")]);
  expect(stdout + stderr).not.toContain("Exemple");
});
