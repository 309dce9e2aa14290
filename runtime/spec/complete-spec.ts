import type { SectionName } from "../tables/field.js";
import type { RuntimeParts, Section, Table } from "../tables/layout.js";
import type { FluxDocument } from "./document.js";
import type { Spec, SpecDefinition } from "./spec.js";

/** What to add to a spec, and to each of its tables. */
export interface SpecParts extends Partial<RuntimeParts>, Partial<Record<SectionName, Partial<Section>>> {
  recordTypes?: Readonly<Record<string, Partial<Section>>>;
}

/**
 * A copy of a spec, whose tables gain parts that are kept in other modules: first their readers and writers, and then
 * what only tests and tools need. A bundle holds those last parts only if it imports a module's `spec`.
 */
export function completeSpec<Document extends FluxDocument>(
  spec: SpecDefinition,
  parts: SpecParts = {},
): Spec<Document> {
  const { framing, structure } = parts;
  const complete = (name: SectionName): Table | null => spec[name] && { ...spec[name], ...parts[name] };
  const recordTypes = spec.recordTypes?.map((type) => ({ ...type, ...parts.recordTypes?.[type.recordType] }));
  return {
    ...spec,
    ...(framing && { framing, structure }),
    serviceHeader: complete("serviceHeader"),
    functionalHeader: complete("functionalHeader"),
    body: recordTypes?.[0] ?? complete("body"),
    ...(recordTypes && { recordTypes }),
    footer: complete("footer"),
  } as Spec<Document>;
}
