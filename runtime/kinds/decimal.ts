import type { Cause } from "../diagnostics/messages.js";
import type { NumberFormat } from "../spec/formats.js";
import type { FieldNotes } from "../values/field-notes.js";
import { withPlainSign } from "../values/implied-marks.js";
import {
  ambiguous,
  checkDigitCount,
  digitsOf,
  numberFormatOf,
  readSpelling,
  SAFE_DIGITS,
  withoutLastZeros,
} from "../values/numbers.js";
import type { FieldOutput, Kind } from "./kind.js";
import { isSmall, smallScale, writeNumber } from "./write-number.js";

/** A number that has decimals, behind a mark or implied. */
export const decimalKind: Kind = {
  content: "digits",
  canBeCut: true,

  read(written, field, input) {
    const format = numberFormatOf(field);
    const text = withPlainSign(written, format, input);
    if (text === undefined) return undefined;
    return format.implied ? readImplied(text, format, input) : readMarked(text, format, input.dialect.decimal, input);
  },

  write(value, field, output) {
    const format = numberFormatOf(field);
    if (typeof value !== "number") output.fail({ id: "invalid-number/type", params: { type: typeof value } });
    else if (!Number.isFinite(value)) output.fail({ id: "invalid-number/not-finite" });
    else if (!writeIfSmall(value, format, output)) writeAny(value, format, output);
  },

  checkJson: (value) => (Number.isFinite(value) ? undefined : { id: "invalid-number/json-decimal" }),
};

function readMarked(text: string, format: NumberFormat, decimalMark: string, notes: FieldNotes): number | undefined {
  const spelling = readSpelling(text, format, notes);
  if (!spelling) return undefined;
  const { sign, whole, mark } = spelling;
  const { digits, decimals = 0 } = format;
  // Those who write decimal commas also group thousands with points.
  const isThousandsPoint = mark === "." && decimalMark === "," && digits > 3;
  const isOtherMark = format.free && mark !== decimalMark;
  if (spelling.mayGroup && (decimals < 3 || isThousandsPoint || isOtherMark)) return ambiguous(spelling, notes);
  const fraction = withoutLastZeros(spelling.fraction);
  if (!checkDecimalSize(whole, fraction, format, notes)) return undefined;
  const value = Number(`${whole}.${fraction}`);
  if (whole.length + fraction.length > SAFE_DIGITS && digitsOf(value).join() !== `${whole},${fraction}`)
    return notes.fail({ id: "invalid-number/too-precise" });
  if (mark && mark !== decimalMark)
    notes.normalized(mark === "," ? "normalized/decimal-comma" : "normalized/decimal-point");
  if (spelling.fraction.length > decimals) notes.normalized("normalized/extra-zeros");
  return sign === "-" ? 0 - value : value;
}

function readImplied(text: string, format: NumberFormat, notes: FieldNotes): number | undefined {
  const { decimals = 0, signed } = format;
  const [, sign, written] = /^([+-]?)(\d+)$/.exec(text) ?? [];
  // With a mark, nobody can tell whether the decimals were already taken into account.
  if (!written) return notes.fail({ id: "invalid-number/implied", params: { decimals } });
  if (sign && !signed) return notes.fail({ id: "invalid-number/sign" });
  const digits = written.replace(/^0+/, "").padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  const [whole, fraction] = [digits.slice(0, point), digits.slice(point)];
  const value = Number(`${whole}.${fraction}`);
  if (digits.length > SAFE_DIGITS && !isExact(value, whole, fraction))
    return notes.fail({ id: "invalid-number/too-precise" });
  if (whole !== "0") checkDigitCount(digits.length, { digits: format.digits + decimals }, notes);
  return sign === "-" ? 0 - value : value;
}

function isExact(value: number, whole: string, fraction: string): boolean {
  const [ownWhole, ownFraction] = digitsOf(value);
  return ownWhole === whole && ownFraction.padEnd(fraction.length, "0") === fraction;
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

function writeAny(value: number, format: NumberFormat, output: FieldOutput): void {
  const { decimals = 0, characters = Number.POSITIVE_INFINITY } = format;
  const [whole, fraction] = digitsOf(value);
  if (fraction.length > decimals) {
    output.fail({ id: "invalid-number/rounding", params: { most: decimals } });
  } else if (format.implied) {
    const asInteger = { ...format, digits: format.digits + decimals, decimals: undefined };
    writeNumber(value < 0, whole.replace(/^0/, "") + fraction.padEnd(decimals, "0") || "0", "", asInteger, output);
  } else if (checkDecimalSize(whole, fraction, format, output)) {
    // Zeros give way to digits when the field is full.
    const places = format.free || whole.length + 1 + decimals > characters ? 0 : decimals;
    writeNumber(value < 0, whole, fraction.padEnd(places, "0"), format, output);
  }
}
