// Made-up guides in each kind of file, and what importing one gives.

import { TextReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { expect } from "vitest";
import { parse } from "yaml";
import { specOfGuide, tablesOfGuide } from "../../generator/import/import-guide.ts";

/** It also checks that the spec loads. */
export async function imported(guide, options) {
  const { yaml, messages, problems, reason } = await attempted(guide, options);
  expect(reason).toBeUndefined();
  expect(problems, yaml).toEqual([]);
  return { yaml, messages, spec: parse(yaml) };
}

/** These run in the test's own thread, which saves starting a worker. */
export async function attempted(guide, options = {}) {
  return specOfGuide(Buffer.from(await guide), "guide", options);
}

export async function listed(guide, options = {}) {
  return (await tablesOfGuide(Buffer.from(await guide), "guide", options)).tables;
}

/** Each field as the values that it has of these keys. */
export function rowsOf({ fields }, keys = "label type length format mandatory") {
  return Object.values(fields).map((field) =>
    keys
      .split(" ")
      .flatMap((key) => field[key] ?? [])
      .join(" | "),
  );
}

export function codesOf(spec, field) {
  return Object.keys(spec.codes[field.codes].values).sort();
}

/** Tab-separated text, from lines whose cells are apart by " | ". */
export function pasted(...lines) {
  return lines.map((line) => line.replaceAll(/ ?\| ?/g, "\t")).join("\n");
}

export async function zipOf(files) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, text] of Object.entries(files)) await zip.add(name, new TextReader(text));
  return zip.close();
}

/** A sheet for each key, from lines whose cells are apart by "|". `parts` replaces or adds files of the workbook. */
export function workbookOf(sheets, parts = {}) {
  const cell = (text, column, row) =>
    text.trim() && `<c r="${String.fromCharCode(65 + column)}${row}" t="inlineStr"><is><t>${text.trim()}</t></is></c>`;
  const rowOf = (line, index) =>
    `<row r="${index + 1}">${line
      .split("|")
      .map((text, column) => cell(text, column, index + 1))
      .join("")}</row>`;
  const names = Object.keys(sheets);
  const relation = (type, id) => `<Relationship Id="${id}" Type="r/${type}" Target="${id}.xml"/>`;
  return zipOf({
    "xl/workbook.xml": `<workbook><sheets>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((name) => relation("worksheet", name)).join("")}${relation("styles", "styles")}</Relationships>`,
    "xl/styles.xml": "<styleSheet/>",
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowOf).join("")}</sheetData></worksheet>`,
      ]),
    ),
    ...parts,
  });
}
