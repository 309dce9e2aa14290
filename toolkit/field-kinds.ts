// What each kind of field becomes in a sample, a report, Parquet and a workbook.

import type { Field } from "gazflux/runtime";

interface KindEntry {
  /** Kinds of one family are made up in one way, and a report words their format in one way. */
  family: "text" | "code" | "flag" | "number" | "date";
  /** As DuckDB names it. The type of a number also depends on its digits. */
  parquetType: "VARCHAR" | "BOOLEAN" | "number" | "DATE" | "TIMESTAMP" | "TIMESTAMPTZ";
  /** For a date or a time that a spreadsheet can hold: the format of its cells. */
  cellFormat?(field: Field): string | undefined;
}

/** A spreadsheet keeps a time to the millisecond. */
const MOST_PLACES = 3;

/** Undefined for a time that a cell would round. Only in brackets do hours show as 24. */
function clockFormat({ dated }: Field, before = ""): string | undefined {
  const { year, second, places = 0, endOfDay } = dated ?? {};
  if (places > MOST_PLACES) return undefined;
  const hours = endOfDay && year === undefined ? "[hh]" : "hh";
  return `${before}${hours}:mm${second === undefined ? "" : ":ss"}${places > 0 ? `.${"0".repeat(places)}` : ""}`;
}

export const fieldKinds: Record<Field["kind"], KindEntry> = {
  text: { family: "text", parquetType: "VARCHAR" },
  code: { family: "code", parquetType: "VARCHAR" },
  openCode: { family: "code", parquetType: "VARCHAR" },
  flag: { family: "flag", parquetType: "BOOLEAN" },
  integer: { family: "number", parquetType: "number" },
  bigint: { family: "number", parquetType: "number" },
  decimal: { family: "number", parquetType: "number" },
  exact: { family: "number", parquetType: "number" },
  date: { family: "date", parquetType: "DATE", cellFormat: () => "dd/mm/yyyy" },
  dateTime: {
    family: "date",
    parquetType: "TIMESTAMP",
    cellFormat: (field) => clockFormat(field, "dd/mm/yyyy "),
  },
  month: { family: "date", parquetType: "VARCHAR", cellFormat: () => "mm/yyyy" },
  time: {
    family: "date",
    // Spark refuses a file that has a column of Parquet's TIME.
    parquetType: "VARCHAR",
    cellFormat: clockFormat,
  },
  // A year is no day, and a cell has no time zone for a timestamp.
  year: { family: "date", parquetType: "VARCHAR" },
  timestamp: { family: "date", parquetType: "TIMESTAMPTZ" },
};
