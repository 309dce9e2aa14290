// A table's rows as the fields of a spec.

import type { Role } from "../../../runtime/spec/layout.js";
import type { RawField } from "../../load/schema.js";
import { sectionTitles } from "../../model.js";
import type { Part } from "../assign/parts.js";
import type { PlacedRow } from "../find/positions.js";
import type { Annex, FieldRow, FieldTable } from "../guide.js";
import type { MandatoryReader } from "../mandatory.js";
import { nameFromLabel, unique } from "../naming.js";
import { notationOf } from "../notation.js";
import { plain } from "../plain.js";
import type { Remarks } from "../write/draft.js";
import { exampleCode } from "../write/flux-facts.js";
import { type FoundList, findCodes } from "./code-lists.js";
import { Doubts } from "./doubts.js";
import type { Envelope } from "./envelope.js";
import { readFieldType } from "./field-type.js";

/** A unit this short is one symbol, even where a narrow column broke it. */
const MAX_SYMBOL_LENGTH = 5;

export interface ImportedField {
  row: FieldRow;
  /** All but its codes. */
  field: RawField & { name: string; label: string };
  list: FoundList | undefined;
  /** What a built-in spec calls that list. */
  listName: string | undefined;
  role: Role | undefined;
  /** About its values. The guesses about its row are the row's. */
  doubts: Doubts;
}

export interface ImportedPart extends Part {
  fields: ImportedField[];
  /** In fixed width, how many characters its lines have. */
  width: number;
}

/** What the rest of the guide says that is needed to read a row. */
export interface GuideContext {
  annexes: readonly Annex[];
  envelope: Envelope;
  mandatoryReaderOf(table: FieldTable): MandatoryReader;
}

export function pathOfPart({ section, type }: Part): string[] {
  return type ? [section, "records", type.name] : [section];
}

/** What is guessed of a field's row, then these guesses. */
export function remarksOf({ section, type, fields }: ImportedPart, index: number, guesses: readonly string[]): Remarks {
  const { row, field } = fields[index] as ImportedField;
  const subject = `${type?.name ?? sectionTitles[section]} ${index + 1}, ${field.label}`;
  return { subject, place: row.place, guesses: [...row.guesses, ...guesses] };
}

export function importPart(
  part: Part,
  rows: readonly PlacedRow[],
  { annexes, envelope, mandatoryReaderOf }: GuideContext,
): ImportedPart {
  const taken = new Set<string>();
  const readMandatory = mandatoryReaderOf(part.table);
  const fields = rows.map(({ row, span }, index): ImportedField => {
    const doubts = new Doubts();
    const tag = index === 0 ? part.type?.tag : undefined;
    const label = labelOf(row, index + 1);
    const builtIn = envelope.fieldFor(part.section, row, index);
    const wanted = builtIn?.name ?? nameFromLabel(label);
    // `recordType` is taken: it is the key that tells the record types apart.
    const name = unique(part.type && wanted === "recordType" ? "recordTypeCode" : wanted, taken);
    if (/\d$/.test(name) && name !== wanted && !isFiller(label))
      doubts.guess(`another field's label gives the name ${wanted} too`);
    const role = envelope.roleOf(part.section, row, index);
    const list = tag ? undefined : listOf(row, role, span?.width, annexes, doubts);
    const { format, decimals, sign, ...shape } = readFieldType(
      tag ? asTag(row, tag) : row,
      list && [...list.values.keys()],
      span?.width,
      doubts,
    );
    const mandatory = row.isStandIn ? "N" : readMandatory(row, doubts);
    const field: ImportedField["field"] = {
      name,
      label,
      ...shape,
      format,
      position: span && String(span.position),
      mandatory: tag ? "O" : mandatory,
      unit: /^[-–—]?$/.test(row.unit)
        ? undefined
        : row.unit.replace(/\s/g, row.unit.length <= MAX_SYMBOL_LENGTH ? "" : " "),
      decimals,
      sign,
      unused:
        `${row.comment}\n${row.value}`
          .split("\n")
          .some((text) => /^(non utilisee?|not used|unused)$/.test(plain(text))) || undefined,
    };
    return { row, field, list, listName: builtIn?.codes?.name, role, doubts };
  });
  return { ...part, fields, width: rows.reduce((sum, { span }) => sum + (span?.width ?? 0), 0) };
}

/** In a table with no column for it, a label may start with its number. */
function labelOf({ label, number: own }: FieldRow, number: number): string {
  const lead = /^(\d+)[.)] /.exec(label);
  return (!own && Number(lead?.[1]) === number ? label.slice(lead?.[0].length) : label) || `Champ ${number}`;
}

function isFiller(label: string): boolean {
  return /^(filler|(zone )?(reservee?|libre)|reserved|blanks?)$/.test(plain(label));
}

/**
 * The tag's row, without the cells that gave its constant, which would be mistaken for a format or an example. It is a
 * text unless a number would keep the tag as it is written.
 */
function asTag(row: FieldRow, tag: string): FieldRow {
  const { all, length } = notationOf(row);
  const size = length ?? all.size;
  const isText = !/^\d+$/.test(tag) || !(all.type === "N" || all.letter === "9") || tag.length !== (size ?? tag.length);
  const blank = { picture: "", format: "", value: "", example: "", comment: "", label: "", decimals: "" };
  return { ...row, ...blank, type: isText ? (all.type === "X" ? "X" : "AN") : "N", length: String(size ?? tag.length) };
}

function listOf(
  row: FieldRow,
  role: Role | undefined,
  width: number | undefined,
  annexes: readonly Annex[],
  doubts: Doubts,
): FoundList | undefined {
  const mark = role === "endMark" && (exampleCode(row) ?? "EOF");
  if (mark) return { values: new Map([[mark, "Fin de fichier"]]), open: false };
  const { all, length } = notationOf(row);
  if (role || all.type === "D" || all.type === "H" || all.implied || all.decimals) return undefined;
  const size = width ?? length ?? all.size;
  const list = findCodes(row, size, annexes, doubts);
  // In fixed width a number has its leading zeros, and a code is read as text.
  const isPadded = width !== undefined && (all.type === "N" || all.letter?.endsWith("9"));
  const misfit = [...(list?.values.keys() ?? [])].find(
    (code) => code.length > (size ?? code.length) || (isPadded && code.length < width) || code === "__proto__",
  );
  if (misfit) doubts.cannotRead(`its code ${misfit} does not fit the field`, "no list is checked");
  return misfit ? undefined : list;
}
