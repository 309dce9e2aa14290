// One spec file, in a chain of specs that extend one another.

import { type SpecFile, specFile } from "./schema.js";
import { readSpecFile, type SpecPath, type SpecText } from "./spec-files.js";
import { readYamlFile, type YamlFile } from "./yaml-file.js";

export interface Layer extends YamlFile<SpecFile> {
  id: string;
  builtIn: boolean;
}

export function readLayer({ id, path, source }: SpecText, builtIn: boolean): Layer {
  const shape = { schema: specFile, ifEmpty: "write null to delete an inherited one" };
  return { id, builtIn, ...readYamlFile(path, source, shape) };
}

const builtInLayers = new Map<string, { source: string; layer: Layer }>();

/** Parsing them all takes a hundred times as long as a small spec, so each is parsed once. */
export function builtInLayer(file: SpecPath): Layer {
  const text = readSpecFile(file);
  if (builtInLayers.get(file.path)?.source !== text.source)
    builtInLayers.set(file.path, { source: text.source, layer: readLayer(text, true) });
  return builtInLayers.get(file.path)?.layer as Layer;
}
