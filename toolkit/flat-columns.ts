// A record as the columns of a CSV or a sheet: one for each value of a fixed count, and one of JSON for any other repeat.

import { type Field, toJson } from "gazflux/runtime";
import { asColumn, type Section, slotsOfRepeat, type Values, valueIn } from "../runtime/internal.js";

export interface FlatColumn extends Field {
  valueFrom?(record: Values): unknown;
}

export function flatColumnsOf({ fields }: Section): FlatColumn[] {
  return fields.flatMap((row): FlatColumn[] => {
    const { number, name, label, unit, mandatory, repeat } = row;
    if (!repeat) return [row];
    if (repeat.times === undefined) {
      const valueFrom = (record: Values): string | null => (record[name] ? toJson(record[name]) : null);
      return [{ number, name, label, unit, mandatory, type: "AN", kind: "text", size: 60, valueFrom }];
    }
    return slotsOfRepeat(row, repeat.times)
      .filter(({ filler }) => !filler)
      .map((slot) => ({ ...asColumn(slot), valueFrom: (record) => valueIn(record, slot) ?? null }));
  });
}
