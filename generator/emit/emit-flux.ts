// A flux's module, which reads all its versions into one type of record.

import { changedNamesOf } from "../merged-sections.js";
import type { Placement } from "../place/place.js";
import { type FluxPlan, mergedOf, type VersionPlan } from "../place/place-fluxes.js";
import { functionName } from "../place/place-lines.js";
import { emitDocument, emitLineTypes } from "./emit-flux-types.js";
import { type Binding, emitLibrary } from "./emit-library.js";
import { emitMergedLists } from "./emit-list.js";
import { emitReader } from "./emit-reader.js";
import { bySection } from "./emit-section.js";
import { documented, fromTables, Module, PURE, type RuntimePath, union } from "./module.js";
import { Expression, layout, lines, quote } from "./syntax.js";

export function emitFlux(plan: FluxPlan, { samples }: Placement, runtimePath: RuntimePath): Module {
  const { versions, newest, symbols } = plan;
  const module = new Module({ id: plan.id, symbols, runtimePath });
  const exportOf = ({ spec, alias }: VersionPlan, name: string): string =>
    module.member(alias, module.pathTo(spec.id), name, false);
  const inputOf = (version: VersionPlan): string => exportOf(version, version.tables.symbols.nameOf("type of input"));
  const [record, document, input] = ["Record", "Document", "Input"].map((part) => module.refer(`type of ${part}`)) as [
    string,
    string,
    string,
  ];
  module.exportInherited();
  emitMergedLists(module, plan.lists);
  emitLineTypes(module, plan);
  emitDocument(module, plan);

  // A value that was meant for one version must not be written in another's unit.
  const needsVersion = changedNamesOf(plan.sections).length > 0;
  const inputs = versions
    .toReversed()
    .map((version) =>
      version === newest && !needsVersion
        ? inputOf(version)
        : `(${inputOf(version)} & { spec: ${quote(version.spec.id)} })`,
    );
  const inputDoc = needsVersion
    ? "It has to name its `spec`, since the meaning of a field depends on the version."
    : "It is written in the newest version, unless it names another in `spec` or in its service header.";
  module.add(documented(inputDoc, union(input, [...inputs, document])));
  module.add(`export type ${module.refer("type of RecordJson")} = ${module.fluxType("Json", record)};`);

  const items = versions.map((version) => withAllFields(module, version, exportOf(version, "runtimeSpec")));
  const catalog = `const versions: ${module.fluxType("Versions", document)} = ${PURE} ${module.flux("acrossVersions")}(${lines("[", items, "]")});`;
  module.add(`// biome-ignore format: one version per line\n${catalog}`);
  const hints = samples.get(newest.spec.id);
  const parts = [
    `${PURE} ${module.flux("latestOf")}(versions)`,
    ...(hints ? [module.member("forTests", module.pathTo(hints.id), "samples", false)] : []),
  ];
  module.add(
    documented(
      "The newest version as data, with its sample hints.",
      `export const spec: ${module.fluxType("Spec", document)} = ${PURE} ${module.flux("completeSpec")}(${parts.join(", ")});`,
    ),
  );

  const recordsOf = (type: string): string => `${type}["records"][number]`;
  const anyRecord = module.fluxType("EncodeRecordAs", recordsOf(input));
  const newestRecord = module.fluxType("EncodeRecord", record, `${recordsOf(inputOf(newest))} | ${record}`);
  module.add(
    `type ${symbols.declare("type of encodeRecord", "RecordEncoder")} = ${needsVersion ? anyRecord : `${newestRecord} & ${anyRecord}`};`,
  );
  const identities = versions.flatMap(({ spec }) => spec.identity ?? []);
  const types = [...new Set(identities.flatMap(({ recordType }) => recordType ?? []))];
  const picked = types.length > 0 ? [`{ recordType: ${types.map(quote).join(" | ")} }`] : [];
  emitLibrary(module, "versions", { document, input }, [
    ["decodeRecord", "recordDecoder", module.fluxType("DecodeRecord", record)],
    ["encodeRecord", "recordEncoder", module.refer("type of encodeRecord")],
    ["recordSchema", "recordChecker", module.fluxType("RecordSchema", record)],
    ["fromJson", "jsonReader", module.fluxType("FromAnyJson", document)],
    ...identities
      .slice(0, 1)
      .map((): Binding => ["inForce", "anyInForceReader", module.fluxType("InForceOfFlux", document, ...picked)]),
  ]);
  return module;
}

function withAllFields(module: Module, { alias, allFields }: VersionPlan, spec: string): string {
  const { id, sections, symbols } = allFields;
  if (sections.length === 0) return spec;
  const from = module.symbols.declare(`module of ${id}`, `${alias}AllFields`);
  const readers = bySection(sections, (section) => ({
    read: new Expression(module.member(from, module.pathTo(id), functionName(symbols, "read", section), false)),
  }));
  return `${PURE} ${module.flux("completeSpec")}(${spec}, ${layout(readers, "")})`;
}

/**
 * A version's readers again, with null for the fields that it lacks. Adding those to each record afterwards would be
 * slower, and would give the keys in another order.
 */
export function emitAllFields(plan: FluxPlan, { tables, allFields }: VersionPlan, runtimePath: RuntimePath): Module[] {
  const { id, sections, symbols } = allFields;
  if (sections.length === 0) return [];
  const module = new Module({ id, ...fromTables(tables), symbols, runtimePath });
  for (const section of sections) emitReader(module, section, "object", mergedOf(plan.sections, section).fields);
  return [module];
}
