// A record type's tag, and the values that it gives to the fields under it.

import { quoteOf, rowsOf } from "../../runtime/internal.js";
import type { RecordType } from "../../runtime/tables/layout.js";
import { type FieldModel, lineLengthOf, type SectionModel } from "../model.js";
import type { Context } from "./context.js";
import { valueOfText } from "./read-text.js";
import type { Path } from "./yaml-file.js";

type TagValue = NonNullable<RecordType["fromTag"]>[string];

interface TaggedType {
  tag: string;
  fromTag?: Record<string, TagValue>;
  fields: readonly FieldModel[];
}

export function resolveTag(context: Context, at: Path, section: SectionModel, separator: string): TaggedType {
  const { tag } = context.table(at);
  const path = [...at, "tag"];
  const untagged = { tag: tag ?? "", fields: section.fields };
  const refuse = (message: string, ...more: Path[]): TaggedType => context.report(message, path, ...more) ?? untagged;
  if (tag === undefined) return untagged;
  const isFixed = separator === "";
  const quote = quoteOf(context.spec.dialect ?? {});
  const isSplit = !isFixed && (tag.trim() !== tag || tag.includes(separator) || tag.includes(quote));
  // Each character has to be one unit of text, for its place in the line to be known.
  if (isSplit || tag.trim() === "" || /[\p{C}\p{M}\u{10000}-\u{10ffff}]|[^\S ]/u.test(tag))
    return refuse(`no line can start with the tag "${tag}"; use letters, digits or signs, with no quote or separator`);
  const rows = rowsOf(section);
  if (rows.length < Object.keys(context.table(at).fields ?? {}).length || section.fields.length === 0) return untagged;
  const isUnderTag = ({ number, position = Infinity }: FieldModel): boolean =>
    isFixed ? position <= tag.trimEnd().length : number === 1;
  const unfit = rows.find((row) => isUnderTag(row) && (row.filler || row.repeat));
  if (unfit)
    return refuse(
      `field ${unfit.number} holds the tag, and so cannot be a ${unfit.filler ? "filler" : "repeat"}; make it a field of its own`,
      [...at, "fields", unfit.number],
    );
  const aligned = rows.find((row) => isFixed && isUnderTag(row) && row.align && (row.numeric || row.align === "right"));
  if (aligned)
    return refuse(`field ${aligned.number} holds the tag, which already says where its value is; remove its align`, [
      ...at,
      "fields",
      aligned.number,
      "align",
    ]);
  if (isFixed && tag.length > lineLengthOf(section))
    return refuse(`the tag is longer than the line's ${lineLengthOf(section)} characters; shorten it`);
  const fields = isFixed ? section.fields : section.fields.with(0, asWritten(section.fields[0] as FieldModel, tag));
  const covered = isFixed
    ? fields.filter(({ position = Infinity, room = 0 }) => room > 0 && position + room - 1 <= tag.length)
    : fields.slice(0, 1);
  const fromTag: Record<string, TagValue> = {};
  for (const field of covered) {
    const { position = 1, room = tag.length } = field;
    const text = tag.slice(position - 1, position - 1 + room).trimEnd();
    if (text === "" && !field.mandatory) continue;
    const value = heldBy(field, text, isFixed);
    if (value === undefined || value !== (field.value ?? value))
      return refuse(
        `field ${field.number} (${field.name}) cannot hold "${text}", which the tag puts there; change one of the two`,
        [...at, "fields", field.number],
      );
    fromTag[field.name] = value;
  }
  const tagged = fields.map((field) => (field.name in fromTag ? { ...field, tagValue: fromTag[field.name] } : field));
  return { tag, ...(Object.keys(fromTag).length > 0 && { fromTag }), fields: tagged };
}

/** A number that is a tag keeps the tag's zeros. */
export function asWritten(field: FieldModel, tag: string): FieldModel {
  return field.numeric && /^0\d/.test(tag) ? { ...field, numeric: { ...field.numeric, padded: true } } : field;
}

/** Undefined unless the field reads this text, and writes it back the same. */
function heldBy(field: FieldModel, text: string, isFixed: boolean): TagValue | undefined {
  const { numeric, format } = field;
  if (!numeric) return format === undefined ? valueOfText(field, text) : undefined;
  const value =
    /^\d+$/.test(text) && numeric.decimals === undefined && !numeric.overpunch ? valueOfText(field, text) : undefined;
  return String(value).padStart(numeric.padded || isFixed ? numeric.digits : 1, "0") === text ? value : undefined;
}
