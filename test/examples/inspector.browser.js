// Needs Chromium: on the PATH, or named by the CHROMIUM variable.

import { once } from "node:events";
import { createWriteStream, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { sample } from "gazflux/sample";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, root } from "../support/files.js";
import { edited, NOTF_LINE, notf, zip } from "../support/fluxes.js";
import { start } from "../support/run.js";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
const requests = [];
let server;
let browser;
let page;
let origin;

beforeAll(async () => {
  server = start(process.execPath, ["--import", "tsx", "examples/browser/serve.ts", "0"], { cwd: root });
  origin = String((await once(server.stdout, "data"))[0]).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  page = await browser.newPage();
  page.context().on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await page.goto(origin);
});

afterAll(async () => {
  await browser?.close();
  server?.kill();
});

async function drop(name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], fileName));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await page.locator("#records").waitFor();
}

test("a dropped ZIP shows its records and its faults, as text", async () => {
  const lines = [NOTF_LINE, edited(NOTF_LINE, { 2: "<img src=x> \x80" }), edited(NOTF_LINE, { 5: "20240231" })];
  await drop("a.zip", zip([["a.csv", Buffer.from(notf(lines), "latin1")]]));
  expect(await page.textContent("#status")).toContain("invalid (stbg/notf/01-0); records: 2, withheld: 1");
  expect(await page.textContent("#faults")).toContain("February 2024 has no day 31");
  expect(await page.textContent("#records")).toMatch(/<img src=x> €.*CREE \(Créée\)/);
  expect(await page.locator("img").count()).toBe(0);
});

test.each([
  [{ crc: 1 }, "CRC"],
  [{ size: 100 }, "the size that the archive declares"],
])("a ZIP that lies (%j) is refused in the browser too", async (lies, message) => {
  await drop("b.zip", zip([["a.csv", notf(Array(20_000).fill(NOTF_LINE)), lies]]));
  expect(await page.textContent("#faults")).toContain(message);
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
  await page.getByText("1 to 50").waitFor();
  expect(await page.textContent("#status")).toContain("valid (stbg/rejj/01-3); records: 230000");
  expect(await page.evaluate(() => window.framesWhileReading)).toBeGreaterThan(3);
  await page.click("#next");
  await page.getByText("51 to 100").waitFor();
  await page.fill("#search", await page.textContent("#records tbody tr td:nth-child(3)"));
  await page.getByText("1 to 1", { exact: true }).waitFor();
});

test("nothing is uploaded", () => {
  expect(requests).toContain(`GET ${origin}worker.js`);
  expect(requests.filter((request) => !request.startsWith(`GET ${origin}`) || request.includes("?"))).toEqual([]);
});
