// Fills in what an input may leave out of its headers and footer.

import { describeUnknownSpec, findSpec } from "../catalog.js";
import type { Finding } from "../diagnostics.js";
import type { FluxInput, Values } from "../document.js";
import type { SectionName } from "../field.js";
import {
  type FileNameInput,
  formatFluxFileName,
  nameDifferences,
  parseFluxFileName,
  valuesByRole,
} from "../file-name.js";
import { envelopeLineCount, fieldInRole, type Role, type Section } from "../layout.js";
import { type Catalog, distributorsOf, type Spec } from "../spec.js";
import { invalidInput, isValues } from "./shape.js";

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
  const { flux, distributor, distributors, versions } = spec.match ?? {};
  const given = sectionInput(spec, "serviceHeader", input.serviceHeader);
  const says = valuesByRole(spec.serviceHeader, given);
  if (distributors && says.distributor === undefined) {
    throw invalidInput(
      `${spec.id} is for several distributors; say which in serviceHeader.${spec.serviceHeader?.roles?.distributor} (${distributors.join(", ")})`,
      "serviceHeader",
    );
  }
  const known = { flux, distributor, version: versions?.at(-1), ...says };
  const roles = { ...known, sender: known.distributor, fileName: known.fileName ?? nameIfPossible(spec, known) };
  if (flux !== undefined && String(known.flux).toUpperCase() !== flux.toUpperCase()) {
    throw invalidInput(
      `the service header says flux "${known.flux}", but the spec ${spec.id} is for ${flux}`,
      "serviceHeader",
    );
  }
  const footer = fill(spec.footer, sectionInput(spec, "footer", input.footer), roles);
  const counted = spec.footer?.roles?.count;
  const mark = spec.footer?.fields.find((field) => field.name === spec.footer?.roles?.endMark)?.codes?.codes[0];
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

/** Where the service header would not lead a reader back to the spec. They are warnings, since naming the spec reads the file. */
export function headerMismatches({ spec: { id, match, serviceHeader: section }, serviceHeader }: Envelope): Finding[] {
  if (!match) return [];
  const says = valuesByRole(section, serviceHeader);
  const checks = [
    ["distributor", "unknown-flux", distributorsOf(match)],
    ["version", "version", [...match.versions, ...(match.olderVersions ?? [])]],
  ] as const;
  return checks.flatMap(([role, code, known]) => {
    const value = String(says[role] ?? "");
    if (known.some((one) => one.toUpperCase() === value.toUpperCase())) return [];
    const cause = `${id} is for ${known.join(", ")}, so a reader of this file will have to name that spec`;
    return { code, cause, field: fieldInRole(section, role), value, warning: true };
  });
}

function specOfInput(catalog: Catalog, input: HeadInput): Spec {
  if (!isValues(input)) throw invalidInput("expected a document, as an object");
  if ("errors" in input)
    throw invalidInput(
      'this document was decoded from a file with errors, and may lack records; mend it and remove its "errors" key',
    );
  const stray = Object.keys(input).find((key) => !DOCUMENT_KEYS.includes(key));
  if (stray !== undefined)
    throw invalidInput(`a document has no key "${stray}"; its keys are ${DOCUMENT_KEYS.join(", ")}`);
  const spec = findSpec(catalog, input.spec ?? ("id" in catalog ? catalog.id : undefined));
  if (!spec) throw invalidInput(describeUnknownSpec(catalog, input.spec));
  if ((input.flux ?? spec.flux) !== spec.flux)
    throw invalidInput(`the document says flux "${input.flux}", but its spec is ${spec.id}`);
  return spec;
}

export function checkedWidth(spec: Spec, width: number | undefined): number {
  const chosen = width ?? (spec.widths.at(-1) as number);
  if (spec.widths.includes(chosen)) return chosen;
  throw invalidInput(`the width is ${width}, but ${spec.id} has lines of ${spec.widths.join(" or ")} fields`);
}

function sectionInput(spec: Spec, name: Exclude<SectionName, "body">, value: unknown): Values {
  if (value === null || value === undefined) return {};
  if (!spec[name]) throw invalidInput(`the spec ${spec.id} has no ${name}`);
  if (!isValues(value)) throw invalidInput(`${name} must be an object`, name);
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
  try {
    return formatFluxFileName(spec, { ...(header as FileNameInput), extension: "CSV" });
  } catch {
    return undefined;
  }
}

/** The guide's name for an input's ZIP: the one that its header holds if that is right, else a new one. */
export function fluxFileName(catalog: Catalog, input: HeadInput, extension = "ZIP"): string {
  const { spec, serviceHeader } = completeEnvelope(catalog, input);
  const { fileName = "", ...header } = valuesByRole(spec.serviceHeader, serviceHeader);
  const named = parseFluxFileName(spec, fileName);
  const parts = named && nameDifferences(named, header).length === 0 ? named : { part: named?.part, ...header };
  try {
    return formatFluxFileName(spec, { ...(parts as FileNameInput), extension });
  } catch (error) {
    throw invalidInput((error as Error).message, "serviceHeader");
  }
}

export interface ArchiveEntry {
  name: string;
  date: Date;
}

export interface ZipEntry extends ArchiveEntry {
  content: AsyncIterableIterator<Uint8Array>;
}

/** What an input's flux is called in its ZIP, and its date there. */
export function archiveEntryOf(catalog: Catalog, input: HeadInput): ArchiveEntry {
  const { spec, serviceHeader } = completeEnvelope(catalog, input);
  const { created = "2000-01-01T00:00" } = valuesByRole(spec.serviceHeader, serviceHeader);
  const name = spec.fileName ? fluxFileName(catalog, input, "CSV") : `${spec.id.replaceAll("/", "_")}.csv`;
  return { name, date: new Date(created) };
}
