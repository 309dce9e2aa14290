import type { Cause, MessageParams } from "../diagnostics/messages.js";
import { parseCanonicalDated, spellDate } from "../kinds/date-formats.js";
import { USUAL_FORMATS } from "../tables/field-kind.js";
import type { FileNameRole, Section } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { listSpecs } from "./catalog.js";
import type { Catalog, FileNameFormat } from "./spec.js";

export interface FileNameParts {
  flux: string;
  /** From 1: a flux can come as several files under one sequence number. */
  part: number;
  version: string;
  distributor: string;
  contract: string;
  /** `2024-03-31T06:30` */
  created: string;
  sequence: number;
  /** `ZIP` or `CSV`, in the name's own letter case. */
  extension: string;
}

export type FileNameInput = Omit<FileNameParts, "part" | "extension"> & Partial<FileNameParts>;

const NUMERIC_ROLES: readonly FileNameRole[] = ["part", "sequence"];
const IDENTIFYING_ROLES = ["flux", "version", "distributor", "contract", "sequence"] as const;

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** The parts of a name (or of a path's last segment), or null if it does not have the guides' shape. */
export function partsOfName(catalog: Catalog, path: string): FileNameParts | null {
  for (const { fileName } of listSpecs(catalog)) {
    const parts = fileName && parseWith(fileName, baseName(path));
    if (parts) return parts;
  }
  return null;
}

function parseWith(layout: FileNameFormat, name: string): FileNameParts | null {
  const [, stem, extension] = /^(.*)\.(zip|csv)$/i.exec(name) ?? [];
  const texts = stem?.split(layout.separator);
  if (texts?.length !== layout.parts.length) return null;
  const parts: Values = { part: 1 };
  for (const [index, { role, size }] of layout.parts.entries()) {
    const value = parsePart(role, size, texts[index] ?? "");
    if (value === undefined) return null;
    parts[role] = value;
  }
  return { ...parts, extension } as FileNameParts;
}

function parsePart(role: FileNameRole, size: number, text: string): string | number | undefined {
  if (role === "created") return parseCanonicalDated(text, USUAL_FORMATS.dateTime);
  if (NUMERIC_ROLES.includes(role)) return text.length === size && /^\d+$/.test(text) ? Number(text) : undefined;
  // No slash or dot: a name made from a header's text must not lead out of its folder.
  return text.length <= size && /^[\p{L}\p{N} -]+$/u.test(text) ? text : undefined;
}

/** The name that the guides give to a file, or else why there is none. */
export function fileNameOrFault(catalog: Catalog, input: FileNameInput): string | Cause {
  const specs = listSpecs(catalog).filter((spec) => spec.fileName);
  const own = specs.find(
    ({ match }) => match !== undefined && match.flux === input.flux && match.distributors.includes(input.distributor),
  );
  const layout = (own ?? specs[0])?.fileName;
  if (!layout) return { id: "invalid-input/no-file-name" };
  const texts: string[] = [];
  for (const { role, size } of layout.parts) {
    const value = String(input[role] ?? (role === "part" ? 1 : ""));
    const padded = NUMERIC_ROLES.includes(role) && value ? value.padStart(size, "0") : value;
    const text =
      role === "created"
        ? (spellDate({ kind: "dateTime" }, value.replace(/(?<=:\d\d):\d\d(\.\d+)?$/, "")) ?? "")
        : padded;
    if (parsePart(role, size, text) === undefined || text.includes(layout.separator))
      return { id: "invalid-input/file-name-part", params: { role, text: value } };
    texts.push(text);
  }
  return `${texts.join(layout.separator)}.${input.extension ?? "ZIP"}`;
}

/** A header's values by role instead of by field name. Faulty and empty ones are left out. */
export function valuesByRole(
  section: Section | null,
  header: object | null,
): Partial<FileNameParts> & { fileName?: string } {
  const entries = Object.entries(section?.roles ?? {}).map(([role, name]) => [role, (header as Values | null)?.[name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined));
}

/** Each part of a name that disagrees with the service header. */
export function nameDifferences(
  name: FileNameParts,
  header: Partial<FileNameParts>,
): MessageParams["name-mismatch/parts"]["parts"] {
  return IDENTIFYING_ROLES.filter((role) => role in name && role in header)
    .filter((role) => String(name[role]).toUpperCase() !== String(header[role]).toUpperCase())
    .map((role) => ({ role, inName: String(name[role]), inHeader: String(header[role]) }));
}

/** The name that a gzip file's content would have. */
export function withoutGz(name: string): string {
  return name.replace(/\.gz$/i, "");
}
