// The thousands mark, the symbol and the exponent that a spec lets a number have.

import type { NumberMarks } from "../tables/formats.js";
import { trimSpaces } from "../text/characters.js";

/** A first group such as the 0 of `0.500` would show that the mark is a decimal one. */
const FIRST_GROUP = /^[+-]?([1-9]\d{0,2}|0\d\d)$/;
const LAST_GROUP = /^\d{3}(?!\d)/;
/** Those who write `5e3` may also write `5.`. */
const WITH_EXPONENT = /^([+-]?)(\d*)(?:([.,])(\d*))?(?:e([+-]?\d{1,3})|(?<=[.,]))$/i;

/** Undefined if a thousands mark does not group digits in threes. */
export function withoutMarks(text: string, { thousands, symbol, exponent: decimal }: NumberMarks): string | undefined {
  const plain = symbol === undefined ? text : withoutSymbol(text, symbol);
  const [, sign, whole, mark = decimal, fraction = "", power = 0] = (decimal && WITH_EXPONENT.exec(plain)) || [];
  if ((whole || fraction) && mark === decimal)
    return sign + shifted(`${whole}${fraction}`, (whole as string).length + Number(power), decimal as string);
  if (thousands === undefined) return plain;
  const groups = plain.split(thousands === " " ? /[ \u00a0\u202f]/ : thousands);
  if (groups.length === 1) return plain;
  const isInThrees = groups.slice(1, -1).every((group) => /^\d{3}$/.test(group));
  return isInThrees && FIRST_GROUP.test(groups[0] as string) && LAST_GROUP.test(groups.at(-1) as string)
    ? groups.join("")
    : undefined;
}

/** These digits, with the decimal mark after `point` of them. */
function shifted(digits: string, point: number, mark: string): string {
  if (point >= digits.length) return digits.padEnd(point, "0");
  return point > 0 ? digits.slice(0, point) + mark + digits.slice(point) : `0${mark}${"0".repeat(-point)}${digits}`;
}

/** A sign may be on either side of it. */
function withoutSymbol(text: string, symbol: string): string {
  const at = text.indexOf(symbol);
  if (at < 0) return text;
  const sides = [text.slice(0, at), text.slice(at + symbol.length)].map(trimSpaces);
  return sides.some((side) => /^[+-]?$/.test(side)) ? sides.join("") : text;
}
