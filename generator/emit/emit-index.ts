// The root library, over every spec of the folder.

import type { IndexPlan } from "../place/place-index.js";
import { typeKey } from "../place/place-modules.js";
import type { SymbolKey } from "../place/symbols.js";
import { emitLibrary } from "./emit-library.js";
import { emitMergedLists } from "./emit-list.js";
import { documented, Module, type RuntimePath, union } from "./module.js";
import { lines, quote } from "./syntax.js";

type IndexedSpec = IndexPlan["specs"][number];

export function emitIndex({ specs, lists, symbols }: IndexPlan, runtimePath: RuntimePath): Module {
  const module = new Module({ id: "index", symbols, runtimePath });
  module.exportInherited();
  const exportOf = ({ plan, alias }: IndexedSpec, name: string): string =>
    module.member(alias, module.pathTo(plan.model.id), name, false);
  const typeOf = (spec: IndexedSpec, key: SymbolKey): string => exportOf(spec, spec.plan.symbols.nameOf(key));
  const idOf = ({ plan }: IndexedSpec): string => quote(plan.model.id);

  emitMergedLists(module, lists);
  const documents = specs.map((spec) => typeOf(spec, "type of document"));
  const inputs = specs.map((spec) => `(${typeOf(spec, "type of input")} & { spec: ${idOf(spec)} })`);
  module.add(union("SpecId", specs.map(idOf)));
  module.add(
    documented(
      "Narrow it on `flux` for a flux's records, or on `spec` for one version's.",
      union("FluxDocument", documents),
    ),
  );
  module.add(documented("Here an input has to name its spec.", union("FluxInput", inputs)));
  const prefixes = [...new Set(specs.map(({ plan }) => plan.prefix))];
  for (const prefix of prefixes) {
    const name = symbols.nameOf(`record of ${prefix}`);
    const records = specs
      .filter(({ plan }) => plan.prefix === prefix)
      .map((spec) => typeOf(spec, typeKey(spec.plan, "body")));
    module.add(
      union(name, records),
      union(symbols.nameOf(`JSON record of ${prefix}`), [module.fluxType("Json", name)]),
    );
  }
  module.add(
    union(
      "FluxRecord",
      prefixes.map((prefix) => symbols.nameOf(`record of ${prefix}`)),
    ),
  );
  module.add(
    union(
      "FluxSpec",
      documents.map((document) => module.fluxType("Spec", document)),
    ),
  );
  // Of two specs that match one header, the first is chosen.
  const preferredFirst = specs.toSorted((a, b) => Number(b.plan.spec?.preferred) - Number(a.plan.spec?.preferred));
  const addList = (doc: string, declaration: string, name: string): void => {
    const items = preferredFirst.map((spec) => exportOf(spec, name));
    const statement = `${declaration}: readonly FluxSpec[] = ${lines("[", items, "]")};`;
    module.add(`// biome-ignore format: one spec per line\n${documented(doc, statement)}`);
  };
  addList("Every spec as data.", "export const specs", "spec");
  addList("The same, less what only tests and tools use.", "const runtimeSpecs", "runtimeSpec");
  emitLibrary(module, { catalog: "runtimeSpecs", document: "FluxDocument", input: "FluxInput", record: "FluxRecord" });
  return module;
}
