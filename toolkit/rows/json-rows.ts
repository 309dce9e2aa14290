import { toJson } from "gazflux/runtime";
import type { RowStyle } from "./row-style.js";

/** Each record as a JSON object, between `lead` and `after`. A `bigint` becomes a string. */
function jsonRows(lead: string, after: string): RowStyle {
  return {
    before: (key, index) => `${index === 0 ? `${lead}{` : ","}${JSON.stringify(key)}:`,
    end: `}${after}`,
    spell: (value) =>
      Array.isArray(value) ? toJson(value) : JSON.stringify(typeof value === "bigint" ? String(value) : value),
    escapes: { '"': "\\", "\\": "\\" },
    quotes: "all",
  };
}

export const JSON_LINES: RowStyle = /* @__PURE__ */ jsonRows("", "\n");

/** Each has a comma in front, which the first of an array has to lose. */
export const JSON_ITEMS: RowStyle = /* @__PURE__ */ jsonRows(",", "");
