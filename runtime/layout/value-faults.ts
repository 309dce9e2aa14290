// What a value has to be, beyond its kind: a constant, within bounds, or of the sign that another field gives.

import type { Finding } from "../diagnostics/finding.js";
import { type Cause, MASK } from "../diagnostics/messages.js";
import type { Values } from "../spec/document.js";
import type { Field } from "../spec/field.js";
import { isOneOf, isSameValue, siblingIn, valueIn } from "./record-values.js";
import type { Slot } from "./slots.js";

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
  if (slot.value !== undefined && !slot.pinned && !isSameValue(value, slot.value)) return constantCause(slot);
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  if (min !== undefined && value < min) return { id: "out-of-range/below", params: { min } };
  if (max !== undefined && value > max) return { id: "out-of-range/above", params: { max } };
  if (!sign || Number(value) === 0 || value < 0 === isOneOf(siblingIn(record, slot, sign.field), sign.negative))
    return undefined;
  const params = { name: sign.field, negative: sign.negative.map(String), isNegative: value < 0 };
  return { id: "invalid-number/other-sign", params };
}
