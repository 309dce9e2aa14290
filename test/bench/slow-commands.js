// The commands that do more than decode, each as a multiple of the time of `decode --format json`.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ids, sampleFile } from "./files.js";
import { alternate, cli, pairedRatio, peakOf, table, timeOf, withPeak } from "./rounds.js";

const RECORDS = 100_000;
const DAYS = 10;

export async function raceCommands(rounds) {
  const flux = await sampleFile(ids[0], { records: RECORDS, zip: false });
  const work = mkdtempSync(join(tmpdir(), "gazflux-bench-"));
  const out = (name) => ["--out", join(work, name)];
  const commands = {
    "decode --format json": ["decode", flux, "--format", "json", ...out("flux.json")],
    encode: ["encode", join(work, "flux.json"), ...out("flux.csv")],
    "sample --days": ["sample", ids[0], `--days=${DAYS}`, `--records=${RECORDS / DAYS}`, "--force", ...out("days/")],
    "decode --format xlsx": ["decode", flux, "--format", "xlsx", ...out("flux.xlsx")],
    anonymize: ["anonymize", flux, ...out("anonymous.csv")],
  };
  try {
    const runs = alternate(
      rounds,
      Object.values(commands).map((args) => () => withPeak([cli, ...args], "ignore", "ignore")),
    );
    table(
      `${RECORDS} REJJ readings`,
      ["", "Time", "Peak memory", "Times as long"],
      Object.keys(commands).map((name, index) => [
        name,
        timeOf(runs[index]),
        peakOf(runs[index]),
        pairedRatio(runs[index], runs[0]),
      ]),
    );
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
