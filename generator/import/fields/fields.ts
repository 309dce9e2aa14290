// A table's rows as the fields of a spec.

import type { Role } from "../../../runtime/tables/layout.js";
import type { RawField } from "../../load/schema.js";
import { sectionTitles } from "../../model.js";
import type { Part } from "../assign/part.js";
import type { PlacedRow } from "../find/positions.js";
import { widthOfRow } from "../find/repeats.js";
import { type FieldRow, headingOf } from "../guide.js";
import { nameFromLabel, unique } from "../naming.js";
import { plain } from "../plain.js";
import type { Remarks } from "../write/draft.js";
import type { FoundList } from "./code-lists.js";
import { Doubts } from "./doubts.js";
import { type GuideContext, type Known, readValues, type TableContext } from "./field-values.js";

export type Marks = Pick<RawField, "personal" | "examples" | "identifier">;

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
  /** It holds the constant by which its table's lines are known. */
  isTag: boolean;
  /** Written only with the whole field: one that patches another keeps that one's marks. */
  marks?: Marks;
  marksGuess?: string;
  /** The parts of a group. */
  members?: ImportedField[];
}

export interface ImportedPart extends Part {
  fields: ImportedField[];
}

export function pathOfPart({ section, type }: Part): string[] {
  return type ? [section, "records", type.name] : [section];
}

/** What is guessed of a field's row, then these guesses. */
export function remarksOf(
  { section, type }: Part,
  number: number | string,
  { row, field }: ImportedField,
  guesses: readonly string[],
): Remarks {
  const subject = `${type?.name ?? sectionTitles[section]} ${number}, ${field.label}`;
  return { subject, place: row.place, guesses: [...row.guesses, ...guesses] };
}

export function importPart(part: Part, rows: readonly PlacedRow[], context: GuideContext): ImportedPart {
  const { envelope } = context;
  const { section, type, mark } = part;
  const roles = rows.map(({ row }, index) => envelope.roleOf(section, row, index));
  const marked = rows.findIndex(({ row }, index) => (mark?.startsLine ? index === 0 : row === mark?.row));
  if (section === "footer" && marked >= 0 && !roles.includes("endMark")) roles[marked] = "endMark";
  const table = { ...context, part, readMandatory: context.mandatoryReaderOf(part.table) };
  const taken = new Set<string>();
  const fields = rows.map((placed, index) => {
    const builtIn = envelope.fieldFor(section, placed.row, index);
    const role = roles[index];
    const isMarked = index === marked && (type !== undefined || role === "endMark" || (mark?.isSure && !builtIn));
    return importField(placed, index, taken, table, { builtIn, role, mark: isMarked ? mark : undefined });
  });
  return { ...part, fields };
}

function importField(
  { row, span }: PlacedRow,
  index: number,
  taken: Set<string>,
  context: TableContext,
  known: Known,
): ImportedField {
  const { builtIn, role, mark } = known;
  const doubts = new Doubts();
  const label = labelOf(row, index + 1, doubts);
  const wanted = (!row.name && builtIn?.name) || nameFromLabel(row.name || label);
  // `recordType` is taken: it is the key that tells the record types apart.
  const name = unique(context.part.type && wanted === "recordType" ? "recordTypeCode" : wanted, taken);
  const isUnread = !builtIn && !mark && isFiller(label, span !== undefined);
  if (/\d$/.test(name) && name !== wanted && !isUnread)
    doubts.guess(`another field's label gives the name ${wanted} too`);
  const labels = headingOf(context.part.table, "label");
  if (!isUnread && labels && row.name && row.name === row.label)
    doubts.guess(`it has nothing of its own under "${labels}"; check that the file has it`);
  const { count = 1, members } = row.repeat ?? {};
  const [position, repeat] = [span?.position ? String(span.position) : undefined, row.repeat && String(count)];
  const imported = { row, list: undefined, listName: builtIn?.codes?.name, role, doubts, isTag: mark !== undefined };
  if (members) {
    const names = new Set<string>();
    const placed = members.map((one) => ({
      row: one,
      ...(span && { span: { position: 0, width: widthOfRow(one) ?? 1 } }),
    }));
    const parts = placed.map((one, rank) => importField(one, rank, names, context, {}));
    return { ...imported, field: { name, label, position, repeat }, members: parts };
  }
  if (isUnread && !row.isStandIn && (span || !repeat)) {
    const size = span?.width ?? widthOfRow(row);
    return {
      ...imported,
      field: { name, label, type: "AN", length: size ? `X(${size})` : undefined, position, filler: true },
    };
  }
  const { list, shape, rest } = readValues(row, span && span.width / count, context, known, doubts);
  return { ...imported, list, field: { name, label, ...shape, position, ...rest, repeat } };
}

/** In a table with no column for it, a label may start with its number. */
function labelOf({ label, comment, number: own, repeat }: FieldRow, number: number, doubts: Doubts): string {
  if (!label) {
    const stated = (repeat && comment.split("\n")[0]) || `Champ ${number}`;
    doubts.guess(`its row has no name; it is called "${stated}"`);
    return stated;
  }
  const lead = /^(\d+)[.)] /.exec(label);
  return !own && Number(lead?.[1]) === number ? label.slice(lead?.[0].length) : label;
}

/** In a delimited file, a reserved field has no room to fill, and may come into use. */
function isFiller(label: string, isFixed: boolean): boolean {
  return (isFixed ? /^(filler( ?\d+)?|(zone )?reservee?|reserved|blanks?)$/ : /^filler( ?\d+)?$/).test(plain(label));
}
