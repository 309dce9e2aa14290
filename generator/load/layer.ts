// One spec file, in a chain of specs that extend one another.

import { type SpecFile, specFile } from "./schema.js";
import type { SpecText } from "./spec-files.js";
import { readYamlFile, type YamlFile } from "./yaml-file.js";

export interface Layer extends YamlFile<SpecFile> {
  id: string;
  builtIn: boolean;
}

export function readLayer({ id, path, source }: SpecText, builtIn: boolean): Layer {
  const shape = { schema: specFile, ifEmpty: "write null to delete an inherited one" };
  return { id, builtIn, ...readYamlFile(path, source, shape) };
}
