// The row writer: records as rows of JSON, CSV or COPY, written straight to bytes.

export { JSON_ITEMS, JSON_LINES } from "./json-rows.js";
export { unitAt } from "./row-buffer.js";
export type { RowStyle, Scalar } from "./row-style.js";
export { plainRow, type RowTemplate, sectionTemplate } from "./row-template.js";
export { RowWriter } from "./row-writer.js";
