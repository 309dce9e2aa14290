// Takes the padding off fixed-width cells, and notes what it may hide.

import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { lengthsOf } from "../kinds/date-formats.js";
import { isPlaceholder } from "../kinds/placeholders.js";
import { kinds } from "../kinds/table.js";
import type { FieldCells } from "../read/codec.js";
import { takesRest } from "../tables/rows.js";
import type { Slot } from "../tables/slots.js";
import { isSpace, trimEndSpaces, trimSpaces } from "../text/characters.js";
import { withoutPadding } from "../text/cut-cells.js";

export interface UnpaddedCells extends FieldCells {
  /** The numbers and dates that cannot be trusted, whatever their kind makes of them. */
  misfits?: readonly (Finding & { field: Slot })[];
  /** The texts that had tabs or non-breaking spaces in their padding. */
  oddlyPadded?: readonly Slot[];
}

/** `lastField` is the field that a short line ends in. `isTrimmed` if the format drops the last spaces of its lines. */
export function unpadded(
  slots: readonly Slot[],
  cells: readonly string[],
  lastField?: Slot,
  isTrimmed = false,
): UnpaddedCells {
  const misfits: (Finding & { field: Slot })[] = [];
  const oddlyPadded: Slot[] = [];
  const contents = slots.map((field, index) => {
    const whole = cells[index] as string;
    const cell = withoutPadding(whole);
    // Digits at the end of a short line may be the start of a longer number.
    const isMissing = isPlaceholder(field, trimSpaces(cell)) && !(field === lastField && isCutShort(cell, field));
    if (field.filler || isMissing) return trimSpaces(cell);
    const content = field.numeric ? cell.replace(/^ *([+-]?) */, "$1") : cell;
    const endsLine = field === lastField;
    const mayBeShort = isOnLeft(field) && (!endsLine || isTrimmed || cell !== whole);
    const misfit = takesRest(field) ? undefined : misfitOf(cell, field, endsLine);
    if (misfit && (misfit === NO_SIGN || !mayBeShort)) misfits.push({ ...misfit, field, value: content });
    if (kinds[field.kind].content !== "free text") return content;
    // Spaces after it are no padding, and its reader reports them.
    if (field.align === "right") return cell && !takesRest(field) ? whole : cell;
    if (!isSpace(cell.charCodeAt(cell.length - 1))) return content;
    oddlyPadded.push(field);
    return trimEndSpaces(cell);
  });
  return { cells: contents, keepsSpaces: slots.map(({ align }) => align !== "right"), lastField, misfits, oddlyPadded };
}

/** Whether spaces may follow a number or a date in this field. */
function isOnLeft({ align, dated }: Slot): boolean {
  if (align || !dated) return align === "left";
  const { least, most } = lengthsOf(dated);
  return least < most;
}

function isCutShort(cell: string, { numeric, room = 0 }: Slot): boolean {
  return numeric !== undefined && cell.length < room && /^ *[+-]?\d+$/.test(cell);
}

const NO_SIGN: Cause = { id: "invalid-number/no-trailing-sign" };

function misfitOf(cell: string, { kind, numeric, room = 0, align }: Slot, endsLine: boolean): Cause | undefined {
  const { content, isTooShort } = kinds[kind];
  // A trailing sign may be a space.
  const length = cell.length + (numeric?.trailingSign && /\d$/.test(cell) ? 1 : 0);
  if (length > room && numeric) return NO_SIGN;
  if (cell === "" || length >= room || !(isTooShort?.(cell, endsLine) ?? content === "digits")) return undefined;
  if (!numeric) return { id: endsLine ? "invalid-date/cut" : "invalid-date/unfilled" };
  const key = align || cell.startsWith(" ") ? undefined : "align";
  return endsLine ? { id: "invalid-number/cut" } : { id: "invalid-number/unfilled", params: { key } };
}
