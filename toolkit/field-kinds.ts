// What each kind of field becomes in a sample, a report, the database and a workbook.

import type { Field } from "gazflux/runtime";

interface KindEntry {
  /** Kinds of one family are made up in one way, and a report words their format in one way. */
  family: "text" | "code" | "flag" | "number" | "date";
  /** As PostgreSQL's catalog spells it. */
  columnType(field: Field): string;
  /** For a date or a time that a spreadsheet can hold: the format of its cells. */
  cellFormat?(field: Field): string;
}

const text = (): string => "text";

function integerColumn({ numeric }: Field): string {
  const digits = numeric?.digits ?? 0;
  return digits <= 9 ? "integer" : digits <= 18 ? "bigint" : "numeric";
}

/** PostgreSQL reads no hour without its minutes. */
function clockColumn(type: string): KindEntry["columnType"] {
  return ({ dated }) => (dated && dated.minute === undefined ? "text" : type);
}

function clockFormat({ dated }: Field): string {
  return dated?.second === undefined ? "hh:mm" : "hh:mm:ss";
}

export const fieldKinds: Record<Field["kind"], KindEntry> = {
  text: { family: "text", columnType: text },
  code: { family: "code", columnType: text },
  openCode: { family: "code", columnType: text },
  flag: { family: "flag", columnType: () => "boolean" },
  integer: { family: "number", columnType: integerColumn },
  bigint: { family: "number", columnType: integerColumn },
  decimal: { family: "number", columnType: () => "numeric" },
  date: { family: "date", columnType: () => "date", cellFormat: () => "dd/mm/yyyy" },
  dateTime: {
    family: "date",
    columnType: clockColumn("timestamp without time zone"),
    cellFormat: (field) => `dd/mm/yyyy ${clockFormat(field)}`,
  },
  month: { family: "date", columnType: text, cellFormat: () => "mm/yyyy" },
  time: { family: "date", columnType: clockColumn("time without time zone"), cellFormat: clockFormat },
  // A year is no day, and a cell has no time zone for a timestamp.
  year: { family: "date", columnType: text },
  timestamp: { family: "date", columnType: () => "timestamp with time zone" },
};
