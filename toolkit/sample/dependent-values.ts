// Makes the values of a made-up line agree with those that they depend on: their sign, and their decimals.

import type { Field } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import {
  isOneOf,
  type Numeric,
  type Section,
  setValueIn,
  siblingIn,
  signed,
  slotsOfRecord,
  spellExact,
  unsigned,
  valueIn,
} from "../../runtime/internal.js";

/** A number that is `pinned` keeps its sign, and the field that holds the sign follows it instead. */
export function agreeWithSiblings(section: Section, values: Values, pinned: ReadonlySet<string>): void {
  for (const field of section.fields)
    if (pinned.has(field.name) && !pinned.has(field.sign?.field ?? "")) setSignField(section, values, field);
  for (const slot of slotsOfRecord(section, values)) {
    const { sign, impliedDecimals } = slot;
    let value = valueIn(values, slot) as Numeric | null;
    if (pinned.has(slot.name) || value === null || (!sign && !impliedDecimals)) continue;
    if (impliedDecimals) value = withPlaces(Number(value), Number(siblingIn(values, slot, impliedDecimals)), slot);
    if (sign) value = signed(unsigned(value), isOneOf(siblingIn(values, slot, sign.field), sign.negative));
    setValueIn(values, slot, value);
  }
}

/** Cut to what its field can hold with that many decimals. */
function withPlaces(value: number, places: number, { kind, numeric }: Field): Numeric {
  const digits = Math.min((numeric?.digits ?? 0) + (numeric?.decimals ?? 0), 15);
  const units = Math.round(value * 10 ** places) % 10 ** digits;
  return kind === "exact" ? spellExact({ units: BigInt(units), places }, places) : units / 10 ** places + 0;
}

/** Gives the field that holds this number's sign a value that suits the number. */
export function setSignField({ fields }: Section, values: Values, { name, sign }: Field): void {
  const holder = fields.find((field) => field.name === sign?.field);
  const figure = Number(values[name]);
  if (!sign || !holder || !figure || figure < 0 === isOneOf(values[holder.name], sign.negative)) return;
  values[holder.name] =
    figure < 0 ? sign.negative[0] : candidatesFor(holder).find((value) => !isOneOf(value, sign.negative));
}

function candidatesFor({ kind, codes, mandatory }: Field): unknown[] {
  const own = { flag: [false, true], integer: [0, 1, 2], bigint: [0n, 1n, 2n], exact: ["0", "1", "2"] }[
    kind as string
  ] ??
    codes?.codes ?? ["+", "C", "X"];
  return mandatory ? [...own] : [...own, null];
}
