// What a flux's module costs over a version's own.

import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { generate } from "gazflux/generate";
import { sampleFile } from "./files.js";
import { alternate, here, median, node, pairedRatio, table } from "./rounds.js";

function measure(url, path, records) {
  const run = JSON.parse(node([here("measure-module.js"), url, path]).stdout);
  if (run.count !== records) throw new Error("records were lost");
  return run;
}

export async function versions(rounds) {
  const out = mkdtempSync(join(tmpdir(), "gazflux-bench-"));
  generate({ spec: fileURLToPath(new URL("spec", import.meta.url)), out, package: "fluxes", withBuiltIns: true });
  const rows = [];
  for (const [id, records, remark] of [
    ["stbg/rejj/01-3", 260_000, "the newest"],
    ["gdfd/notf/02-0", 650_000, "the newest, which drops a field"],
    ["stbg/rejj/01-2", 260_000, "an older one"],
  ]) {
    const path = await sampleFile(id, { records });
    const urls = [id, id.slice(0, id.lastIndexOf("/"))].map((one) => pathToFileURL(join(out, `${one}.js`)).href);
    const [own, flux] = alternate(
      rounds,
      urls.map((url) => () => measure(url, path, records)),
    );
    rows.push([
      `${id}, ${remark}`,
      `${(statSync(path).size / 1e6 / median(flux, "seconds")).toFixed(0)} MB/s`,
      pairedRatio(own, flux),
    ]);
  }
  rmSync(out, { recursive: true });
  table("A flux's module: its speed, and that over the version's own module", ["", "Speed", "Ratio"], rows);
}
