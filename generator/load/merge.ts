import type { Layer } from "./layer.js";
import type { MergedSpec } from "./schema.js";

type Tree = Record<string, unknown>;

function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Maps merge key by key, lists and scalars replace, and null deletes. The chain starts with the furthest base. */
export function mergeLayers(chain: readonly Layer[]): MergedSpec {
  return chain.reduce<Tree>((merged, layer) => mergeTrees(merged, layer.data ?? {}, []), {}) as MergedSpec;
}

function mergeTrees(base: Tree, patch: Tree, path: readonly string[]): Tree {
  // A field that gives its type, or a rule its kind, is a whole new one.
  const replaces = path.length === 3 && ((path[1] === "fields" && patch.type) || (path[1] === "rules" && patch.kind));
  // No prototype: a code or a list may be named "constructor".
  const merged: Tree = Object.assign(Object.create(null), replaces ? {} : base);
  for (const [key, value] of Object.entries(patch)) {
    const inherited = merged[key];
    if (value === null) Reflect.deleteProperty(merged, key);
    else merged[key] = isTree(value) ? mergeTrees(isTree(inherited) ? inherited : {}, value, [...path, key]) : value;
  }
  return merged;
}
