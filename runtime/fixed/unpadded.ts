// Takes the padding off fixed-width cells, and notes what it may hide.

import type { Finding } from "../diagnostics/finding.js";
import { isPlaceholder } from "../kinds/placeholders.js";
import { kinds } from "../kinds/table.js";
import type { FieldCells } from "../read/codec.js";
import type { Slot } from "../tables/slots.js";
import { isSpace, trimEndSpaces, trimSpaces } from "../text/characters.js";
import { withoutPadding } from "../text/cut-cells.js";

export interface UnpaddedCells extends FieldCells {
  /** The numbers and dates that cannot be trusted, whatever their kind makes of them. */
  misfits?: readonly (Finding & { field: Slot })[];
  /** The texts that had tabs or non-breaking spaces in their padding. */
  oddlyPadded?: readonly Slot[];
}

/** `lastField` is the field that a short line ends in. */
export function unpadded(slots: readonly Slot[], cells: readonly string[], lastField?: Slot): UnpaddedCells {
  const misfits: (Finding & { field: Slot })[] = [];
  const oddlyPadded: Slot[] = [];
  const contents = slots.map((field, index) => {
    const cell = withoutPadding(cells[index] as string);
    // Digits at the end of a short line may be the start of a longer number.
    const isMissing = isPlaceholder(field, trimSpaces(cell)) && !(field === lastField && isCutShort(cell, field));
    if (field.filler || isMissing) return trimSpaces(cell);
    const content = field.numeric ? cell.replace(/^ *([+-]?) */, "$1") : cell;
    const misfit = misfitOf(cell, field, field === lastField);
    if (misfit) misfits.push({ id: misfit, field, value: content });
    if (kinds[field.kind].content !== "free text" || !isSpace(cell.charCodeAt(cell.length - 1))) return content;
    oddlyPadded.push(field);
    return trimEndSpaces(cell);
  });
  return { cells: contents, keepsSpaces: contents.map(() => true), lastField, misfits, oddlyPadded };
}

function isCutShort(cell: string, { numeric, room = 0 }: Slot): boolean {
  return numeric !== undefined && cell.length < room && /^ *[+-]?\d+$/.test(cell);
}

type Misfit = `invalid-${"number" | "date"}/${"cut" | "unfilled"}` | "invalid-number/no-trailing-sign";

function misfitOf(cell: string, { kind, numeric, room = 0 }: Slot, endsLine: boolean): Misfit | undefined {
  const { content, isTooShort } = kinds[kind];
  // A trailing sign may be a space.
  const length = cell.length + (numeric?.trailingSign && /\d$/.test(cell) ? 1 : 0);
  if (length > room && numeric) return "invalid-number/no-trailing-sign";
  const isUnfilled = cell !== "" && length < room && (isTooShort?.(cell, endsLine) ?? content === "digits");
  return isUnfilled ? `invalid-${numeric ? "number" : "date"}/${endsLine ? "cut" : "unfilled"}` : undefined;
}
