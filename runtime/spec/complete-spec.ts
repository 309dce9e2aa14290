import type { FluxDocument } from "./document.js";
import type { SectionName } from "./field.js";
import type { Section } from "./layout.js";
import type { Spec } from "./spec.js";

/** What `gazflux/sample` makes a section's lines up from: hints by field name, and the rules to keep. */
type SectionSamples = Pick<Section, "samples" | "rules">;

/** The content of a spec's `.samples` module. */
export interface SpecSamples extends Partial<Record<SectionName, SectionSamples>> {
  recordTypes?: Readonly<Record<string, SectionSamples>>;
}

/**
 * A module's `spec`: a copy of the one that its functions use, with what reading and writing do not need.
 * So a bundle holds those parts only if it imports `spec`.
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
    codec: { framing: spec.dialect.fixedWidth ? "fixedWidth" : "delimited" },
    serviceHeader: complete("serviceHeader"),
    functionalHeader: complete("functionalHeader"),
    body: (recordTypes?.[0] ?? complete("body")) as Spec<Document>["body"],
    ...(recordTypes && { recordTypes }),
    footer: complete("footer"),
  };
}
