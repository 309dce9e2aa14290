import type { NumberFormat } from "../field.js";
import type { Notes } from "./notes.js";

/** Any decimal of this many digits survives the trip through a double. */
export const SAFE_DIGITS = 15;

const NUMBER = /^([+-]?)(\d*|\d{1,3}(?:[ \u00a0\u202f]\d{3})+)(?:([.,])(\d+))?$/;

interface Spelling {
  sign: string;
  /** Without grouping or leading zeros. */
  whole: string;
  mark: string;
  fraction: string;
  /** `1.000` and `1,234`: the mark could as well group thousands. */
  mayGroup: boolean;
}

function readSpelling(text: string, format: NumberFormat, notes: Notes): Spelling | undefined {
  const [, sign = "", written = "", mark = "", fraction = ""] = NUMBER.exec(text) ?? [];
  if (!written && !fraction) return notes.fail("invalid-number", "not a number");
  if (sign && !format.signed) return notes.fail("invalid-number", "a sign is not allowed in this field");
  const digits = written.replace(/\D/g, "");
  if (digits !== written) notes.normalized("digits grouped by spaces were read as one number");
  const whole = digits.replace(/^0+/, "") || "0";
  return { sign, whole, mark, fraction, mayGroup: fraction.length === 3 && /^[1-9]\d{0,2}$/.test(written) };
}

function ambiguous({ mark }: Spelling, notes: Notes): undefined {
  return notes.fail("invalid-number", `ambiguous: "${mark}" could mark decimals or thousands`);
}

/** The integer's sign and digits. They are returned after a `too-long` fault too, since it can be allowed. */
export function parseDigits(text: string, format: NumberFormat, notes: Notes): string | undefined {
  if (text.length <= format.digits && /^\d+$/.test(text)) return text;
  const spelling = readSpelling(text, format, notes);
  if (!spelling) return undefined;
  if (spelling.mayGroup) return ambiguous(spelling, notes);
  if (/[1-9]/.test(spelling.fraction))
    return notes.fail("invalid-number", "a fraction, but the field holds whole numbers");
  if (spelling.fraction) notes.normalized("a whole number written with zero decimals was read without them");
  checkDigitCount(spelling.whole.length, format, notes);
  return spelling.sign + spelling.whole;
}

export function checkDigitCount(count: number, { digits }: NumberFormat, notes: Notes): void {
  if (count > digits) notes.fail("too-long", `${count} digits, but at most ${digits} are allowed`);
}

export function parseInteger(text: string, format: NumberFormat, notes: Notes): number | undefined {
  const digits = parseDigits(text, format, notes);
  if (digits === undefined) return undefined;
  // Adding zero turns -0 into 0.
  const value = Number(digits) + 0;
  return Number.isSafeInteger(value)
    ? value
    : notes.fail("invalid-number", "too large for a JavaScript number to hold exactly");
}

export function parseDecimal(
  text: string,
  format: NumberFormat,
  decimalMark: string,
  notes: Notes,
): number | undefined {
  const spelling = readSpelling(text, format, notes);
  if (!spelling) return undefined;
  const { sign, whole, mark } = spelling;
  const { digits, decimals = 0 } = format;
  // Those who write decimal commas also group thousands with points.
  const isThousandsPoint = mark === "." && decimalMark === "," && digits > 3;
  if (spelling.mayGroup && (decimals < 3 || isThousandsPoint)) return ambiguous(spelling, notes);
  const fraction = withoutLastZeros(spelling.fraction);
  if (!checkDecimalSize(whole, fraction, format, notes)) return undefined;
  const value = Number(`${whole}.${fraction}`);
  if (whole.length + fraction.length > SAFE_DIGITS && digitsOf(value).join() !== `${whole},${fraction}`)
    return notes.fail("invalid-number", "too many digits for a JavaScript number to hold exactly");
  if (mark && mark !== decimalMark)
    notes.normalized(mark === "," ? "a decimal comma was read as a point" : "a decimal point was read as a comma");
  if (spelling.fraction.length > decimals) notes.normalized("zeros beyond the field's decimals were dropped");
  return sign === "-" ? 0 - value : value;
}

/** Not `/0+$/`, which takes quadratic time on a long run of zeros. */
function withoutLastZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

/** The fewest digits that tell this number from any other, with no sign. `toFixed` would add those of its binary form. */
export function digitsOf(value: number): [whole: string, fraction: string] {
  const [mantissa = "", exponent = "0"] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  return point > 0
    ? [digits.slice(0, point).padEnd(point, "0"), digits.slice(point)]
    : ["0", "0".repeat(-point) + digits];
}

/** Takes significant digits only. False if the value cannot be kept. */
export function checkDecimalSize(whole: string, fraction: string, format: NumberFormat, notes: Notes): boolean {
  const { digits, decimals = 0, characters } = format;
  const length = whole.length + (fraction ? fraction.length + 1 : 0);
  let cause: string | undefined;
  if (fraction.length > decimals) cause = `${fraction.length} decimals, but at most ${decimals} are allowed`;
  else if (characters === undefined && whole.length > digits)
    cause = `outside the mask ${"9".repeat(digits)}.${"9".repeat(decimals)}`;
  else if (characters !== undefined && length > characters)
    notes.fail("too-long", `${length} characters, but at most ${characters} are allowed`);
  if (cause) notes.fail("invalid-number", cause);
  return cause === undefined;
}
