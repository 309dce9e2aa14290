import { once } from "node:events";
import { createWriteStream, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { sample } from "gazflux/sample";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { folderWith, root } from "../support/files.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { gazflux, start } from "../support/run.js";
import { sheetsOf } from "../support/workbooks.js";

const FAULTY_LINE = edited(NOTF_LINE, { 4: "P2G", 5: "20240231" });
const requests = [];
let server;
let browser;
let page;
let origin;

beforeAll(async () => {
  server = start(process.execPath, ["--import", "tsx", "examples/browser/serve.ts", "0"], { cwd: root });
  origin = String((await once(server.stdout, "data"))[0]).trim();
  browser = await launchBrowser();
  page = await browser.newPage({ locale: "en-GB" });
  page.context().on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await page.goto(origin);
});

afterAll(async () => {
  await browser?.close();
  server?.kill();
});

function settled() {
  return page.getByText("Reading…").first().waitFor({ state: "detached", timeout: 100_000 });
}

/** As from a file manager: the browser gets paths on disk. */
async function dropPaths(files) {
  const session = await page.context().newCDPSession(page);
  await page.evaluate(() => {
    document.querySelector("#status").textContent = "Reading…";
  });
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 40, y: 40, data });
  await settled();
}

async function drop(files) {
  const folder = folderWith(files);
  await dropPaths(Object.keys(files).map((name) => join(folder, name)));
  return folder;
}

function rewrite(path, content) {
  writeFileSync(path, content);
  utimesSync(path, 0, Date.now() / 1000 + 60);
}

const status = () => page.locator("#status").evaluate(({ textContent, className }) => [className, textContent]);
const rowsOf = (section) =>
  page
    .locator(`${section} tbody tr:visible`)
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
const keys = async () => (await rowsOf("#records")).map(([key]) => key);

async function searchFor(text) {
  await page.fill("#search", text);
  await settled();
  return (await rowsOf("#records")).map(([, line]) => Number.parseInt(line, 10));
}

async function download(button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test("a dropped ZIP shows its flux, its faults with their remedy, and all its lines, as text", async () => {
  const lines = [NOTF_LINE, edited(NOTF_LINE, { 2: "<img src=x> \x80" }), FAULTY_LINE];
  await drop({ "a.zip": zip([["a.csv", Buffer.from(notf(lines), "latin1")]]) });
  expect(await status()).toEqual(["error", expect.stringContaining("a.zip is invalid; records: 2, withheld: 1")]);
  expect((await rowsOf("#fluxes"))[0].slice(2, 6)).toEqual([
    "Notifications de perte de PCE (Réseau GDS)",
    "2025-01-02 06:30",
    "STBGXXXX01",
    "1",
  ]);
  expect(await page.textContent("#faults")).toMatch(/February 2024 has no day 31write a real date/);
  expect(await page.textContent("#records")).toMatch(/<img src=x> €.*CREE \(Créée\).*P2G5 \(withheld\)/);
  expect(await page.locator("#records .faulty").allTextContents()).toEqual(["20240231"]);
  expect(await page.locator("img").count()).toBe(0);
});

describe("the verdict", () => {
  test("is that of a faulty file chosen under the name of a valid one", async () => {
    const path = join(folderWith({ "a.csv": notf() }), "a.csv");
    await page.setInputFiles("#file", path);
    await page.getByText("a.csv is valid").waitFor();
    // A browser fires no event when the choice is the one that it already holds.
    expect(await page.inputValue("#file")).toBe("");
    rewrite(path, notf([FAULTY_LINE]));
    await page.setInputFiles("#file", path);
    await page.getByText("a.csv is invalid").waitFor();
  });

  test("covers every dropped file", async () => {
    await drop({ "a.csv": notf(), "b.csv": notf([FAULTY_LINE]), "c.csv": rejj([edited(REJJ_LINE, { 29: "2000" })]) });
    expect(await status()).toEqual(["error", "3 fluxes: 1 valid; 1 valid, with warnings; 1 invalid"]);
    expect(await keys()).toEqual(["P1000000G", "P2G", "P1G"]);
  });

  test("covers a dropped folder, with its subfolders", async () => {
    const many = Object.fromEntries(Array.from({ length: 120 }, (_, index) => [`in/${index}.csv`, notf()]));
    const folder = folderWith({
      ...many,
      "in/old/b.csv": notf([FAULTY_LINE]),
      "in/.hidden.csv": "",
      "in/notes.md": "Notes",
    });
    await dropPaths([join(folder, "in")]);
    expect(await status()).toEqual(["error", "121 fluxes: 120 valid; 1 invalid"]);
    expect((await rowsOf("#fluxes")).slice(-2).map((row) => row.slice(0, 2))).toEqual([
      ["in/notes.md", "left aside"],
      ["in/old/b.csv", "invalid"],
    ]);
    await dropPaths([folderWith()]);
    expect(await status()).toEqual(["error", "No flux was found there."]);
  });

  test.each([
    ["a.csv", () => page.fill("#search", "P1")],
    ["a.zip", () => page.fill("#search", "P1")],
    ["a.csv", () => page.click("#workbook")],
    ["a.csv", () => page.click("#report")],
  ])("is withdrawn once %s has changed on disk (%#)", async (name, act) => {
    const folder = await drop({ [name]: name === "a.zip" ? zip([["a.csv", notf()]]) : notf() });
    rewrite(join(folder, name), notf([FAULTY_LINE]));
    await act();
    await page.getByText(`${name} has changed on disk`).waitFor();
    expect([(await status())[0], await page.locator("section:visible").count()]).toEqual(["error", 0]);
  });
});

test.each([
  [{ crc: 1 }, "CRC", "The archive is damaged"],
  [{ size: 1_000_000 }, "more than the archive declares", "The archive is damaged"],
])("the rows of a ZIP that lies (%j) do not look sound", async (lies, message, alert) => {
  await drop({ "b.zip": zip([["a.csv", notf(Array(20_000).fill(NOTF_LINE)), lies]]) });
  expect(await page.textContent("#faults")).toContain(message);
  expect(await page.textContent("#records figcaption")).toContain(alert);
  expect(await page.locator("#records tbody tr.unsafe").count()).toBe(50);
  expect(await page.isDisabled("#workbook")).toBe(true);
  expect(await status()).toEqual(["error", "b.zip is invalid: damaged archive; fetch it again"]);
  expect((await rowsOf("#faults")).map((row) => row[4])).toEqual(["fetch the archive again"]);
});

test("a ZIP with one damaged byte is said to be damaged, first and alone, and never too large", async () => {
  const whole = await buffer(sample("stbg/rejj/01-3", { records: 200, zip: true }));
  const places = Array.from({ length: 100 }, (_, index) => 100 + index * Math.floor((whole.length - 300) / 100));
  const damaged = places.map((at) => [`${at}.zip`, whole.map((byte, index) => (index === at ? byte ^ 0x55 : byte))]);
  await drop(Object.fromEntries(damaged));
  expect(await status()).toEqual(["error", "100 fluxes: 100 invalid: damaged archive"]);
  expect((await rowsOf("#faults")).map((row) => row.at(-1))).toEqual(Array(100).fill("error: archive"));
});

test("a cut file says so before the faults of its lines, and a frequent fault hides no rare one", async () => {
  const lines = [...Array(1500).fill(FAULTY_LINE), edited(NOTF_LINE, { 7: "X" }), NOTF_LINE];
  await drop({ "a.csv": notf(lines).slice(0, -60) });
  expect((await status())[1]).toContain("a.csv is invalid: file cut short;");
  const rows = await rowsOf("#faults");
  expect(rows[0].at(-1)).toBe("error: missing-footer");
  expect(rows.map((row) => row.at(-1))).toContain("error: unknown-code");
  const dates = rows.filter((row) => row.at(-1) === "error: invalid-date");
  expect(dates[0][3]).toContain(`(and ${1500 - dates.length} more, not listed)`);
});

test("the page follows the browser's language, and has a switch", async () => {
  const french = await browser.newPage({ locale: "fr-FR" });
  await french.goto(origin);
  const [chooser] = await Promise.all([french.waitForEvent("filechooser"), french.getByText("Déposez ici").click()]);
  await chooser.setFiles(join(folderWith({ "a.csv": notf([NOTF_LINE, FAULTY_LINE]) }), "a.csv"));
  await french.getByText("1 à 2").waitFor();
  const text = await french.innerText("body");
  expect(text).toMatch(/a.csv est non conforme.*Anomalies.*il n’y a pas de 31 février 2024.*4 \(rejetée\)/s);
  expect(text).not.toMatch(/\b(the|Line|File|error|withheld|Download|undefined)\b/);
  expect([await french.title(), await french.inputValue("#language")]).toEqual(["Inspecteur de flux", "fr"]);
  await french.selectOption("#page-language", "en");
  await french.getByText("1 to 2").waitFor();
  expect(await french.innerText("body")).toMatch(/Flux inspector.*a.csv is invalid.*February 2024 has no day 31/s);
  expect(await french.getAttribute("html", "lang")).toBe("en");
  await french.reload();
  expect([await french.title(), await french.inputValue("#page-language")]).toEqual(["Flux inspector", "en"]);
  await french.close();
});

test("the French page has French hints, kinds of fault, dates, decimals and counts", async () => {
  const french = await browser.newPage({ locale: "fr-FR" });
  await french.goto(origin);
  const folder = folderWith({
    "a.csv": rejj(Array(1200).fill(REJJ_LINE)),
    "b.csv": notf([edited(NOTF_LINE, { 4: "2312820000000" })]).replaceAll("STBG", "GDFD"),
  });
  await french.setInputFiles("#file", [join(folder, "a.csv"), join(folder, "b.csv")]);
  await french.getByText("1 à 50").waitFor();
  expect(await french.textContent("#fluxes")).toMatch(/02\/01\/2025 06:30.*enregistrements : 1\u202f200/);
  expect(await french.textContent("#faults")).toMatch(/un zéro initial.*erreur : valeur d’une autre forme/);
  expect(await french.textContent("#faults")).not.toMatch(/pattern|rule|digits/);
  const cells = await french.locator("#records tbody tr").first().locator("td").allTextContents();
  expect(cells).toEqual(expect.arrayContaining(["09/03/2024", "11,4"]));
  await french.close();
});

test("no download is offered that would be empty", async () => {
  const offered = () => Promise.all(["#workbook", "#report"].map((button) => page.isEnabled(button)));
  await drop({ "a.csv": notf([]), "b.csv": notf([FAULTY_LINE], { sequence: 2 }) });
  expect(await offered()).toEqual([false, true]);
  await dropPaths([join(folderWith({ "in/notes.md": "Notes" }), "in")]);
  expect(await offered()).toEqual([false, false]);
  await drop({ "a.csv": rejj(), "b.csv": rejj([edited(REJJ_LINE, { 10: "A" })], { sequence: 2 }) });
  await page.click("#workbook");
  await page.getByText("There is no record to put in a workbook.").waitFor();
});

test("records are shown under a faulty header and after a faulty flux, each flux apart", async () => {
  const fluxes = [
    notf().replace("202501020630;STBG", "202513020630;STBG"),
    "no flux",
    notf([edited(NOTF_LINE, { 4: "P3G" })], { sequence: 3 }),
  ];
  await drop({ "c.zip": zip(fluxes.map((text, index) => [`${index + 1}.csv`, text])) });
  expect((await rowsOf("#fluxes")).map((row) => row.slice(0, 2).join(" "))).toEqual([
    "c.zip/1.csv invalid",
    "c.zip/2.csv invalid",
    "c.zip/3.csv valid",
  ]);
  expect(await keys()).toEqual(["P1000000G", "P3G"]);
  expect(await page.locator("#records figcaption b").allTextContents()).toEqual(["c.zip/1.csv", "c.zip/3.csv"]);
  await page.selectOption("#flux", { label: "c.zip/3.csv" });
  await settled();
  expect(await keys()).toEqual(["P3G"]);
});

describe("a search", () => {
  beforeAll(() => {
    const changes = [
      {},
      { 3: "01234567890123" },
      { 9: "20240119" },
      { 10: "A" },
      { 3: "P7G", 9: "20240119", 14: "x" },
      { 2: "Mme;Exemple" },
    ];
    return drop({ "a.csv": rejj(changes.map((change) => edited(REJJ_LINE, change))) });
  });

  test.each([
    [" 01234567890123 ", [4]],
    ["0123 4567 8901\u00a023", [4]],
    ["19/01/2024", [5, 7]],
    ["19/1/2024", [5, 7]],
    ["20240119", [5, 7]],
    ["2024-01-19", [5, 7]],
    ["Supprimée", [6]],
    ["supprimee", [6]],
    ["p7g", [7]],
    ["Exemple", [8]],
    ["nothing", []],
  ])("for %j finds lines %j, withheld ones included", async (text, lines) => {
    expect(await searchFor(text)).toEqual(lines);
  });

  test("can keep to the lines with a fault", async () => {
    await page.check("#only-faulty");
    expect(await searchFor("")).toEqual([7, 8]);
  });

  test("leaves the key in view when the table is scrolled", async () => {
    const left = await page.locator("#records .scroll").evaluate((box) => {
      box.scrollLeft = 600;
      return [box.scrollLeft, box.querySelector("td").getBoundingClientRect().left - box.getBoundingClientRect().left];
    });
    expect(left).toEqual([600, 1]);
    expect((await keys())[0]).toBe("P7G");
  });
});

test("a double click on Next or Previous never empties the table", async () => {
  await drop({ "a.csv": notf(Array(60).fill(NOTF_LINE)) });
  for (const [button, range, count] of [
    ["#next", "51 to 60", 10],
    ["#previous", "1 to 50", 50],
  ]) {
    await page.dblclick(button);
    await settled();
    expect([await page.textContent("#range"), (await keys()).length]).toEqual([range, count]);
  }
});

test("the downloads are the command line's, and the workbook says what it leaves out", async () => {
  const cwd = await drop({
    "a.csv": notf([NOTF_LINE, edited(FAULTY_LINE, { 2: "Rappeler Mme Exemple au 0199001234" })]),
  });
  await page.selectOption("#language", "fr");
  const report = await download("#report");
  const { stdout } = await gazflux(["validate", "a.csv", "--format", "html", "--lang", "fr"], { cwd });
  expect([report.name, String(report.bytes)]).toEqual(["a.html", stdout]);
  await gazflux(["decode", "a.csv", "--format", "xlsx", "--lang", "fr", "--skip-invalid", "--out", "a.xlsx"], { cwd });
  expect(await sheetsOf((await download("#workbook")).bytes)).toEqual(
    await sheetsOf(readFileSync(join(cwd, "a.xlsx"))),
  );

  await drop({
    "b.zip": zip([
      ["cut.csv", notf([NOTF_LINE], { count: 9 })],
      ["whole.csv", notf([FAULTY_LINE, NOTF_LINE], { sequence: 2 })],
    ]),
    "c.csv": notf(),
    "c.zip": zip([["c.csv", notf()]]),
  });
  expect(await page.textContent("#left-out")).toBe(
    "The workbook leaves out withheld lines (1) and fluxes that fail as a whole (1).",
  );
  const { NOTF } = await sheetsOf((await download("#workbook")).bytes);
  expect(NOTF.rows.map((row) => row.at(-2))).toEqual(["Fichier", "b.zip/whole.csv", "c.csv"]);
  expect(await page.textContent("#making")).toBe("c.zip was left out, as it repeats c.csv.");
});

test("a workbook of several fluxes has the records in force, and a doubt gives none", async () => {
  const correction = (pce) => rejj([edited(REJJ_LINE, { 3: pce, 10: "C", 29: "1198" })], { sequence: 2 });
  await drop({ "a.csv": rejj(), "b.csv": correction("P1G") });
  const { REJJ } = await sheetsOf((await download("#workbook")).bytes);
  expect(REJJ.rows.slice(1).map((row) => row[28][0])).toEqual([1198]);
  expect(await page.textContent("#making")).toContain("only the records in force");
  await drop({ "a.csv": rejj(), "b.csv": correction("P2G") });
  await page.click("#workbook");
  await page.getByText(/No workbook was made.* b\.csv:3: /).waitFor();
});

test("the page goes on drawing while it reads 50 MB, then pages and searches", async () => {
  const path = join(folderWith(), "big.csv");
  await pipeline(sample("stbg/rejj/01-3", { records: 230_000 }), createWriteStream(path));
  await page.evaluate(() => {
    window.framesWhileReading = 0;
    const count = () => {
      if (document.querySelector("#status").textContent.startsWith("Reading")) window.framesWhileReading++;
      requestAnimationFrame(count);
    };
    count();
  });
  await page.setInputFiles("#file", path);
  await page.getByText("big.csv is valid; records: 230,000").waitFor();
  await page.getByText("1 to 50").waitFor();
  expect(await page.evaluate(() => window.framesWhileReading)).toBeGreaterThan(3);
  await page.click("#next");
  await page.getByText("51 to 100").waitFor();
  expect(await searchFor((await keys())[0])).toEqual([53]);
});

test("nothing is uploaded", () => {
  expect(requests).toContain(`GET ${origin}worker.js`);
  expect(requests.filter((request) => !request.startsWith(`GET ${origin}`) || request.includes("?"))).toEqual([]);
});
