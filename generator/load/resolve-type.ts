// From a guide's type, length and format to the kind of field that they describe.

import { dateFormatOf, layoutsOf, lengthsOf, takesRest } from "../../runtime/internal.js";
import type { Field } from "../../runtime/tables/field.js";
import type { DateKind, FieldKind } from "../../runtime/tables/field-kind.js";
import type { NumberFormat } from "../../runtime/tables/formats.js";
import { compileDateFormats, TIMESTAMP_FORMAT, usualFormats } from "./date-format.js";
import type { RawField } from "./schema.js";

/** The kinds that a field's type, length and format can give. */
type TypeKind = "text" | "integer" | "bigint" | "decimal" | "exact" | DateKind | "timestamp";
/** The kinds that its code list can give. */
export type ListKind = "code" | "openCode" | "flag";

// A new kind fails to compile here, until a spec has a way to ask for it.
true satisfies [FieldKind] extends [TypeKind | ListKind] ? true : false;

export type FieldType = Pick<Field, "size" | "numeric" | "dated" | "format"> & { kind: TypeKind };

type OneFormat = Omit<RawField, "format"> & { format?: string | undefined };

/** `key` is the one to point at; without it, the field lacks something. */
export interface TypeFault {
  key?: keyof RawField;
  message: string;
}

export interface Length {
  digits: boolean;
  signed: boolean;
  /** With the implied decimals, and without the sign. */
  size: number;
  implied?: number;
}

const SAFE_DIGITS = 15;
/** As many digits as a JavaScript number can have on each side of its point. */
const ANY_NUMBER: NumberFormat = { digits: 309, decimals: 324, signed: true, free: true };
/** As many as PostgreSQL holds after the point. */
const ANY_EXACT_NUMBER: NumberFormat = { ...ANY_NUMBER, digits: 16_383, decimals: 16_383 };
const AS_TEXT = "or add tsType: string";
const SHORTEST_TIMESTAMP = "2024-03-31T06:30Z";

/** `9(3)` or `999`. */
const NINES = /9\([1-9]\d{0,2}\)|9+/.source;

export function parseLength(text: string): Length | undefined {
  const [, letter, size] = /^(X|9|S9)\(([1-9]\d{0,4})\)$/.exec(text) ?? [];
  if (letter) return { digits: letter !== "X", signed: letter === "S9", size: Number(size) };
  const [, sign, whole = "", fraction] = new RegExp(`^(S?)(${NINES})?V(${NINES})$`).exec(text) ?? [];
  const count = (nines: string): number => (nines.endsWith(")") ? Number(nines.slice(2, -1)) : nines.length);
  if (!fraction) return undefined;
  return { digits: true, signed: sign === "S", size: count(whole) + count(fraction), implied: count(fraction) };
}

/** Codes are not looked at here, beyond knowing that the field has some. */
export function resolveType(given: RawField): FieldType | TypeFault {
  const formats = [given.format ?? []].flat();
  const raw: OneFormat = { ...given, format: formats[0], length: takesRest(given) ? undefined : given.length };
  const length = raw.length === undefined ? undefined : parseLength(raw.length);
  if (raw.length !== undefined && !length)
    return {
      key: "length",
      message: `"${raw.length}" is not a length; write X(n), 9(n) or S9(n), with n from 1, 9(n)V99 for implied decimals, or rest`,
    };
  const dated = raw.type === "D" || raw.type === "H";
  const numeric = !dated && !raw.codes && (raw.type === "N" || (raw.type !== "E" && length?.digits));
  const applies = {
    codes: !dated,
    pattern: !dated && !numeric && !raw.codes,
    decimals: numeric,
    sign: numeric,
    impliedDecimals: numeric,
    min: numeric,
    max: numeric,
    numbered: numeric,
    tsType: numeric || (raw.tsType === "string" && raw.codes),
    firstYear: dated,
    endOfDay: dated,
    symbol: numeric,
    exponent: numeric && !length?.implied && !raw.impliedDecimals && !raw.sign,
  };
  const misplaced = (Object.keys(applies) as (keyof typeof applies)[]).find(
    (key) => raw[key] !== undefined && !applies[key],
  );
  if (misplaced)
    return {
      key: misplaced,
      message: `${misplaced === "tsType" ? `tsType: ${raw.tsType}` : misplaced} does not apply to a ${dated ? "date" : numeric ? "number" : raw.codes ? "code" : "text"}; remove it, or change the type`,
    };
  if (length?.implied && !numeric)
    return {
      key: "length",
      message: `only a number has implied decimals; write 9(${length.size}), or change the type`,
    };
  if (dated) return resolveDate(raw, formats, length);
  if (formats.length > 1) return { key: "format", message: "only a date or a time has several formats; keep one" };
  if (numeric) {
    const type = withSign(raw, raw.impliedDecimals ? resolveScaled(raw, length) : resolveNumber(raw, length));
    return raw.tsType === "string" && "kind" in type ? { ...type, kind: "exact" } : type;
  }
  if (raw.format !== undefined && !/^(X+|9+)$/.test(raw.format)) {
    return {
      key: "format",
      message: `a text has no format "${raw.format}"; use type D for a date, N for a number, or a pattern`,
    };
  }
  return { kind: "text", size: length?.size };
}

function resolveDate(raw: RawField, given: readonly string[], length: Length | undefined): FieldType | TypeFault {
  const usual = Object.keys(usualFormats).filter((name) => (usualFormats[name] === "time") === (raw.type === "H"));
  const byLength = usual.filter((name) => name.length === (length?.size ?? usual[0]?.length)).slice(0, 1);
  const formats = given.length > 0 ? given : byLength;
  if (formats.length === 0)
    return {
      key: "length",
      message: `no layout has the length ${raw.length} by default; give its format, such as ${usual[0]}`,
    };
  const isTimestamp = formats.includes(TIMESTAMP_FORMAT);
  if (isTimestamp && formats.length > 1)
    return {
      key: "format",
      message: `${TIMESTAMP_FORMAT} has a time zone, and other layouts have none; keep it alone`,
    };
  const firstYear = raw.firstYear === undefined ? undefined : Number(raw.firstYear);
  const type: FieldType | string = isTimestamp
    ? { kind: "timestamp", format: TIMESTAMP_FORMAT, size: length?.size }
    : compileDateFormats(formats, { firstYear, endOfDay: raw.endOfDay });
  if (typeof type === "string") return { key: "format", message: type };
  const layouts = type.dated ? layoutsOf(type.dated) : [];
  if (firstYear !== undefined && !layouts.some((layout) => layout.firstYear))
    return {
      key: "firstYear",
      message: `firstYear is for a year of two digits, which ${type.format} does not have; remove it`,
    };
  if (raw.endOfDay && !layouts.some((layout) => layout.endOfDay))
    return {
      key: "endOfDay",
      message: `endOfDay is for a layout that has HH or H, and ${type.format} has neither; remove it`,
    };
  if (type.kind === "timestamp") {
    if (!length || length.size >= SHORTEST_TIMESTAMP.length) return type;
    return { key: "length", message: `even ${SHORTEST_TIMESTAMP} is longer; raise the length, or leave it out` };
  }
  const { least, most } = lengthsOf(dateFormatOf(type));
  if (!length || (!length.signed && (raw.align ? length.size >= most : length.size === most))) return type;
  const hasLiterals = layouts.some(({ template, monthName }) => monthName || /[^0]/.test(template));
  const [letter, noun] = hasLiterals ? ["X", "characters"] : ["9", "digits"];
  return {
    key: "length",
    message: `${type.format} has ${least < most ? "up to " : ""}${most} ${noun}; write ${letter}(${most}), or change the format`,
  };
}

function withSign({ sign }: RawField, type: FieldType | TypeFault): FieldType | TypeFault {
  if (!sign || "message" in type || !type.numeric) return type;
  if (typeof sign === "object") {
    if (type.numeric.signed && !type.numeric.free)
      return {
        key: "sign",
        message: "its sign is in another field, so it has none of its own; start its length with 9",
      };
    const { signed: _, ...numeric } = type.numeric;
    return { ...type, numeric };
  }
  if (!type.numeric.signed)
    return { key: "sign", message: "only a signed number has a sign to carry; start its length with S9" };
  if (sign === "trailing") return { ...type, numeric: { ...type.numeric, trailingSign: true } };
  if (type.numeric.decimals && !type.numeric.implied)
    return {
      key: "sign",
      message: "a number whose last digit carries the sign has no decimal mark; write a length such as S9(8)V99",
    };
  return { ...type, numeric: { ...type.numeric, padded: true, overpunch: true } };
}

function resolveNumber({ format, decimals, tsType }: OneFormat, length: Length | undefined): FieldType | TypeFault {
  if (length && !length.digits)
    return { key: "length", message: `a number's length counts digits; write 9(${length.size}), or use type AN` };
  if (length?.implied) return resolveImplied(length, length.implied, { format, decimals, tsType });
  if (format !== undefined) {
    return decimals === undefined
      ? resolveMask(format, length, tsType)
      : { key: "decimals", message: "the mask already gives the decimals; keep one of the two" };
  }
  if (!length && (decimals !== undefined || tsType === "number"))
    return {
      message: `a number with ${decimals ? "decimals" : "tsType: number"} needs a length; add one, as in length: 9(5)`,
    };
  if (!length) return { kind: "decimal", numeric: tsType ? ANY_EXACT_NUMBER : ANY_NUMBER };
  const sign = length.signed ? { signed: true } : {};
  if (decimals === undefined) return integer({ digits: length.size, ...sign }, tsType);
  if (Number(decimals) > SAFE_DIGITS && tsType !== "string")
    return {
      key: "decimals",
      message: `more than ${SAFE_DIGITS} decimals cannot be read exactly; lower them, ${AS_TEXT}`,
    };
  if (Number(decimals) > length.size - 2)
    return {
      key: "decimals",
      message: `${decimals} decimals leave no room in ${length.size} characters; lower them, or raise the length`,
    };
  return {
    kind: "decimal",
    numeric: { digits: length.size, decimals: Number(decimals), characters: length.size, ...sign },
  };
}

/** Until its record is read, it has no decimals. */
function resolveScaled(raw: RawField, length: Length | undefined): FieldType | TypeFault {
  if (!length?.digits || length.implied)
    return {
      key: "impliedDecimals",
      message: "impliedDecimals needs a length that counts all the digits, such as 9(12)",
    };
  return resolveImplied(length, 0, raw);
}

function resolveImplied({ size, signed }: Length, decimals: number, others: RawField): FieldType | TypeFault {
  const key = (["format", "decimals"] as const).find((name) => others[name] !== undefined);
  if (key)
    return { key, message: `${decimals ? "the length" : "impliedDecimals"} already gives the decimals; remove ${key}` };
  if (decimals > SAFE_DIGITS && others.tsType !== "string")
    return {
      key: "length",
      message: `more than ${SAFE_DIGITS} decimals cannot be read exactly; lower them, ${AS_TEXT}`,
    };
  return {
    kind: "decimal",
    numeric: { digits: size - decimals, decimals, ...(signed && { signed }), padded: true, implied: true },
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
  if (digits > SAFE_DIGITS && tsType !== "string")
    return {
      key: "format",
      message: `a decimal of more than ${SAFE_DIGITS} digits cannot be read exactly; shorten the mask, ${AS_TEXT}`,
    };
  return { kind: "decimal", format, numeric: { digits: whole.length, decimals: fraction.length, ...rest } };
}

function integer(numeric: NumberFormat, tsType: RawField["tsType"]): FieldType {
  return { kind: numeric.digits > SAFE_DIGITS && !tsType ? "bigint" : "integer", numeric };
}
