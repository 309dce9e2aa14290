import type { Field, NumberFormat } from "gazflux/runtime";

/** Made-up figures stay where doubles are exact, with room for arithmetic. */
const MAX_DIGITS = 12;

export function greatestFigure({ digits, decimals = 0, characters }: NumberFormat): number {
  const whole = characters === undefined ? digits : characters - decimals - 1;
  return Number((10 ** Math.min(whole, MAX_DIGITS, 15 - decimals) - 10 ** -decimals).toFixed(decimals));
}

/** A number rounded to the field's decimals, in the field's type. */
export function asFigure(field: Field, value: number): number | bigint {
  const scale = 10 ** (field.numeric?.decimals ?? 0);
  // Adding zero turns -0 into 0.
  const rounded = (Number.isFinite(value) ? Math.round(value * scale) / scale : 0) + 0;
  return field.kind === "bigint" ? BigInt(rounded) : rounded;
}

export function fitsField({ numeric }: Field, value: unknown): boolean {
  return (
    !numeric ||
    value === null ||
    (Math.abs(Number(value)) <= greatestFigure(numeric) && (numeric.signed === true || Number(value) >= 0))
  );
}
