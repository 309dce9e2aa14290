// A row's type, length and format, mended where the guide slips.

import { SAFE_DIGITS } from "../../../runtime/internal.js";
import { namesAnIdentifier } from "../../data-words.js";
import { TIMESTAMP_FORMAT } from "../../load/date-format.js";
import { parseLength, resolveType } from "../../load/resolve-type.js";
import type { RawField } from "../../load/schema.js";
import type { FieldRow } from "../guide.js";
import { type Notation, notationOf, parseNotation, type RowNotation, spellLength } from "../notation.js";
import type { FieldType } from "../type-words.js";
import { findLayout, readDateFormat } from "./date-format.js";
import type { Doubts } from "./doubts.js";
import { readNumberFormat } from "./number-format.js";

/** `codes` are those found for the field, if any. `width` is settled already, in fixed width. */
export function readFieldType(
  whole: FieldRow,
  codes: readonly string[] | undefined,
  width: number | undefined,
  doubts: Doubts,
): RawField {
  const stated = notationOf(whole);
  const row = { ...whole, format: stated.taken.includes("format") ? "" : whole.format.replace(/^[-–—]$/, "") };
  // A width of one more than its digits leaves room for a decimal mark.
  const hasMark = stated.all.omitsMark && width === (stated.all.size ?? 0) + 1;
  const notation: Notation = hasMark
    ? { ...stated.all, size: width, letter: "9", omitsMark: false }
    : { ...withSettledSize(stated, width, doubts), ...(width !== undefined && { omitsMark: false }) };
  const type = readType(row, notation, codes !== undefined, doubts);
  if (
    row.picture &&
    row.picture !== row.type &&
    row.type &&
    !parseNotation(row.picture, true) &&
    type !== "D" &&
    type !== "H"
  )
    doubts.cannotRead(`"${row.picture}" is not a picture`, "it was left out");
  const field: RawField = { type, length: spellLength(stated.written, notation, type) };
  const isDate = type === "D" || type === "H";
  if (Number(row.decimals) > 0 && type !== "N")
    doubts.guess(`it has ${row.decimals} decimals, but its type is ${type}`);
  if (notation.isLoose && field.length) doubts.guess(`length "${stated.written}" taken for ${field.length}`);
  // A guide's number that has no length may be an identifier, but not if it is said to be whole or real.
  if (
    !field.length &&
    !codes &&
    type === "N" &&
    notation.holds &&
    !namesAnIdentifier(row) &&
    !row.format &&
    !row.length
  ) {
    doubts.unstated.add("length");
    if (notation.holds === "reals") return field;
    doubts.guess(`no length; a whole number of up to ${SAFE_DIGITS} digits is read`);
    return { type, length: `S9(${SAFE_DIGITS})` };
  }
  if (!field.length) {
    doubts.unstated.add("length");
    if (!/^[-–—]?$/.test(row.length)) doubts.cannotRead(`"${row.length}" is not a length`, "it was left out");
    if (codes) field.length = `X(${Math.max(...codes.map((code) => code.length))})`;
    if (codes || (!isDate && type !== "N"))
      doubts.guess(codes ? "no length; taken from its codes" : "no length; any is read");
  }
  if (codes) return notation.letter === "S9" && width ? { type, length: `X(${width})` } : field;

  if (isDate) {
    field.format = readDateFormat(row, type, notation.size, doubts);
    if (!notation.letter && field.length && /[^A-Za-z]|T|ISO/.test(field.format)) field.length = `X(${notation.size})`;
  } else if (type === "N" || (type !== "E" && notation.letter?.endsWith("9")))
    Object.assign(field, readNumberFormat(row, field, notation, width, doubts));
  else if (type === "E") doubts.guess("type E, but no list of values; read as text");
  else if (!/^[X-]*$/.test(row.format))
    doubts.guess(`the format "${row.format}" is not checked; a pattern can do that`);
  return madeLoadable(field, width, doubts);
}

function withSettledSize({ all, written, length }: RowNotation, width: number | undefined, doubts: Doubts): Notation {
  const wanted = width ?? length;
  if (wanted === undefined || all.size === undefined) return { ...all, ...(wanted !== undefined && { size: wanted }) };
  if (wanted === all.size || (all.letter === "S9" && wanted === all.size + 1)) return all;
  if (length !== undefined && length !== all.size)
    doubts.guess(`its length is ${length}, but "${written}" gives ${all.size}; taken for ${wanted}`);
  const size = all.letter === "S9" && wanted > 1 ? wanted - 1 : wanted;
  return { ...all, size, ...(all.implied && { implied: Math.min(all.implied, size) }) };
}

function readType(
  row: FieldRow,
  { type, letter, size, implied, decimals }: Notation,
  hasCodes: boolean,
  doubts: Doubts,
): FieldType {
  if (type === "D" || type === "H") return type;
  // Guides with no type for dates call them numbers or text, and give the layout beside that.
  const layout = hasCodes || implied || decimals || type === "E" ? undefined : findLayout(row, size);
  if (layout) {
    doubts.unstated.add("type").add("format");
    doubts.guess(`taken for a ${layout.type === "D" ? "date" : "time"}, as its row says ${layout.format}`);
    return layout.type;
  }
  const misfit = hasCodes ? undefined : findLayout(row, undefined)?.format;
  if (misfit && misfit.length > "AAAA".length && size !== undefined && misfit.length !== size)
    doubts.guess(`its row says ${misfit}, which does not fill its ${size} characters; it is not read as a date`);
  if (type) return type;
  const assumed = letter?.endsWith("9") || decimals || Number(row.decimals) > 0 ? "N" : "AN";
  const unread = [row.type, row.picture].find((text) => text && !parseNotation(text, true));
  if (letter && (!unread || implied) && (row.picture || row.type || !row.length.includes("("))) return assumed;
  doubts.assume("type", "type", row.type || row.picture, assumed);
  return assumed;
}

/** Gives up, piece by piece, whatever would keep the spec from loading or would shift the next field. */
function madeLoadable(field: RawField, width: number | undefined, doubts: Doubts): RawField {
  const [format] = [field.format].flat();
  const isDate = field.type === "D" || field.type === "H";
  const resolved = resolveType(field);
  const stated = parseLength(field.length ?? "");
  const hasOwnSign = "numeric" in resolved && resolved.numeric?.signed && !field.sign;
  const taken = stated && stated.size + Number(Boolean(hasOwnSign && stated.signed));
  const formatLength =
    format === TIMESTAMP_FORMAT ? 0 : (format?.length ?? 0) + Number(Boolean(hasOwnSign && !format?.startsWith("S")));
  const isMisfit = width !== undefined && (taken !== width || formatLength > width);
  // A guide's number that has no length may be an identifier, whose zeros would be lost.
  const doubt = "numeric" in resolved && resolved.numeric?.free && "a number needs a length";
  const fault =
    "message" in resolved ? resolved.message.split(";")[0] : doubt || (isMisfit && `it must take ${width} characters`);
  if (!fault) return field;
  if (isDate && width === undefined) {
    doubts.guess(`${fault}; the length was made to agree with the format`);
    return { ...field, length: format === TIMESTAMP_FORMAT ? undefined : `9(${format?.length})` };
  }
  // Without a mask that has decimals, the number would be another.
  if (!isDate && format && !/[.,]/.test(format)) {
    doubts.guess(`${fault}; the format "${format}" was left out`);
    return madeLoadable({ ...field, format: undefined }, width, doubts);
  }
  const size = width ?? stated?.size;
  doubts.guess(`${fault}; read as text`, "type", "format");
  return { type: "AN", length: size ? `X(${size})` : undefined };
}
