import type { FluxDocument } from "./document.js";
import type { SectionName } from "./field.js";
import type { Section } from "./layout.js";
import type { Spec } from "./spec.js";

/** What `gazflux/sample` needs to make up a section's lines: hints by field name, and the rules to obey. */
type SectionSamples = Pick<Section, "samples" | "rules">;

/** The content of a spec's `.samples` module. */
export interface SpecSamples extends Partial<Record<SectionName, SectionSamples>> {
  recordTypes?: Readonly<Record<string, SectionSamples>>;
}

/**
 * Makes a module's exported `spec`: the spec that its functions use, plus what only tests and tools need. A bundle
 * holds those extra parts only if it imports `spec`.
 */
export function completeSpec<Document extends FluxDocument>(
  spec: Spec<Document>,
  samples: SpecSamples = {},
): Spec<Document> {
  const complete = <Name extends SectionName>(name: Name): Spec<Document>[Name] =>
    samples[name] ? Object.assign({}, spec[name], samples[name]) : spec[name];
  const recordTypes = spec.recordTypes?.map((type) => ({ ...type, ...samples.recordTypes?.[type.recordType] }));
  return {
    ...spec,
    serviceHeader: complete("serviceHeader"),
    functionalHeader: complete("functionalHeader"),
    body: (recordTypes?.[0] ?? complete("body")) as Spec<Document>["body"],
    ...(recordTypes && { recordTypes }),
    footer: complete("footer"),
  };
}
