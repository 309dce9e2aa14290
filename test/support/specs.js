import { join } from "node:path";
import { generate } from "../../generator/generate.ts";
import { folderWith, root } from "./files.js";

/** Generates a folder of specs, or these YAML texts, and imports one of its modules. */
export function generated(specs, id = "index") {
  const out = folderWith();
  generate({ spec: typeof specs === "string" ? specs : folderWith(specs), out });
  return import(join(out, `${id}.ts`));
}

/** A spec with every type of the guides' legend. */
export const legendFolder = join(root, "test/fixtures/spec");

/** A spec with a body alone, whose fields are named f1, f2… unless they say otherwise. */
export function table(fields, rest = "") {
  const rows = fields.map(
    (field, index) =>
      `    ${index + 1}: { ${field.includes("name:") ? "" : `name: f${index + 1}, label: F${index + 1}, `}${field} }`,
  );
  return `body:\n  fields:\n${rows.join("\n")}\n${rest}`;
}
