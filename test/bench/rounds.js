// The machine's speed drifts, so two programs are compared only by runs that came one right after the other.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const cli = here("../../dist/cli/main.js");

export function node(args, stdout = "pipe", stderr = "inherit", statuses = [0]) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", stdout, stderr, "pipe"],
  });
  if (!statuses.includes(status)) throw new Error(`failed: node ${args.join(" ")}`);
  return { stdout: output[1], peakMb: Number(output[3]), seconds: (performance.now() - start) / 1000 };
}

/** The same, with the peak memory of a program that does not give it. */
export const withPeak = (args, ...outputs) => node(["--require", here("report-peak.cjs"), ...args], ...outputs);

/** Each job's runs. Every other round goes backwards, so that none is always first. */
export function alternate(rounds, jobs) {
  const runs = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const order = [...jobs.keys()];
    for (const index of round % 2 ? order.reverse() : order) runs[index].push(jobs[index]());
  }
  return runs;
}

function quantile(figures, share) {
  const sorted = figures.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}

export const median = (runs, key) =>
  quantile(
    runs.map((run) => run[key]),
    0.5,
  );

export const timeOf = (runs) => `${median(runs, "seconds").toFixed(2)} s`;
export const peakOf = (runs) => `${median(runs, "peakMb").toFixed(0)} MB`;

const figure = (ratio) => ratio.toFixed(ratio < 10 ? 2 : 0);
export const times = (ratio) => `${figure(ratio)}×`;

/** How many times as long `slow` takes as `fast`: the median over the rounds, and what the middle half of them span. */
export function pairedRatio(slow, fast, scale = 1) {
  const ratios = slow.map(({ seconds }, round) => (scale * seconds) / fast[round].seconds);
  return `${times(quantile(ratios, 0.5))} (${figure(quantile(ratios, 0.25))}–${figure(quantile(ratios, 0.75))})`;
}

export function table(title, heading, rows) {
  console.log(
    [`\n${title}\n`, ...[heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`)].join("\n"),
  );
}
