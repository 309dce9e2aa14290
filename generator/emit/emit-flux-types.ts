// The types of a flux's module: one for each kind of line, whatever its version, and the document.

import { StructureKind } from "ts-morph";
import { describeField } from "../describe.js";
import { typeScriptOf } from "../field-kinds.js";
import { changedNamesOf, type MergedField } from "../merged-sections.js";
import { type FieldModel, itemOf, type SectionModel, sectionNames } from "../model.js";
import { type FluxPlan, mergedKey, mergedOf, nameInVersion, type VersionPlan } from "../place/place-fluxes.js";
import { itemKey, listKey } from "../place/place-modules.js";
import { emitEntry, emitParents, PARENT_TYPES } from "./emit-record-types.js";
import { docs, documented, type Module, type Property, union } from "./module.js";
import { arrayOf, literal, quote } from "./syntax.js";

export function emitLineTypes(module: Module, plan: FluxPlan): void {
  const { sections } = plan;
  const bodies = sections.filter(({ section }) => section.name === "body");
  if (bodies.some(({ section }) => section.type)) {
    const types = bodies.map(({ section }) => module.refer(mergedKey(section)));
    module.add(documented("Narrow it on `recordType`.", union(module.refer("type of Record"), types)));
  }
  for (const { section, versions, fields, changed } of [
    ...bodies,
    ...sections.filter((one) => !bodies.includes(one)),
  ]) {
    const common = fields.filter((field) => !changed.includes(field));
    const names = changed.map(({ name }) => `\`${name}\``).join(", ");
    const doc =
      names && `To read ${names}, test the \`spec\` of the document first: the meaning depends on the version.`;
    const discriminants = section.type ? [{ name: "recordType", type: quote(section.type.recordType) }] : [];
    const properties = common.map((field) => mergedProperty(module, plan, section, field, versions.length));
    addInterface(module, module.refer(mergedKey(section)), [...discriminants, ...properties], doc);
    for (const { versions: rows, members } of common) {
      const item = members?.map((member) => mergedProperty(module, plan, section, member, rows.length));
      if (item) addInterface(module, module.refer(itemKey(section, rows[0] as FieldModel)), item);
    }
  }
}

function addInterface(module: Module, name: string, properties: Property[], doc?: string, base?: string): void {
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name,
    docs: docs(doc),
    extends: base ? [base] : [],
    properties,
  });
}

/** `count` is how many versions could have the field. */
function mergedProperty(
  module: Module,
  plan: FluxPlan,
  section: SectionModel,
  { name, versions }: MergedField,
  count: number,
): Property {
  const first = versions[0] as FieldModel;
  const typesOf = (fields: readonly FieldModel[], more: string[] = []): string => {
    const types = fields.flatMap((field) => typeOf(module, plan, field, () => module.refer(itemKey(section, field))));
    const all = [...new Set([...types, ...more])];
    return all.sort((a, b) => Number(a === "null") - Number(b === "null")).join(" | ");
  };
  const isInAll = versions.length === count;
  const absent = isInAll && !versions.some((field) => field.repeat && field.mayBeAbsent) ? [] : ["null"];
  const item = first.repeat && (first.fields ? module.refer(itemKey(section, first)) : typesOf(versions.map(itemOf)));
  const type = item ? [arrayOf(item), ...absent].join(" | ") : typesOf(versions, absent);
  return { name, type, docs: docs(`${describeField(first)}${isInAll ? "" : " Null in the versions that lack it."}`) };
}

/** The members of its type's union. */
function typeOf(module: Module, { lists }: FluxPlan, field: FieldModel, item: () => string): string[] {
  const type = typeScriptOf(field, {
    runtime: (name) => module.fluxType(name),
    list(list) {
      const name = module.refer(listKey("type", list));
      const from = lists.find((one) => one.list.name === list.name)?.from;
      if (from) module.importType(from.plan.tablesId, from.plan.symbols.nameOf(listKey("type", from.list)), name);
      return name;
    },
    item,
  });
  return type.endsWith(" | null") ? [type.slice(0, -" | null".length), "null"] : [type];
}

/** If no field changes its meaning, it is one interface. Otherwise it is a union, which a test of `spec` narrows. */
export function emitDocument(module: Module, plan: FluxPlan): void {
  const { versions, sections, newest } = plan;
  const document = module.refer("type of Document");
  const mergedType = (section: SectionModel): string => module.refer(mergedKey(section));
  const ids = versions.map(({ spec }) => quote(spec.id)).reverse();
  const base = module.fluxType("FluxDocument");
  if (changedNamesOf(sections).length === 0) {
    const properties = documentProperties(module, plan, versions, ids.join(" | "), mergedType, "type of Parents");
    addInterface(module, document, properties, newest.spec.title, base);
  } else {
    const untested = module.symbols.declare("type of untested document", `${document}OfUntestedVersion`);
    const properties = documentProperties(module, plan, versions, "never", mergedType, "type of Parents");
    addInterface(
      module,
      untested,
      properties,
      "No value has this type. Any test of `spec` takes it out of the union.",
      base,
    );
    const members = versions.toReversed().map((version) => emitVersionDocument(module, plan, version));
    module.add(documented("Narrow it on `spec`.", union(document, [...members, untested])));
  }
  if (versions.every(({ spec }) => spec.body.type))
    emitEntry(module, module.refer("type of Entry"), module.refer("type of Record"), document);
}

/** Its lines also have the fields whose meaning depends on the version. Returns its name. */
function emitVersionDocument(module: Module, plan: FluxPlan, version: VersionPlan): string {
  const { spec, tables, alias } = version;
  const types = new Map<SectionModel, string>();
  for (const section of spec.sections) {
    const { changed } = mergedOf(plan.sections, section);
    const common = module.refer(mergedKey(section));
    types.set(section, changed.length > 0 ? nameInVersion(plan, mergedKey(section), version) : common);
    const properties = changed.map(({ name }): Property => {
      const field = section.fields.find((one) => one.name === name);
      if (!field) return { name, type: "null" };
      const item = (): string =>
        module.member(alias, module.pathTo(spec.id), tables.symbols.nameOf(itemKey(section, field)), true);
      return { name, type: typeOf(module, plan, field, item).join(" | "), docs: docs(describeField(field)) };
    });
    if (changed.length > 0) addInterface(module, types.get(section) as string, properties, undefined, common);
  }
  const name = nameInVersion(plan, "type of Document", version);
  const parents = `type of Parents of ${spec.id}` as const;
  if (spec.body.type) nameInVersion(plan, "type of Parents", version);
  const properties = documentProperties(
    module,
    plan,
    [version],
    quote(spec.id),
    (section) => types.get(section) as string,
    parents,
  );
  addInterface(module, name, properties, spec.title, module.fluxType("FluxDocument"));
  return name;
}

/** For a document of any of these versions. With record types, it first declares the interface of their parents. */
function documentProperties(
  module: Module,
  { newest }: FluxPlan,
  versions: readonly VersionPlan[],
  id: string,
  typeOfSection: (section: SectionModel) => string,
  parentsKey: `type of ${string}`,
): Property[] {
  const specs = versions.map(({ spec }) => spec);
  const unionOf = (members: readonly (string | number)[]): string => [...new Set(members)].join(" | ");
  const sections = sectionNames.map((name): Property => {
    const type = unionOf(
      specs.flatMap((spec) => {
        const own = spec.sections.filter((section) => section.name === name);
        return own.length > 0 ? own.map(typeOfSection) : "null";
      }),
    );
    return name === "body" ? { name: "records", type: arrayOf(type) } : { name, type };
  });
  const properties = [
    { name: "flux", type: literal(newest.spec.match?.flux) },
    { name: "spec", type: id },
    { name: "width", type: unionOf(specs.flatMap(({ widths }) => widths).sort((a, b) => a - b)) },
    ...sections,
  ];
  if (!specs.every(({ body }) => body.type)) return properties;
  emitParents(module, module.refer(parentsKey), specs, typeOfSection);
  return [...properties, { ...PARENT_TYPES, type: module.refer(parentsKey) }];
}
