import { join } from "node:path";
import { build } from "esbuild";
import { htmlReport } from "gazflux/report";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { folderWith, root } from "../support/files.js";
import { edited, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { gazflux } from "../support/run.js";

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

test("a generated package decodes a ZIP in a browser", async () => {
  const cwd = folderWith();
  await gazflux(["generate", "--package", "fluxes", "--with-built-ins", "--out", "."], { cwd });
  const nodePaths = [join(root, "node_modules")];
  const { outputFiles } = await build({
    entryPoints: [join(cwd, "index.js")],
    bundle: true,
    globalName: "fluxes",
    write: false,
    nodePaths,
    logLevel: "error",
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const bytes = [...zip([["a.csv", notf()]])];
  const { records } = await page.evaluate((zipped) => window.fluxes.decode(new Blob([new Uint8Array(zipped)])), bytes);
  expect(records).toMatchObject([{ identifiantPce: "P1000000G" }]);
});

test.each([
  ["a phone", 320, "screen"],
  ["the printable width of A4", 680, "print"],
])("the report fits %s", async (_, width, media) => {
  const page = await browser.newPage({ viewport: { width, height: 600 } });
  await page.emulateMedia({ media });
  const lines = [edited(REJJ_LINE, { 3: "01234567890123", 29: "2000" }), edited(REJJ_LINE, { 14: "x".repeat(200) })];
  await page.setContent(await htmlReport(rejj(lines), { lang: "fr", showPersonal: true }));
  expect(await page.locator("mark").count()).toBe(2);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
});
