// `fit` as a multiple of the time of `validate`, with a spec that is right, one that is wrong, and one with no types.

import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { benchFile, ids, sampleFile } from "./files.js";
import { alternate, cli, pairedRatio, peakOf, table, timeOf, withPeak } from "./rounds.js";

const NAMES = ["Site", "Day", "Zone", "Energy", "Price", "Remark"];

function madeUp(count) {
  const lineAt = (index) =>
    [
      `S${(index * 7919) % 100_000}`,
      new Date(Date.UTC(2020, 0, 1, index % 30_000)).toISOString().slice(0, 16),
      ["NORD", "SUD", "EST"][index % 3],
      (index * 104_729) % 50_021,
      (((index * 31) % 99_991) / 100).toFixed(2),
      index % 4 ? "" : `Relevé n° ${index} à vérifier`,
    ].join(";");
  return `${NAMES.join(";")}\n${Array.from({ length: count }, (_, index) => lineAt(index)).join("\n")}\n`;
}

export async function raceFit(rounds) {
  const work = mkdtempSync(join(tmpdir(), "gazflux-bench-"));
  const put = (name, text) => {
    writeFileSync(join(work, name), text);
    return join(work, name);
  };
  mkdirSync(join(work, "spec"));
  const fields = NAMES.map((label, index) => `    ${index + 1}: { name: f${index}, label: ${label}, type: AN }\n`).join(
    "",
  );
  put("spec/open.yaml", `dialect: { columnNames: true }\nbody:\n  fields:\n${fields}`);
  put("spec/wrong.yaml", `extends: ${ids[0]}\nmatch: null\nbody:\n  fields:\n    identifiantPce: { length: X(5) }\n`);
  const cases = [
    ["REJJ, 10 records", ids[0], await sampleFile(ids[0], { records: 10, zip: false })],
    ...(await Promise.all(ids.map(async (id) => [id, id, await benchFile(id, "plain")]))),
    ["REJJ, with its dates respelled", ids[0], await benchFile(ids[0], "respelled")],
    ["REJJ, with a fault on every line", "wrong", await benchFile(ids[0], "plain")],
    ["Six fields with no type, 100 lines", "open", put("small.csv", madeUp(100))],
    ["The same, a million lines", "open", put("large.csv", madeUp(1_000_000))],
  ];
  try {
    const rows = cases.map(([name, id, path]) => {
      const spec = ids.includes(id) ? [] : ["--spec", join(work, "spec")];
      const jobs = [
        ["validate", path, "--as", id],
        ["fit", id, path],
      ].map((args) => () => withPeak([cli, ...args, ...spec], "ignore", "inherit", [0, 1]));
      // The first runs fill the cache of compiled specs.
      const [[coldValidate], [coldFit]] = alternate(1, jobs);
      const [validate, fit] = alternate(rounds, jobs);
      const cold = `${coldValidate.seconds.toFixed(2)} s, ${coldFit.seconds.toFixed(2)} s`;
      return [
        name,
        `${(statSync(path).size / 1e6).toFixed(0)} MB`,
        timeOf(validate),
        timeOf(fit),
        peakOf(fit),
        pairedRatio(fit, validate),
        cold,
      ];
    });
    table(
      "fit, against validate",
      ["", "Size", "validate", "fit", "Its peak memory", "Times as long", "First runs"],
      rows,
    );
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
