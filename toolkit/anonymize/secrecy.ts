import type { Spec } from "gazflux/runtime";
import { recordTypesOf, type Section, type Slot } from "../../runtime/internal.js";

export interface Secrecy {
  /** Its values are replaced. Those of a filler are, since nobody has said what it holds. */
  isSecret: boolean;
  isIdentifier: boolean;
  /** It equals another field, or it is a number that another equals. */
  isLinked: boolean;
}

/** A field that is `sameAs` another is treated as that one, so that the two still agree. */
export function secrecyOf(spec: Spec, table: Section, field: Slot): Secrecy {
  const { sameAs, personal, identifier, filler, name } = field;
  const isIdentifier = !personal && (identifier === true || name === table.roles?.contract);
  const isSecret = personal === true || filler === true || isIdentifier;
  if (!sameAs && (!isSecret || !field.numeric)) return { isSecret, isIdentifier, isLinked: false };
  const tables = new Map<string, Section | null>([
    ...(["serviceHeader", "functionalHeader", "footer"] as const).map((section) => [section, spec[section]] as const),
    ...recordTypesOf(spec).map((type) => [type.recordType ?? "body", type] as const),
  ]);
  const outer = sameAs && tables.get(sameAs.of);
  const source = outer?.fields.find((other) => other.name === sameAs?.field);
  if (outer && source) return { ...secrecyOf(spec, outer, source), isLinked: true };
  const isSource = ({ sameAs: link }: Slot): boolean => link?.field === name && tables.get(link.of) === table;
  return { isSecret, isIdentifier, isLinked: [...tables.values()].some((other) => other?.fields.some(isSource)) };
}
