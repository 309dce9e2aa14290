// What a value has to be, beyond its kind: a constant, within bounds, or of the sign that another field gives.

import type { Finding } from "../diagnostics/finding.js";
import { type Cause, MASK } from "../diagnostics/messages.js";
import { compareNumbers, isNumeral } from "../kinds/exact-numbers.js";
import type { Field } from "../tables/field.js";
import type { Bound, Numeric } from "../tables/formats.js";
import type { Slot } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import { comparable, isOneOf, isSameValue, siblingIn, valueIn } from "./record-values.js";

/** `cells` are the line's texts, if the record was read from one. */
export function valueFaults(slots: readonly Slot[], record: Values, cells?: readonly string[]): Finding[] {
  const findings: Finding[] = [];
  for (const [index, field] of slots.entries()) {
    const value = valueIn(record, field) ?? null;
    const cause = value === null ? undefined : faultOf(value, field, record);
    if (cause) findings.push({ ...cause, field, value: cells?.[index] ?? String(value) });
  }
  return findings;
}

export function constantCause({ value, personal }: Field): Cause {
  return { id: "unknown-code/constant", params: { expected: personal ? MASK : String(value ?? "") } };
}

function faultOf(value: unknown, slot: Slot, record: Values): Cause | undefined {
  const { min, max, sign } = slot;
  if (slot.value !== undefined && !slot.pinned && !isSameValue(comparable(slot, value), comparable(slot, slot.value)))
    return constantCause(slot);
  if (min === undefined && max === undefined && !sign) return undefined;
  if (!Number.isFinite(value) && typeof value !== "bigint" && !isNumeral(value)) return undefined;
  const against = (other: Bound): number => compareNumbers(value as Numeric, other);
  if (min !== undefined && against(min) < 0) return { id: "out-of-range/below", params: { min } };
  if (max !== undefined && against(max) > 0) return { id: "out-of-range/above", params: { max } };
  const side = sign ? against(0) : 0;
  if (!sign || side === 0 || side < 0 === isOneOf(siblingIn(record, slot, sign.field), sign.negative)) return undefined;
  const params = { name: sign.field, negative: sign.negative.map(String), isNegative: side < 0 };
  return { id: "invalid-number/other-sign", params };
}
