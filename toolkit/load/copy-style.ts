import { toJson } from "gazflux/runtime";
import type { Section } from "../../runtime/internal.js";
import type { FlatColumn } from "../flat-columns.js";
import type { RowStyle, Scalar } from "../rows/index.js";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

function spell(value: Scalar): string {
  return String(value ?? "").replace(/[\\\t\n\r]/g, (character) => ESCAPES[character] as string);
}

function arrayLiteral(items: readonly Scalar[]): string {
  const quoted = (item: Scalar): string =>
    typeof item === "string" ? `"${item.replace(/["\\]/g, "\\$&")}"` : String(item ?? "NULL");
  return `{${items.map(quoted).join(",")}}`;
}

/** A repeat is an array, or JSON if it is of objects. */
function flatten({ fields }: Section): FlatColumn[] {
  return fields.map((row) => {
    const asText = row.fields ? toJson : arrayLiteral;
    return row.repeat
      ? { ...row, valueFrom: (record) => record[row.name] && asText(record[row.name] as Scalar[]) }
      : row;
  });
}

/** The text format of COPY, with null as empty. Every row starts with the same `constants`. */
export function copyStyle(constants: readonly Scalar[], columns: readonly string[]): RowStyle {
  const start = constants.map(spell).join("\t");
  return {
    columns,
    flatten,
    before: (_key, index) => (index === 0 ? `${start}\t` : "\t"),
    end: "\n",
    spell,
    escapes: { "\\": "\\" },
  };
}
