// Made-up guides in each kind of file, and what importing one gives.

import { TextReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { expect } from "vitest";
import { parse } from "yaml";
import { importGuide } from "../../generator/import/import-guide.ts";

/** It also checks that the spec loads. */
export async function imported(guide, options) {
  const { yaml, messages, problems } = await importGuide(Buffer.from(await guide), "guide", options);
  expect(problems, yaml).toEqual([]);
  return { yaml, messages, spec: parse(yaml) };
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
