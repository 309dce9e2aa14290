// What each kind of field becomes in a sample, a report, the database, Parquet and a workbook.

import type { Field } from "gazflux/runtime";

interface KindEntry {
  /** Kinds of one family are made up in one way, and a report words their format in one way. */
  family: "text" | "code" | "flag" | "number" | "date";
  /** As PostgreSQL's catalog spells it. */
  columnType(field: Field): string;
  /** As DuckDB names it. The type of a number also depends on its digits. */
  parquetType: "VARCHAR" | "BOOLEAN" | "number" | "DATE" | "TIMESTAMP" | "TIMESTAMPTZ";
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
  text: { family: "text", columnType: text, parquetType: "VARCHAR" },
  code: { family: "code", columnType: text, parquetType: "VARCHAR" },
  openCode: { family: "code", columnType: text, parquetType: "VARCHAR" },
  flag: { family: "flag", columnType: () => "boolean", parquetType: "BOOLEAN" },
  integer: { family: "number", columnType: integerColumn, parquetType: "number" },
  bigint: { family: "number", columnType: integerColumn, parquetType: "number" },
  decimal: { family: "number", columnType: () => "numeric", parquetType: "number" },
  exact: { family: "number", columnType: () => "numeric", parquetType: "number" },
  date: { family: "date", columnType: () => "date", parquetType: "DATE", cellFormat: () => "dd/mm/yyyy" },
  dateTime: {
    family: "date",
    columnType: clockColumn("timestamp without time zone"),
    parquetType: "TIMESTAMP",
    cellFormat: (field) => `dd/mm/yyyy ${clockFormat(field)}`,
  },
  month: { family: "date", columnType: text, parquetType: "VARCHAR", cellFormat: () => "mm/yyyy" },
  time: {
    family: "date",
    columnType: clockColumn("time without time zone"),
    // Spark refuses a file that has a column of Parquet's TIME.
    parquetType: "VARCHAR",
    cellFormat: clockFormat,
  },
  // A year is no day, and a cell has no time zone for a timestamp.
  year: { family: "date", columnType: text, parquetType: "VARCHAR" },
  timestamp: { family: "date", columnType: () => "timestamp with time zone", parquetType: "TIMESTAMPTZ" },
};
