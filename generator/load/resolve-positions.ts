// In fixed width: where each field starts, and how many characters it takes.

import { rowsOf, sizeOfRows, takesRest } from "../../runtime/internal.js";
import { fieldKinds } from "../field-kinds.js";
import { type FieldModel, hasVariableCount } from "../model.js";
import type { Context } from "./context.js";
import { splitRows } from "./resolve-fields.js";
import { parseLength } from "./resolve-type.js";
import type { Path } from "./yaml-file.js";

/** Each may take four bytes of the 64 KiB that a line can have. */
const MAX_CHARACTERS = 16_384;

/** In a repeat of objects, positions count from the start of each. After a count that varies, there are none. */
export function withPositions(context: Context, table: Path, fields: readonly FieldModel[]): readonly FieldModel[] {
  const { fields: raws = {} } = context.table(table);
  const at = (number: number | string, ...key: string[]): Path => [...table, "fields", number, ...key];
  if (!context.spec.dialect?.fixedWidth) {
    const number = Object.keys(raws).find((key) => raws[key]?.position && !context.isInherited(at(key, "position")));
    if (number)
      context.report(
        "only a fixed-width line has positions; add dialect.fixedWidth: true, or remove them",
        at(number, "position"),
      );
    for (const field of fields.filter(takesRest))
      context.report(
        "only a fixed-width line has a rest to take; leave the length out, or add dialect.fixedWidth: true",
        at(field.number, "length"),
      );
    return fields;
  }
  let next = 1;
  /** A wrong length shifts all that follows alike, and is reported once. Undefined after a field that has no room. */
  let knownShift: number | undefined = 0;
  const placed = fields.map((field, index) => {
    const position = next;
    const members = field.fields && withPositions(context, at(field.number), rowsOf(field));
    const room = members ? sizeOfRows(members) : takesRest(field) ? 0 : roomOf(context, at(field.number), field);
    const isLast = field.number === Object.keys(raws).length && table.at(-2) !== "fields";
    if (takesRest(field) && (!isLast || field.repeat))
      context.report(
        `${field.name || "the filler"} would take the rest of the line, and leave nothing for what follows; give it a length, as only the last field of a line can have rest`,
        at(field.number, "length"),
      );
    const stated = raws[field.number]?.position;
    const mover = fields.slice(0, index).find(hasVariableCount);
    if (mover) knownShift = undefined;
    if (stated && mover)
      context.report(
        `where ${field.name} starts depends on the count of ${mover.name}; remove its position`,
        at(field.number, "position"),
      );
    const tooLong = field.missing?.find((text) => [...text].length > (room || text.length));
    if (tooLong)
      context.report(
        `"${tooLong}" is longer than the field's ${room} characters; shorten it`,
        at(field.number, "missing"),
      );
    if (field.number !== index + 1) knownShift = undefined;
    if (stated && knownShift !== undefined && ![0, knownShift].includes(Number(stated) - position)) {
      knownShift = Number(stated) - position;
      context.report(
        `${field.name || "the filler"} is said to start at ${stated}, but the ${position - 1} characters before it put it at ${position}; correct the position, or a length above`,
        at(field.number, "position"),
        ...fields.slice(0, index).map(({ number }) => at(number, "length")),
      );
    }
    if (room === undefined) knownShift = undefined;
    next += (room ?? 0) * (field.repeat ? (field.repeat.times ?? 0) : 1);
    return { ...field, ...(members && splitRows(members)), position: mover ? undefined : position, room: room ?? 0 };
  });
  if (next > MAX_CHARACTERS + 1)
    context.report(
      `a line of ${next - 1} characters is beyond the limit of ${MAX_CHARACTERS}; check the lengths`,
      table,
    );
  return placed;
}

function roomOf(context: Context, at: Path, field: FieldModel): number | undefined {
  const { name, kind, length, format, numeric } = field;
  const needed = fieldKinds[kind].room(field);
  if (needed === undefined)
    return context.reportMissing(
      `${name || "the filler"} has no length, which fixed width needs; add one, as in length: X(10)`,
      at,
    );
  // An aligned date may have more room than its layout needs.
  if (!numeric) return field.align ? (parseLength(length ?? "")?.size ?? needed) : needed;
  // A number's length may give it more room than its mask needs.
  const { signed, overpunch } = numeric;
  const sign = signed && !overpunch ? 1 : 0;
  const stated = parseLength(length ?? "");
  const room = stated ? stated.size + (stated.signed ? sign : 0) : needed;
  if (room >= needed) return room;
  return context.report(
    `${format} takes ${needed} characters, and ${length} gives ${room}; in fixed width, write ${signed ? "S" : ""}9(${needed - sign})`,
    [...at, "length"],
    [...at, "format"],
  );
}
