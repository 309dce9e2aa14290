// The types of a column's values. Each says what Parquet calls it, and writes a value in Parquet's plain encoding.

import { toJson } from "gazflux/runtime";
import type { SchemaElement } from "hyparquet";
import { instantOf, type Numeric, SAFE_DIGITS, toExact, toNumber, unitsAt } from "../../runtime/internal.js";
import { dayNumberOf, microsecondsOf, timeOf } from "../days.js";
import { unitAt } from "../rows/index.js";
import { type Bounds, boundsOfInt64, boundsOfNumbers, boundsOfTexts } from "./bounds.js";
import type { Bytes } from "./bytes.js";

export interface ValueType {
  /** As DuckDB names it. */
  name: string;
  element: Omit<SchemaElement, "name">;
  /** Takes a value as the decoder delivers it. Returns false if the type cannot hold it. */
  put(bytes: Bytes, value: unknown): boolean;
  /** The least and the greatest of the values that were put, of which there is at least one. */
  bounds(bytes: Bytes): Bounds;
}

export const DIGITS_IN_8_BYTES = 18;
export const DIGITS_IN_16_BYTES = 38;

const SAFE_UNITS = 10 ** SAFE_DIGITS;

/** It takes any value, for a field whose type differs between versions. */
export const VARCHAR: ValueType = {
  name: "VARCHAR",
  element: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  put: (bytes, value) => putText(bytes, Array.isArray(value) ? toJson(value) : `${value}`),
  bounds: boundsOfTexts,
};

/** One byte each, until the page is made. */
export const BOOLEAN: ValueType = {
  name: "BOOLEAN",
  element: { type: "BOOLEAN" },
  put(bytes, value) {
    bytes.push(value ? 1 : 0);
    return true;
  },
  bounds: (bytes) => ({ min_value: !bytes.content().includes(0), max_value: bytes.content().includes(1) }),
};

export const BIGINT: ValueType = {
  name: "BIGINT",
  element: { type: "INT64" },
  put: (bytes, value) => putInt64(bytes, value as number | bigint),
  bounds: boundsOfInt64,
};

export const DOUBLE: ValueType = {
  name: "DOUBLE",
  element: { type: "DOUBLE" },
  put(bytes, value) {
    const at = bytes.extend(8);
    bytes.view.setFloat64(at, value as number, true);
    return true;
  },
  bounds: boundsOfNumbers(8, (view, at) => view.getFloat64(at, true)),
};

export const DATE: ValueType = {
  name: "DATE",
  element: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  put(bytes, value) {
    const at = bytes.extend(4);
    bytes.view.setInt32(at, dayNumberOf(value as string), true);
    return true;
  },
  bounds: boundsOfNumbers(4, (view, at) => view.getInt32(at, true)),
};

/** It has no `converted_type`, which would tell a reader that it is in UTC. */
export const TIMESTAMP: ValueType = {
  name: "TIMESTAMP",
  element: { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: false, unit: "MICROS" } },
  put: (bytes, value) =>
    putInt64(bytes, 1000n * BigInt(timeOf(value as string)) + BigInt(microsecondsOf(value as string))),
  bounds: boundsOfInt64,
};

export const TIMESTAMPTZ: ValueType = {
  name: "TIMESTAMPTZ",
  element: {
    type: "INT64",
    converted_type: "TIMESTAMP_MICROS",
    logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" },
  },
  put(bytes, value) {
    const [, start, fraction = "", zone] = /^([^.]*)(?:\.(\d+))?(.*)$/.exec(value as string) as RegExpExecArray;
    const seconds = BigInt(instantOf(`${start}${zone}`));
    return putInt64(bytes, 1_000_000n * seconds + BigInt(fraction.padEnd(6, "0").slice(0, 6)));
  },
  bounds: boundsOfInt64,
};

/** `precision` is one of the two above. */
export function decimalType(precision: number, scale: number): ValueType {
  const isWide = precision > DIGITS_IN_8_BYTES;
  const factor = 10 ** scale;
  const limit = 10n ** BigInt(precision);
  const putUnits = isWide ? putInt128 : putInt64;
  return {
    name: `DECIMAL(${precision},${scale})`,
    element: {
      ...(isWide ? { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 } : { type: "INT64" }),
      converted_type: "DECIMAL",
      precision,
      scale,
      logical_type: { type: "DECIMAL", precision, scale },
    },
    put(bytes, value) {
      const rounded = Math.round((typeof value === "bigint" ? toNumber(value) : Number(value)) * factor);
      if (Math.abs(rounded) < SAFE_UNITS) return putUnits(bytes, rounded);
      // From the number's digits, since a product of more than 15 digits would be rounded.
      const units = unitsAt(toExact(value as Numeric), scale);
      return -limit < units && units < limit && putUnits(bytes, units);
    },
    bounds: isWide
      ? boundsOfNumbers(16, (view, at) => (view.getBigInt64(at) << 64n) | view.getBigUint64(at + 8))
      : boundsOfInt64,
  };
}

function putInt64(bytes: Bytes, value: number | bigint): boolean {
  const at = bytes.extend(8);
  const number = toNumber(value);
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) {
    bytes.view.setBigInt64(at, value as bigint, true);
    return BigInt.asIntN(64, value as bigint) === value;
  }
  bytes.view.setInt32(at, number, true);
  bytes.view.setInt32(at + 4, Math.floor(number / 2 ** 32), true);
  return true;
}

/** Unlike every other number, it starts with its high byte. */
function putInt128(bytes: Bytes, value: number | bigint): boolean {
  const at = bytes.extend(16);
  bytes.view.setBigInt64(at, BigInt(value) >> 64n);
  bytes.view.setBigInt64(at + 8, BigInt(value));
  return true;
}

/** Its length, then its UTF-8. */
function putText(bytes: Bytes, text: string): boolean {
  // biome-ignore lint/style/useTemplate: so V8 knows that it is a string, and reads its length with no lookup
  const { length: units } = text + "";
  const start = bytes.extend(4 + 3 * units) + 4;
  const { array } = bytes;
  let length = 0;
  // For a short text in ASCII, this is faster than a call into Node.
  for (; length < units; length++) {
    const unit = unitAt(text, length);
    if (unit >= 0x80) break;
    array[start + length] = unit;
  }
  if (length < units) length = array.write(text, start);
  bytes.view.setUint32(start - 4, length, true);
  bytes.size = start + length;
  return true;
}
