// Fills in what an input may leave out of its headers and footer.

import { specFor, unknownSpec } from "../spec/catalog.js";
import type { FluxInput } from "../spec/document.js";
import { type FileNameInput, fileNameOrFault, valuesByRole } from "../spec/file-name.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { isValues } from "../structure/record-values.js";
import type { SectionName } from "../tables/field.js";
import { endMarkOf, envelopeLineCount, type Role, type Section } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { invalidInput } from "./input-checks.js";

export type HeadInput = Omit<FluxInput, "records">;

export interface Envelope {
  spec: Spec;
  width: number;
  serviceHeader: Values | null;
  functionalHeader: Values | null;
  footerFor(recordCount: number): Values | null;
}

const DOCUMENT_KEYS = ["flux", "spec", "width", "serviceHeader", "functionalHeader", "records", "footer", "warnings"];

export function completeEnvelope(catalog: Catalog, input: HeadInput): Envelope {
  const spec = specOfInput(catalog, input);
  const width = checkedWidth(spec, input.width);
  const { flux, distributors = [], versions } = spec.match ?? {};
  const given = sectionInput(spec, "serviceHeader", input.serviceHeader);
  const says = valuesByRole(spec.serviceHeader, given);
  if (distributors.length > 1 && says.distributor === undefined) {
    const params = { spec: spec.id, name: String(spec.serviceHeader?.roles?.distributor), known: distributors };
    throw invalidInput({ id: "invalid-input/which-distributor", params }, "serviceHeader");
  }
  const known = { flux, distributor: distributors[0], version: versions?.at(-1), ...says };
  const roles = { ...known, sender: known.distributor, fileName: known.fileName ?? nameIfPossible(spec, known) };
  if (flux !== undefined && String(known.flux).toUpperCase() !== flux.toUpperCase()) {
    const params = { flux: String(known.flux), spec: spec.id, expected: flux };
    throw invalidInput({ id: "invalid-input/header-flux", params }, "serviceHeader");
  }
  const footer = fill(spec.footer, sectionInput(spec, "footer", input.footer), roles);
  const counted = spec.footer?.roles?.count;
  const marked = endMarkOf(spec);
  const mark = marked?.field.value ?? marked?.text;
  return {
    spec,
    width,
    serviceHeader: fill(spec.serviceHeader, given, roles),
    functionalHeader: fill(
      spec.functionalHeader,
      sectionInput(spec, "functionalHeader", input.functionalHeader),
      roles,
    ),
    footerFor(recordCount) {
      const count = recordCount + (spec.counts === "lines" ? envelopeLineCount(spec) : 0);
      return fill(spec.footer, { ...footer, ...(counted && { [counted]: count }) }, { endMark: mark });
    },
  };
}

function specOfInput(catalog: Catalog, input: HeadInput): Spec {
  if (!isValues(input)) throw invalidInput({ id: "invalid-input/not-a-document" });
  if ("errors" in input) throw invalidInput({ id: "invalid-input/had-errors" });
  const stray = Object.keys(input).find((key) => !DOCUMENT_KEYS.includes(key));
  if (stray !== undefined)
    throw invalidInput({ id: "invalid-input/unknown-key", params: { name: stray, known: DOCUMENT_KEYS } });
  const spec = specFor(catalog, input.spec, input.serviceHeader);
  if (!spec) throw invalidInput(unknownSpec(catalog, input.spec));
  if ((input.flux ?? spec.flux) !== spec.flux)
    throw invalidInput({ id: "invalid-input/document-flux", params: { flux: String(input.flux), spec: spec.id } });
  return spec;
}

export function checkedWidth(spec: Spec, width: number | undefined): number {
  const chosen = width ?? (spec.widths.at(-1) as number);
  if (spec.widths.includes(chosen)) return chosen;
  throw invalidInput({
    id: "invalid-input/width",
    params: { width: String(width), spec: spec.id, widths: spec.widths },
  });
}

function sectionInput(spec: Spec, name: Exclude<SectionName, "body">, value: unknown): Values {
  if (value === null || value === undefined) return {};
  if (!spec[name]) throw invalidInput({ id: "invalid-input/no-section", params: { spec: spec.id, section: name } });
  if (!isValues(value))
    throw invalidInput({ id: "invalid-input/section-not-an-object", params: { section: name } }, name);
  return value;
}

function fill(section: Section | null, given: Values, derived: Partial<Record<Role, unknown>>): Values | null {
  if (!section) return null;
  const filled = { ...given };
  for (const [role, name] of Object.entries(section.roles ?? {})) filled[name] ??= derived[role as Role];
  return filled;
}

/** A header that cannot give a name has faulty fields; those are what the writer should report. */
function nameIfPossible(spec: Spec, header: object): string | undefined {
  const name = fileNameOrFault(spec, { ...(header as FileNameInput), extension: "CSV" });
  return typeof name === "string" ? name : undefined;
}
