import type { Field, NumberFormat } from "gazflux/runtime";

/** Made-up figures stay where doubles are exact, with room for arithmetic. */
const MAX_DIGITS = 12;

/** The decimals that a sample gives to a number whose spec leaves them to another field. */
export const USUAL_PLACES = 2;

/** The format of a field's made-up figures. Some fields leave it to each record. */
export function sampleFormatOf({ numeric, impliedDecimals }: Field): NumberFormat | undefined {
  if (numeric?.free) return { digits: 6, decimals: 3, signed: numeric.signed };
  if (!impliedDecimals || !numeric?.implied) return numeric;
  return { digits: Math.max(0, numeric.digits - USUAL_PLACES), decimals: USUAL_PLACES, signed: numeric.signed };
}

const greatestFigures = new WeakMap<NumberFormat, number>();

export function greatestFigure(format: NumberFormat): number {
  let greatest = greatestFigures.get(format);
  if (greatest !== undefined) return greatest;
  const { digits, decimals = 0, characters } = format;
  const whole = characters === undefined ? digits : characters - decimals - 1;
  greatest = Number((10 ** Math.min(whole, MAX_DIGITS, 15 - decimals) - 10 ** -decimals).toFixed(decimals));
  greatestFigures.set(format, greatest);
  return greatest;
}

/** A number rounded to the field's decimals, in the field's type. */
export function asFigure(field: Field, value: number): number | bigint {
  const scale = 10 ** (field.numeric?.decimals ?? 0);
  // Adding zero turns -0 into 0.
  const rounded = (Number.isFinite(value) ? Math.round(value * scale) / scale : 0) + 0;
  return field.kind === "bigint" ? BigInt(rounded) : rounded;
}

export function fitsField({ numeric, sign, min = -Infinity, max = Infinity }: Field, value: unknown): boolean {
  if (!numeric || value === null) return true;
  const figure = Number(value);
  const hasRoom =
    Math.abs(figure) <= greatestFigure(numeric) && (numeric.signed === true || sign !== undefined || figure >= 0);
  return hasRoom && figure >= min && figure <= max;
}
