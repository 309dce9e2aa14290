import type { Field, NumberFormat } from "gazflux/runtime";
import { type Numeric, spellExact, toExact } from "../../runtime/internal.js";

/** Made-up figures stay where doubles are exact, with room for arithmetic. */
const MAX_DIGITS = 12;

/** The decimals that a sample gives to a number whose spec leaves them to another field. */
export const USUAL_PLACES = 2;

/** The format of a field's made-up figures. Some fields leave it to each record. */
export function sampleFormatOf({ kind, numeric, impliedDecimals }: Field): NumberFormat | undefined {
  if (numeric?.free) return { digits: 6, decimals: 3, signed: numeric.signed };
  if (numeric && (numeric.decimals ?? 0) > MAX_DIGITS && kind === "exact")
    return {
      digits: Math.min(numeric.characters ? numeric.characters - (numeric.decimals ?? 0) - 1 : numeric.digits, 6),
      decimals: 6,
      signed: numeric.signed,
    };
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
export function asFigure(field: Field, value: number): Numeric {
  const scale = 10 ** (field.numeric?.decimals ?? 0);
  // Adding zero turns -0 into 0.
  const rounded = (Number.isFinite(value) ? Math.round(value * scale) / scale : 0) + 0;
  if (field.kind === "exact") return spellExact(toExact(rounded), field.numeric?.decimals);
  return field.kind === "bigint" ? BigInt(rounded) : rounded;
}

/** Near enough, for figures that stay within a double's digits. */
export function boundsOf({ min = -Infinity, max = Infinity }: Field): [min: number, max: number] {
  return [Number(min), Number(max)];
}

export function fitsField(field: Field, value: unknown): boolean {
  const { numeric, sign } = field;
  const [min, max] = boundsOf(field);
  if (!numeric || value === null) return true;
  const figure = Number(value);
  const hasRoom =
    Math.abs(figure) <= greatestFigure(numeric) && (numeric.signed === true || sign !== undefined || figure >= 0);
  return hasRoom && figure >= min && figure <= max;
}
