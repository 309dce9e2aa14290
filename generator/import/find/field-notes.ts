// Some guides draw only a record's fields and positions, and describe each field under the drawing.

import type { FieldTable } from "../guide.js";
import { isType } from "./columns.js";
import { type Entry, textOf } from "./entries.js";

const FIELD_TITLE = /^(?:field|champ|zone|rubrique) (?:n[o°]\.? ?)?(\d+) ?[-–—:.]/i;
const BULLET = /^[-–•*] ?/;

/** `below` are the entries between the table and the next table of fields. Its first line may give a field's type. */
export function addFieldNotes({ rows }: FieldTable, below: readonly Entry[]): void {
  let row: (typeof rows)[number] | undefined;
  let isFirst = false;
  for (const text of below.map(textOf)) {
    const number = FIELD_TITLE.exec(text)?.[1];
    const line = text.replace(BULLET, "");
    if (number !== undefined) row = rows.find((one) => one.number === number);
    else if (!row || (!isFirst && !BULLET.test(text))) row = undefined;
    else if (isFirst && !row.type && isType(line)) row.type = line;
    else row.comment = [row.comment, line].filter(Boolean).join("\n");
    isFirst = number !== undefined;
  }
}
