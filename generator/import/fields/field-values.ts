// What a row says of its field's values: their type, codes, constant and unit, and whether there must be one.

import type { Role } from "../../../runtime/tables/layout.js";
import { resolveType } from "../../load/resolve-type.js";
import type { RawField } from "../../load/schema.js";
import type { FieldModel } from "../../model.js";
import type { Part } from "../assign/part.js";
import type { Tag } from "../assign/tags.js";
import { type Annex, type FieldRow, type FieldTable, headingOf } from "../guide.js";
import type { MandatoryReader } from "../mandatory.js";
import { notationOf } from "../notation.js";
import { plain } from "../plain.js";
import { exampleCode } from "../write/flux-facts.js";
import { booleansOf, type FoundList, findCodes } from "./code-lists.js";
import { constantOf } from "./constants.js";
import type { Doubts } from "./doubts.js";
import type { Envelope } from "./envelope.js";
import { readFieldType } from "./field-type.js";

/** A unit this short is one symbol, even where a narrow column broke it. */
const MAX_SYMBOL_LENGTH = 5;
const ALIGNED_RIGHT = /\b(right (aligned|justified)|(cadree?|alignee?|justifiee?) a droite)\b/;
const UNUSED = /^(non utilisee?|not used|unused)$/;

/** What the rest of the guide says that is needed to read a row. */
export interface GuideContext {
  annexes: readonly Annex[];
  envelope: Envelope;
  mandatoryReaderOf(table: FieldTable): MandatoryReader;
}

export type TableContext = GuideContext & { part: Part; readMandatory: MandatoryReader };

/** What is known of a field beyond its row. */
export interface Known {
  builtIn?: FieldModel | undefined;
  role?: Role | undefined;
  mark?: Tag | undefined;
}

/** The keys that come before a field's position, and those that come after. */
export function readValues(
  row: FieldRow,
  width: number | undefined,
  { annexes, part, readMandatory }: TableContext,
  { builtIn, role, mark }: Known,
  doubts: Doubts,
): { list: FoundList | undefined; shape: RawField; rest: RawField } {
  const tag = mark?.values.length === 1 ? mark.values[0] : undefined;
  const endMark = role === "endMark" ? (tag ?? exampleCode(row) ?? "EOF") : undefined;
  if (mark?.guess) doubts.guess(mark.guess);
  const list = endMark
    ? { values: new Map([[endMark, "Fin de fichier"]]), open: false }
    : tag || role
      ? undefined
      : listOf(row, width, annexes, doubts);
  const codes = list && [...list.values.keys()];
  const { decimals, sign, ...shape } = readFieldType(tag ? asTag(row, tag, !endMark) : row, codes, width, doubts);
  const mandatory = row.isStandIn ? "N" : readMandatory(row, doubts);
  const isChosenBy = mark && part.type;
  const constant = list || isChosenBy || builtIn ? undefined : (tag ?? constantOf(row, headingOf(part.table, "value")));
  const isUnused = `${row.comment}\n${row.value}`.split("\n").some((text) => UNUSED.test(plain(text)));
  const isOnRight = width !== undefined && shape.type === "AN" && !list && ALIGNED_RIGHT.test(plain(row.comment));
  if (isOnRight) doubts.guess("its text is said to be aligned right, so the spaces before it are dropped");
  const rest = {
    mandatory: mark ? ("O" as const) : mandatory,
    unit: /^[-–—]?$/.test(row.unit)
      ? undefined
      : row.unit.replace(/\s/g, row.unit.length <= MAX_SYMBOL_LENGTH ? "" : " "),
    decimals,
    sign,
    align: isOnRight ? ("right" as const) : undefined,
    value: constant && canHold({ ...shape, decimals, sign }, constant) ? constant : undefined,
    unused: isUnused || undefined,
  };
  return { list, shape, rest };
}

function canHold(field: RawField, constant: string): boolean {
  const resolved = resolveType(field);
  if ("message" in resolved || constant.length > (resolved.size ?? resolved.numeric?.digits ?? constant.length))
    return false;
  return resolved.kind === "text" || (resolved.kind === "integer" && !field.sign && /^\d+$/.test(constant));
}

/**
 * The tag's row, without the cells that gave its constant, which would be mistaken for a format or an example. It is a
 * text unless a number would keep the tag as it is written.
 */
function asTag(row: FieldRow, tag: string, mayBeNumber: boolean): FieldRow {
  const { all, length } = notationOf(row);
  const size = length ?? all.size;
  const isText =
    !mayBeNumber ||
    !/^\d+$/.test(tag) ||
    !(all.type === "N" || all.letter === "9") ||
    tag.length !== (size ?? tag.length);
  const blank = { picture: "", format: "", value: "", example: "", comment: "", label: "", decimals: "" };
  return { ...row, ...blank, type: isText ? (all.type === "X" ? "X" : "AN") : "N", length: String(size ?? tag.length) };
}

function listOf(
  row: FieldRow,
  width: number | undefined,
  annexes: readonly Annex[],
  doubts: Doubts,
): FoundList | undefined {
  const { all, length } = notationOf(row);
  if (all.type === "D" || all.type === "H" || all.implied || all.decimals || all.isAmount || Number(row.decimals) > 0)
    return undefined;
  const size = width ?? length ?? all.size;
  const found = findCodes(row, size, annexes, doubts);
  const list = all.holds === "booleans" ? booleansOf(found, size, doubts) : found;
  // In fixed width a number has its leading zeros, and a code is read as text.
  const isPadded = width !== undefined && (all.type === "N" || all.letter?.endsWith("9"));
  const misfit = [...(list?.values.keys() ?? [])].find(
    (code) => code.length > (size ?? code.length) || (isPadded && code.length < width) || code === "__proto__",
  );
  if (misfit) doubts.cannotRead(`its code ${misfit} does not fit the field`, "no list is checked");
  else if (list?.isFromRow && !list.open)
    doubts.guess("its codes come from the text beside it; check that they are its own, and all there");
  return misfit ? undefined : list;
}
