// The benchmark's files: samples, and the same samples in other forms. They are kept between runs.

import { createHash } from "node:crypto";
import { createWriteStream, existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { specs } from "gazflux";
import { sample, sampleDocument } from "gazflux/sample";
import { compileSpecFolder } from "../../dist/generator/cache.js";
import { edited, REJJ_LINE, rejj } from "../support/fluxes.js";
import { cli, node } from "./rounds.js";
import { wordyCells } from "./wordy.js";

/** The URL of the module of each spec that is not built in. */
export const modules = {};
const ownSpecs = [];
for (const [folder, ...ids] of [
  ["../../examples/bank/spec", "cfonb/120"],
  ["spec", "whole", "decimal", "unique", "gdfd/notf/02-0"],
  ["../../examples/invoices/spec", "acme/annx/01-0"],
  ["../../examples/meters/spec", "acme/intervals"],
]) {
  const compiled = await compileSpecFolder(fileURLToPath(new URL(folder, import.meta.url)));
  for (const id of ids) {
    modules[id] = new URL(`${id}.js`, compiled).href;
    ownSpecs.push((await import(modules[id])).spec);
  }
}

const LEAST_BYTES = 50e6;
const fingerprint = createHash("sha1").update(
  JSON.stringify(
    [...specs, ...ownSpecs].map((spec) => sampleDocument(spec)),
    (_, value) => (typeof value === "bigint" ? String(value) : value),
  ),
);
fingerprint.update(readFileSync(new URL("wordy.js", import.meta.url)));
const folder = join(tmpdir(), `gazflux-bench-${fingerprint.digest("hex").slice(0, 8)}`);

export const recordCounts = { "stbg/rejj/01-3": 260_000, "stbg/sdem/01-0": 200_000, "gdfd/notf/01-0": 650_000 };
export const ids = Object.keys(recordCounts);
export const fieldsOf = (id) => specs.find((spec) => spec.id === id).body.fields;

async function once(name, write) {
  const path = join(folder, name.replaceAll("/", "-"));
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true });
    console.error(`making ${path}`);
    await write(`${path}.part`);
    renameSync(`${path}.part`, path);
  }
  return path;
}

export function sampleFile(id, options) {
  const name = `${id}-${options.records}-${options.encoding ?? "utf-8"}.${options.zip ? "zip" : "csv"}`;
  const spec = ownSpecs.find((own) => own.id === id) ?? id;
  return once(name, (path) => pipeline(sample(spec, options), createWriteStream(path)));
}

/** A ZIP of REJJ for each day, with the same meters. */
export function dailyFolder(days, records) {
  const options = [`--days=${days}`, `--records=${records}`, "--force"];
  return once(`${days}-days-of-${records}`, (path) =>
    node([cli, "sample", ids[0], ...options, "--out", `${path}/`], "ignore", "ignore"),
  );
}

const rewriters = {
  quoted: () => (cells) => cells.map((cell) => `"${cell}"`),
  spaced: () => (cells) => cells.map((cell) => cell && ` ${cell}`),
  respelled: () => (cells, fields) =>
    cells.map((cell, index) => (fields[index].kind === "date" ? cell.replace(/(....)(..)(..)/, "$3/$2/$1") : cell)),
  wordy: wordyCells,
};

const linesOf = (path) => readFileSync(path, "utf8").split("\r\n");

/** `form` is plain, windows-1252, zip, or a key of `rewriters`. */
export async function benchFile(id, form) {
  const records = recordCounts[id];
  const plain = await sampleFile(id, { records });
  if (statSync(plain).size < LEAST_BYTES) throw new Error(`${plain} is under 50 MB: raise its number of records`);
  if (form === "plain") return plain;
  if (form === "zip") return sampleFile(id, { records, zip: true });
  if (form === "windows-1252") return sampleFile(id, { records, encoding: form });
  return once(`${id}-${records}-${form}.csv`, (path) => {
    const [lines, fields, rewrite] = [linesOf(plain), fieldsOf(id), rewriters[form]()];
    const body = lines.slice(2, -2).map((line) => rewrite(line.split(";"), fields).join(";"));
    writeFileSync(path, [...lines.slice(0, 2), ...body, ...lines.slice(-2)].join("\r\n"));
  });
}

/** A fixed-width file, less the spaces at the end of its lines. */
export function trimmedFile(path) {
  return once(`trimmed-${basename(path)}`, (out) =>
    writeFileSync(out, readFileSync(path, "utf8").replace(/ +$/gm, "")),
  );
}

/** The same without its headers and its footer. */
export async function bodyFile(id, form) {
  const whole = await benchFile(id, form);
  return once(`${id}-${recordCounts[id]}-${form}-body.csv`, (path) =>
    writeFileSync(path, [...linesOf(whole).slice(2, -2), ""].join("\r\n")),
  );
}

/** The same records under another sequence number, so that each replaces its earlier line. */
export async function resentFile(id, records, sequence) {
  const first = await sampleFile(id, { records, zip: false });
  return once(`${id}-${records}-resent-${sequence}.csv`, (path) =>
    writeFileSync(
      path,
      readFileSync(first, "utf8").replace("_000001.CSV;1;", `_${String(sequence).padStart(6, "0")}.CSV;${sequence};`),
    ),
  );
}

/** Readings of one meter on one day that follow one another, then a correction of each, with another reason. */
export function oneKeyFile(count) {
  const spans = Array.from({ length: count / 2 }, (_, index) => [10 * index, 10 * index + 10]);
  const figures = { 24: 10, 26: "01.000", 27: 10, 29: 100, 31: "10.000" };
  const linesOfType = (type, reason) =>
    spans.map(([from, to]) => edited(REJJ_LINE, { ...figures, 10: type, 11: reason, 14: to, 18: from }));
  return once(`one-key-${count}.csv`, (path) =>
    writeFileSync(path, rejj([...linesOfType("N", 71), ...linesOfType("C", 73)])),
  );
}
