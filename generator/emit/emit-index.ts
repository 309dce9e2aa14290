// The root library, over every spec of the folder.

import { codeListsOf, type SpecModel } from "../model.js";
import { camelCase, upperFirst, wordsOf } from "../names.js";
import { labelsName } from "./emit-constants.js";
import { emitLibrary } from "./emit-library.js";
import { typePrefix } from "./emit-spec.js";
import type { Module } from "./module.js";
import type { Modules } from "./modules.js";
import { quote, writeLines } from "./syntax.js";

export function emitIndex(modules: Modules, specs: readonly SpecModel[]): void {
  const module = modules.of("index");
  const aliases = aliasesOf(specs);
  const typeOf = (spec: SpecModel, suffix: string): string =>
    module.type(typePrefix(spec) + suffix, spec.id, upperFirst(`${aliases.get(spec)}${suffix}`));

  module.union(
    "SpecId",
    specs.map((spec) => quote(spec.id)),
  );
  module.union(
    "FluxDocument",
    specs.map((spec) => typeOf(spec, "Document")),
    "Narrow it on `flux` for a flux's records, or on `spec` for one version's.",
  );
  module.union(
    "FluxInput",
    specs.map((spec) => `(${typeOf(spec, "Input")} & { spec: ${quote(spec.id)} })`),
    "Here an input has to name its spec.",
  );
  const prefixes = [...new Set(specs.map(typePrefix))];
  for (const prefix of prefixes) {
    module.union(
      `${prefix}Record`,
      specs.filter((spec) => typePrefix(spec) === prefix).map((spec) => typeOf(spec, "Record")),
    );
  }
  module.union(
    "FluxRecord",
    prefixes.map((prefix) => `${prefix}Record`),
  );
  module.union(
    "FluxSpec",
    specs.map((spec) => `${module.type("Spec")}<${typeOf(spec, "Document")}>`),
  );
  const values = specs.map((spec) => module.value("spec", spec.id, aliases.get(spec)).text);
  module.constant("specs", {
    isExported: true,
    isTable: true,
    doc: "Every spec as data.",
    type: "readonly FluxSpec[]",
    initializer: (writer) => writeLines(writer, "[", values, "]"),
  });
  reexportCodeLists(modules, module, specs);
  emitLibrary(module, { catalog: "specs", document: "FluxDocument", input: "FluxInput", record: "FluxRecord" });
}

/** `acme/table/01-0` is `acmeTableV010`. The version mark also keeps an alias from being a keyword. */
function aliasesOf(specs: readonly SpecModel[]): Map<SpecModel, string> {
  const aliases = new Map<SpecModel, string>();
  for (const spec of specs) {
    const words = wordsOf(spec.id);
    const version = words.findIndex((word) => /^\d/.test(word));
    let alias = camelCase(version < 0 ? [...words, "v"] : words.toSpliced(version, 0, "v"));
    while ([...aliases.values()].includes(alias)) alias += "_";
    aliases.set(spec, alias);
  }
  return aliases;
}

/** A list whose codes differ from spec to spec is exported only by each spec's own module. */
function reexportCodeLists(modules: Modules, module: Module, specs: readonly SpecModel[]): void {
  const lists = specs.flatMap(codeListsOf);
  for (const list of lists) {
    const home = modules.home(list.homes);
    if (lists.every((other) => other.name !== list.name || modules.home(other.homes) === home))
      module.reexport(home.id, `type ${list.name}`, labelsName(list));
  }
}
