import { sectionNames } from "../model.js";
import type { Layer } from "./layer.js";
import type { MergedSpec, RawTable, TablePatch } from "./schema.js";
import { TableHistory } from "./table-history.js";
import type { Path } from "./yaml-file.js";

type Tree = Record<string, unknown>;

export interface Merged {
  spec: MergedSpec;
  /** By the table's path, joined with dots. */
  histories: Map<string, TableHistory>;
}

function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(tree: unknown, path: Path): unknown {
  return path.reduce((node, key) => (isTree(node) && Object.hasOwn(node, key) ? node[key] : undefined), tree);
}

/** The path of the table that this one leads into: a section, or a record type. */
export function tableOf(path: Path): Path {
  return path.slice(0, path[0] === "body" && path[1] === "records" ? 3 : 1);
}

function tablesIn(spec: unknown): Path[] {
  const types = Object.keys(valueAt(spec, ["body", "records"]) ?? {});
  return [...sectionNames.map((name) => [name]), ...types.map((name) => ["body", "records", name])].filter((path) =>
    isTree(valueAt(spec, path)),
  );
}

/** Maps merge key by key, lists and scalars replace, and null deletes. The chain starts with the furthest base. */
export function mergeLayers(chain: readonly Layer[]): Merged {
  const histories = new Map<string, TableHistory>();
  let spec: Tree = {};
  for (const [layer, file] of chain.entries()) {
    // A copy, in which the fields that are patched by name get their numbers.
    const data = structuredClone(file.data ?? {});
    for (const path of tablesIn(mergeTrees(spec, data, []))) {
      const isNew = !isTree(valueAt(spec, path));
      if (isNew) {
        spec = mergeTrees(
          spec,
          path.reduceRight<Tree>((tree, key) => ({ [key]: tree }), {}),
          [],
        );
        histories.set(path.join("."), new TableHistory(path));
      }
      const patch = (valueAt(data, path) ?? {}) as TablePatch;
      const fields = histories.get(path.join("."))?.apply(layer, valueAt(spec, path) as RawTable, patch);
      if (fields) patch.fields = fields;
    }
    spec = mergeTrees(spec, data, []);
  }
  return { spec: spec as MergedSpec, histories };
}

function mergeTrees(base: Tree, patch: Tree, path: readonly string[]): Tree {
  // A field that gives its type, a rule its kind, or a pattern its regex, is a whole new one.
  const depth = path.length - tableOf(path).length;
  const within = (depth === 2 || depth === 4) && path.at(-2);
  const isPattern = path.length === 2 && path[0] === "patterns";
  const replaces =
    (within === "fields" && patch.type) || (within === "rules" && patch.kind) || (isPattern && patch.regex);
  // No prototype: a code or a list may be named "constructor".
  const merged: Tree = Object.assign(Object.create(null), replaces ? {} : base);
  for (const [key, value] of Object.entries(patch)) {
    const inherited = merged[key];
    if (value === null) Reflect.deleteProperty(merged, key);
    else merged[key] = isTree(value) ? mergeTrees(isTree(inherited) ? inherited : {}, value, [...path, key]) : value;
  }
  return merged;
}
