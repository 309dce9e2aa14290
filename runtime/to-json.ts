import type { Values } from "./document.js";
import type { FieldWriter } from "./field-kind.js";
import { JSON_ITEMS } from "./rows/json-rows.js";
import { type RowTemplate, rowTemplate } from "./rows/row-template.js";
import { RowWriter } from "./rows/row-writer.js";

const RECORDS_AT_ONCE = 64;
const MOST_TEMPLATES = 32;

/** Those of the records that were met last. A program may have changed a record, so no spec can be trusted to give its keys. */
const templates: RowTemplate[] = [];
const decoder = /* @__PURE__ */ new TextDecoder();
const writer = /* @__PURE__ */ new RowWriter();
/** A record's getter could call `toJson` in the middle of its row. */
let isWriting = false;

/** The JSON text of a document or a record. A `bigint` becomes a string. */
export function toJson(value: object, indent?: number): string {
  return (!indent && !("toJSON" in BigInt.prototype) && fastJson(value)) || plainJson(value, indent);
}

function plainJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, (_key, item: unknown) => (typeof item === "bigint" ? String(item) : item), indent);
}

/** For a record, an array of them, or a document. Undefined for anything else. */
function fastJson(value: unknown): string | undefined {
  if (Array.isArray(value)) return arrayJson(value);
  if (!isPlain(value)) return undefined;
  if (!Array.isArray(value.records)) return itemsJson([value]);
  const members = Object.entries(value).flatMap(([key, item]) => {
    const records = key === "records" && arrayJson(item as unknown[]);
    return records ? `"records":${records}` : plainJson({ [key]: item }).slice(1, -1) || [];
  });
  return `{${members.reduce((text, member) => `${text},${member}`)}}`;
}

function arrayJson(records: unknown[]): string | undefined {
  if ("toJSON" in records) return undefined;
  let text = "";
  for (let start = 0; start < records.length; start += RECORDS_AT_ONCE) {
    const items = itemsJson(records.slice(start, start + RECORDS_AT_ONCE));
    if (!items) return undefined;
    text += start > 0 ? `,${items}` : items;
  }
  return `[${text}]`;
}

function itemsJson(records: readonly unknown[]): string | undefined {
  const chosen = Array.from(records, templateOf);
  if (isWriting || chosen.includes(undefined)) return undefined;
  isWriting = true;
  try {
    writer.add(records as Values[], (_record, index) => chosen[index] as RowTemplate);
    return decoder.decode(writer.take().subarray(1));
  } finally {
    writer.take();
    isWriting = false;
  }
}

function isPlain(value: unknown): value is Values {
  return (
    typeof value === "object" &&
    value !== null &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !("toJSON" in value)
  );
}

/** Undefined unless it is a plain object of scalars. */
function templateOf(record: unknown): RowTemplate | undefined {
  if (!isPlain(record)) return undefined;
  const known = templates.find(({ keys }) => hasScalars(record, keys));
  if (known) return known;
  const keys = Object.keys(record);
  if (keys.length === 0 || !hasScalars(record, keys)) return undefined;
  const template = rowTemplate(JSON_ITEMS, keys, writeValues);
  if (templates.unshift(template) > MOST_TEMPLATES) templates.pop();
  return template;
}

function hasScalars(record: Values, keys: readonly string[]): boolean {
  let count = 0;
  for (const key in record) {
    const value = record[key];
    const isScalar =
      value === null ||
      typeof value === "string" ||
      typeof value === "number" ||
      typeof value === "bigint" ||
      typeof value === "boolean";
    if (key !== keys[count++] || !isScalar) return false;
  }
  return count === keys.length;
}

function writeValues(line: FieldWriter, record: Values): void {
  for (const key in record) line.text(record[key] as string);
}
