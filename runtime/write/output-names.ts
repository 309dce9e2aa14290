// The names of a flux that is written: that of its ZIP, and that of its entry there.

import { type FileNameInput, fileNameOrFault, nameDifferences, partsOfName, valuesByRole } from "../spec/file-name.js";
import type { Catalog } from "../spec/spec.js";
import { completeEnvelope, type HeadInput } from "./envelope.js";
import { invalidInput } from "./input-checks.js";

export interface ArchiveEntry {
  name: string;
  date: Date;
}

/** The guide's name for an input's ZIP: the one that its header holds if that is right, else a new one. */
export function outputNameOf(catalog: Catalog, input: HeadInput, extension = "ZIP"): string {
  const { spec, serviceHeader } = completeEnvelope(catalog, input);
  const { fileName = "", ...header } = valuesByRole(spec.serviceHeader, serviceHeader);
  const named = partsOfName(spec, fileName);
  const parts = named && nameDifferences(named, header).length === 0 ? named : { part: named?.part, ...header };
  const name = fileNameOrFault(spec, { ...(parts as FileNameInput), extension });
  if (typeof name !== "string") throw invalidInput(name, "serviceHeader");
  return name;
}

/** What an input's flux is called in its ZIP, and its date there. */
export function archiveEntryOf(catalog: Catalog, input: HeadInput): ArchiveEntry {
  const { spec, serviceHeader } = completeEnvelope(catalog, input);
  const { created = "2000-01-01T00:00" } = valuesByRole(spec.serviceHeader, serviceHeader);
  const name = spec.fileName ? outputNameOf(catalog, input, "CSV") : `${spec.id.replaceAll("/", "_")}.csv`;
  return { name, date: new Date(created) };
}

export interface ZipEntry extends ArchiveEntry {
  content: AsyncIterableIterator<Uint8Array>;
}
