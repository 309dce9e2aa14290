// A personal value may have moved into a field that is not personal, and may even be valid there.

import type { Diagnostic, Field, Section } from "gazflux/runtime";
import { isNearMiss, trimSpaces } from "../../runtime/internal.js";

/** Whether nothing shows that this cell is its field's own. `diagnostics` are its line's. */
export function isOutOfPlace(table: Section, field: Field, cell: string, diagnostics: readonly Diagnostic[]): boolean {
  if (field.kind === "text" && isLikeExample(table, field, trimSpaces(cell))) return false;
  const takesAnything = field.kind === "text" || field.kind === "openCode";
  return (takesAnything || diagnostics.some(({ name }) => name === field.name)) && !isNearMiss(field, cell);
}

/** It is one of the spec's sample values. Or it has digits, and the same shape as one: `G40` is like `G65`. */
function isLikeExample({ samples }: Section, { name }: Field, text: string): boolean {
  const { like, oneOf = [] } = samples?.[name] ?? {};
  if (oneOf.includes(text)) return true;
  const shapeOf = (value: string): string => value.replace(/[\d#]/g, "9").replace(/[A-Z]/g, "A");
  return /\d/.test(text) && [...oneOf, like ?? ""].some((example) => shapeOf(example) === shapeOf(text));
}
