// The root library, over every spec of the folder.

import { groupBy } from "../../runtime/internal.js";
import { changedNamesOf, mergeSections } from "../merged-sections.js";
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
  const fluxes = [...groupBy(specs, ({ plan }) => plan.prefix)].map(([prefix, versions]) => {
    const changed = changedNamesOf(mergeSections(versions.flatMap(({ plan }) => plan.spec ?? [])));
    /** One more member for a union of these versions, which keeps a program from the fields that change their meaning. */
    const guard = (type: string, members: readonly string[]): string[] =>
      changed.length > 0 ? [module.fluxType(type, members.join(" | "), changed.map(quote).join(" | "))] : [];
    const records = versions.map((spec) => typeOf(spec, typeKey(spec.plan, "body")));
    const untested = guard(
      "OfUntestedVersion",
      versions.map((spec) => typeOf(spec, "type of document")),
    );
    return { prefix, records: [...records, ...guard("Lacking", records)], untested };
  });
  const untested = fluxes.flatMap((flux) => flux.untested);
  module.add(union("SpecId", specs.map(idOf)));
  module.add(
    documented(
      "Narrow it on `flux` for a flux's records, or on `spec` for one version's.",
      union("FluxDocument", [...documents, ...untested]),
    ),
  );
  module.add(documented("Here an input has to name its spec.", union("FluxInput", [...inputs, ...untested])));
  for (const { prefix, records } of fluxes) {
    const name = symbols.nameOf(`record of ${prefix}`);
    module.add(
      union(name, records),
      union(symbols.nameOf(`JSON record of ${prefix}`), [module.fluxType("Json", name)]),
    );
  }
  module.add(
    union(
      "FluxRecord",
      fluxes.map(({ prefix }) => symbols.nameOf(`record of ${prefix}`)),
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
  emitLibrary(module, "runtimeSpecs", { document: "FluxDocument", input: "FluxInput" }, [
    ["inForce", "anyInForceReader", module.fluxType("InForceOfAny", "FluxDocument")],
    ["fromJson", "jsonReader", module.fluxType("FromAnyJson", "FluxDocument")],
  ]);
  return module;
}
