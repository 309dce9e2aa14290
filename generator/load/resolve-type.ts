// From a guide's type, length and format to the kind of field that they describe.

import type { DateKind, Field, NumberFormat } from "../../runtime/field.js";
import type { RawField } from "./schema.js";

export type FieldType = Pick<Field, "kind" | "size" | "numeric" | "format">;

/** `key` is the one to point at; without it, the field lacks something. */
export interface TypeFault {
  key?: keyof RawField;
  message: string;
}

export interface Length {
  digits: boolean;
  signed: boolean;
  size: number;
}

const SAFE_DIGITS = 15;

export const dateLayouts: Readonly<Record<string, DateKind>> = {
  AAAAMMJJ: "date",
  AAAAMMJJHHMM: "dateTime",
  MMAAAA: "month",
  AAAA: "year",
};

export function parseLength(text: string): Length | undefined {
  const [, letter, size] = /^(X|9|S9)\(([1-9]\d{0,4})\)$/.exec(text) ?? [];
  return letter ? { digits: letter !== "X", signed: letter === "S9", size: Number(size) } : undefined;
}

/** Codes are not looked at here, beyond knowing that the field has some. */
export function resolveType(raw: RawField): FieldType | TypeFault {
  const length = raw.length === undefined ? undefined : parseLength(raw.length);
  if (raw.length !== undefined && !length)
    return { key: "length", message: `"${raw.length}" is not a length; write X(n), 9(n) or S9(n), with n from 1` };
  const dated = raw.type === "D" || raw.type === "H";
  const numeric = !dated && !raw.codes && (raw.type === "N" || (raw.type !== "E" && length?.digits));
  const misplaced = (["codes", "pattern", "decimals", "tsType"] as const).find((key) => {
    if (raw[key] === undefined) return false;
    return key === "codes" ? dated : key === "pattern" ? dated || numeric || raw.codes : !numeric;
  });
  if (misplaced)
    return {
      key: misplaced,
      message: `${misplaced} does not apply to a ${dated ? "date" : numeric ? "number" : raw.codes ? "code" : "text"}; remove it, or change the type`,
    };
  if (dated) return resolveDate(raw, length);
  if (numeric) return resolveNumber(raw, length);
  if (raw.format !== undefined && !/^(X+|9+)$/.test(raw.format)) {
    return {
      key: "format",
      message: `a text has no format "${raw.format}"; use type D for a date, N for a number, or a pattern`,
    };
  }
  return { kind: "text", size: length?.size };
}

function resolveDate({ type, format, length: written }: RawField, length: Length | undefined): FieldType | TypeFault {
  const layouts: Readonly<Record<string, DateKind>> = type === "H" ? { HHmm: "time" } : dateLayouts;
  const names = Object.keys(layouts);
  const layout =
    format === undefined
      ? names.find((name) => name.length === (length?.size ?? names[0]?.length))
      : names.find((name) => name.toUpperCase() === format.toUpperCase());
  if (!layout) {
    const subject =
      format === undefined ? `no layout has the length ${written}` : `"${format}" is not a layout of type ${type}`;
    return { key: format === undefined ? "length" : "format", message: `${subject}; use format ${names.join(", ")}` };
  }
  if (length && (length.size !== layout.length || length.signed))
    return {
      key: "length",
      message: `${layout} has ${layout.length} digits; write 9(${layout.length}), or change the format`,
    };
  return { kind: layouts[layout] as DateKind, format: layout };
}

function resolveNumber({ format, decimals, tsType }: RawField, length: Length | undefined): FieldType | TypeFault {
  if (length && !length.digits)
    return { key: "length", message: `a number's length counts digits; write 9(${length.size}), or use type AN` };
  if (format !== undefined) {
    return decimals === undefined
      ? resolveMask(format, length, tsType)
      : { key: "decimals", message: "the mask already gives the decimals; keep one of the two" };
  }
  if (!length) return { message: "a number needs a length; add one, as in length: 9(5)" };
  const sign = length.signed ? { signed: true } : {};
  if (decimals === undefined) return integer({ digits: length.size, ...sign }, tsType);
  if (Number(decimals) > Math.min(length.size - 2, SAFE_DIGITS))
    return {
      key: "decimals",
      message: `${decimals} decimals leave no room in ${length.size} characters; lower them, or raise the length`,
    };
  return {
    kind: "decimal",
    numeric: { digits: length.size, decimals: Number(decimals), characters: length.size, ...sign },
  };
}

function resolveMask(format: string, length: Length | undefined, tsType: RawField["tsType"]): FieldType | TypeFault {
  const [, sign, whole, fraction = ""] = /^(S?)([90]+)(?:[.,]([90]+))?$/.exec(format) ?? [];
  if (!whole) return { key: "format", message: `"${format}" is not a number mask; write one such as 99.999 or 999999` };
  const digits = whole.length + fraction.length;
  if (length && digits > length.size)
    return {
      key: "format",
      message: `the mask has ${digits} digits, more than the length allows; shorten it, or raise the length`,
    };
  const rest = { ...((sign || length?.signed) && { signed: true }), padded: true };
  if (!fraction) {
    if (length && digits < length.size)
      return {
        key: "length",
        message: `the mask ${format} allows ${digits} digits, not ${length.size}; make the two agree`,
      };
    return { ...integer({ digits, ...rest }, tsType), format };
  }
  if (digits > SAFE_DIGITS)
    return {
      key: "format",
      message: `a decimal of more than ${SAFE_DIGITS} digits cannot be read exactly; shorten the mask, or use type AN with X(n)`,
    };
  return { kind: "decimal", format, numeric: { digits: whole.length, decimals: fraction.length, ...rest } };
}

function integer(numeric: NumberFormat, tsType: RawField["tsType"]): FieldType {
  return { kind: numeric.digits > SAFE_DIGITS && !tsType ? "bigint" : "integer", numeric };
}
