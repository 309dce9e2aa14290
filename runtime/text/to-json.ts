type Values = Record<string, unknown>;

/** The JSON text of a document or a record. A `bigint` becomes a string. */
export function toJson(value: object, indent?: number): string {
  // JSON.stringify is up to twice as fast without a replacer, and records are written by the million.
  const record = Array.isArray(value) && value.every(isJsonScalar) ? value : recordWithoutBigints(value);
  if (record) return JSON.stringify(record, null, indent);
  return JSON.stringify(value, (_key, item: unknown) => (typeof item === "bigint" ? String(item) : item), indent);
}

/** A copy of a record, with each `bigint` as a string. Undefined unless it holds only scalars, and arrays of those that JSON has. */
function recordWithoutBigints(value: object): Values | undefined {
  if (value?.constructor !== Object || "toJSON" in value || "toJSON" in BigInt.prototype) return undefined;
  const copy: Values = { ...value };
  for (const key in copy) {
    const item = copy[key];
    if (typeof item === "bigint") copy[key] = String(item);
    else if (!isJsonScalar(item) && !(Array.isArray(item) && item.every(isJsonScalar))) return undefined;
  }
  return copy;
}

function isJsonScalar(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "bigint");
}
