import type { Cause } from "../diagnostics/messages.js";
import type { NumberFormat } from "../tables/formats.js";
import type { FieldNotes } from "./field-notes.js";
import { asPlainNumber } from "./implied-marks.js";
import type { FieldInput, FieldOutput, Kind } from "./kind.js";
import {
  ambiguous,
  checkDigitCount,
  digitsOf,
  numberFormatOf,
  readSpelling,
  SAFE_DIGITS,
  withoutLastZeros,
} from "./numbers.js";
import { isSmall, smallScale, writeNumber } from "./write-number.js";

/** A number that has decimals, behind a mark or implied. */
export const decimalKind: Kind = {
  content: "digits",
  canBeCut: true,

  read: (text, field, input) => readDecimal(text, numberFormatOf(field), input, asNumber),

  write(value, field, output) {
    const format = numberFormatOf(field);
    if (typeof value !== "number") output.fail({ id: "invalid-number/type", params: { type: typeof value } });
    else if (!Number.isFinite(value)) output.fail({ id: "invalid-number/not-finite" });
    else if (!writeIfSmall(value, format, output)) writeDecimal(value < 0, ...digitsOf(value), format, output);
  },

  checkJson: (value) => (Number.isFinite(value) ? undefined : { id: "invalid-number/json-decimal" }),
};

/** `whole` has no spare zero, and `fraction` is as the file has it. Undefined after an error. */
type Convert<Value> = (isNegative: boolean, whole: string, fraction: string, notes: FieldNotes) => Value | undefined;

export function readDecimal<Value>(
  written: string,
  format: NumberFormat,
  input: FieldInput,
  convert: Convert<Value>,
): Value | undefined {
  const text = asPlainNumber(written, format, input);
  if (text === undefined) return undefined;
  return format.implied ? readImplied(text, format, input, convert) : readMarked(text, format, input, convert);
}

function asNumber(isNegative: boolean, whole: string, written: string, notes: FieldNotes): number | undefined {
  const fraction = withoutLastZeros(written);
  const value = Number(`${whole}.${fraction}`);
  if (whole.length + fraction.length > SAFE_DIGITS && digitsOf(value).join() !== `${whole},${fraction}`)
    return notes.fail({ id: "invalid-number/too-precise" });
  return isNegative ? 0 - value : value;
}

function readMarked<Value>(
  text: string,
  format: NumberFormat,
  input: FieldInput,
  convert: Convert<Value>,
): Value | undefined {
  const spelling = readSpelling(text, format, input);
  if (!spelling) return undefined;
  const { sign, whole, mark, fraction } = spelling;
  const { digits, decimals = 0 } = format;
  const decimalMark = input.dialect.decimal;
  // Those who write decimal commas also group thousands with points.
  const isThousandsPoint = mark === "." && decimalMark === "," && digits > 3;
  const isOtherMark = format.free && mark !== decimalMark;
  if (spelling.mayGroup && (decimals < 3 || isThousandsPoint || isOtherMark)) return ambiguous(spelling, input);
  if (!checkDecimalSize(whole, withoutLastZeros(fraction), format, input)) return undefined;
  const value = convert(sign === "-", whole, fraction.slice(0, decimals), input);
  if (value === undefined) return undefined;
  if (mark && mark !== decimalMark)
    input.normalized(mark === "," ? "normalized/decimal-comma" : "normalized/decimal-point");
  if (fraction.length > decimals) input.normalized("normalized/extra-zeros");
  return value;
}

function readImplied<Value>(
  text: string,
  format: NumberFormat,
  notes: FieldNotes,
  convert: Convert<Value>,
): Value | undefined {
  const { decimals = 0, signed } = format;
  const [, sign, written] = /^([+-]?)(\d+)$/.exec(text) ?? [];
  // With a mark, nobody can tell whether the decimals were already taken into account.
  if (!written) return notes.fail({ id: "invalid-number/implied", params: { decimals } });
  if (sign && !signed) return notes.fail({ id: "invalid-number/sign" });
  const digits = written.replace(/^0+/, "").padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  const whole = digits.slice(0, point);
  const value = convert(sign === "-", whole, digits.slice(point), notes);
  if (value !== undefined && whole !== "0") checkDigitCount(digits.length, { digits: format.digits + decimals }, notes);
  return value;
}

/** Takes significant digits only. False if the value cannot be kept. */
function checkDecimalSize(whole: string, fraction: string, format: NumberFormat, notes: FieldNotes): boolean {
  const { digits, decimals = 0, characters } = format;
  const length = whole.length + (fraction ? fraction.length + 1 : 0);
  let cause: Cause | undefined;
  if (fraction.length > decimals)
    cause = { id: "invalid-number/decimals", params: { count: fraction.length, most: decimals } };
  else if (characters === undefined && whole.length > digits)
    cause = { id: "invalid-number/mask", params: { mask: `${"9".repeat(digits)}.${"9".repeat(decimals)}` } };
  else if (characters !== undefined && length > characters)
    notes.fail({ id: "too-long/characters", params: { count: length, most: characters } });
  if (cause) notes.fail(cause);
  return cause === undefined;
}

/** The usual case, which needs no string. False, with nothing written, for any other. */
function writeIfSmall(value: number, format: NumberFormat, { sink, dialect }: FieldOutput): boolean {
  const { digits, decimals = 0, characters } = format;
  const scale = smallScale(decimals);
  const scaled = Math.round(value * scale);
  const room = characters === undefined ? digits + decimals : characters - 1;
  if (format.implied || format.free || scaled / scale !== value || !isSmall(scaled, room)) return false;
  sink.digits(Math.floor(scaled / scale), format.padded ? digits : 1);
  sink.ascii(dialect.decimal);
  sink.digits(scaled % scale, decimals);
  return true;
}

/** `whole` has no spare zero. Nor has `fraction`, unless the format is free: it is then written as it is. */
export function writeDecimal(
  isNegative: boolean,
  whole: string,
  fraction: string,
  format: NumberFormat,
  output: FieldOutput,
): void {
  const { decimals = 0, characters = Number.POSITIVE_INFINITY } = format;
  if (fraction.length > decimals) {
    output.fail({ id: "invalid-number/rounding", params: { most: decimals } });
  } else if (format.implied) {
    const asInteger = { ...format, digits: format.digits + decimals, decimals: undefined };
    writeNumber(isNegative, whole.replace(/^0/, "") + fraction.padEnd(decimals, "0") || "0", "", asInteger, output);
  } else if (checkDecimalSize(whole, fraction, format, output)) {
    // Zeros give way to digits when the field is full.
    const places = format.free || whole.length + 1 + decimals > characters ? 0 : decimals;
    writeNumber(isNegative, whole, fraction.padEnd(places, "0"), format, output);
  }
}
