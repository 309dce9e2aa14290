// A line of a flux for people to read: labels, units and the meaning of codes.

import type { Diagnostic, Field } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import { asColumn, flagCode, printable, type Slot, trimSpaces, valueIn } from "../../runtime/internal.js";
import type { Paint } from "../terminal.js";

export interface Block {
  title: string;
  /** One for each of the line's cells. */
  fields: readonly Slot[];
  /** Decoded values; or the line's cells, if it is faulty; or its text, if even those cannot be told apart. */
  content: Values | readonly string[] | string;
  diagnostics: readonly Diagnostic[];
}

const INDENT = 5;

export function formatBlock({ title, fields, content, diagnostics }: Block, columns: number, paint: Paint): string {
  const slotOf = ({ field, index, params }: Diagnostic): Slot | undefined =>
    typeof content === "string"
      ? undefined
      : fields.find(
          (slot) => slot.number === field && slot.index === index && (!slot.member || slot.label === params?.label),
        );
  const slots = diagnostics.map(slotOf);
  const faults = (slot: Slot | undefined, indent: number): string[] =>
    diagnostics
      .filter((_, at) => slots[at] === slot)
      .flatMap(({ severity, message }) =>
        wrap(`${severity}: ${message}`, columns - indent).map(
          (part) => " ".repeat(indent) + paint(severity === "error" ? "red" : "yellow", part),
        ),
      );
  const lines = [...wrap(title, columns).map((part) => paint("bold", part)), ...faults(undefined, INDENT)];
  if (typeof content === "string")
    return `${[...lines, ...wrap(content, columns - INDENT).map((part) => " ".repeat(INDENT) + part)].join("\n")}\n\n`;

  const labelWidth = Math.min(
    fields.reduce((widest, slot) => Math.max(widest, asColumn(slot).label.length), 0),
    Math.floor((columns - INDENT) * 0.6),
  );
  for (const [index, field] of fields.entries()) {
    const value = field.filler ? "" : describeValue(field, valueAt(content, field, index));
    const notes = faults(field, INDENT + 2);
    if (value === "" && notes.length === 0) continue;
    const labels = wrap(asColumn(field).label, labelWidth);
    const values = wrap(value || "(empty)", columns - INDENT - labelWidth - 2);
    for (let row = 0; row < Math.max(labels.length, values.length); row++) {
      const number = (row === 0 ? String(field.number) : "").padStart(INDENT - 1);
      lines.push(
        `${paint("dim", `${number} ${(labels[row] ?? "").padEnd(labelWidth)}`)}  ${values[row] ?? ""}`.trimEnd(),
      );
    }
    lines.push(...notes);
  }
  return `${lines.join("\n")}\n\n`;
}

/** `index` is the slot's, among those of its line. */
export function valueAt(content: Values | readonly string[], slot: Slot, index: number): unknown {
  return Array.isArray(content) ? trimSpaces(content[index] ?? "") : valueIn(content as Values, slot);
}

/** A value as the file spells it, where that differs from the decoded one. */
export function asCode(value: unknown, { codes }: Field): string {
  return typeof value === "boolean" ? flagCode(value, codes) : String(value ?? "");
}

function describeValue(field: Field, value: unknown): string {
  const { codes, unit } = field;
  const text = asCode(value, field);
  const meaning = codes?.labelOf(text);
  return text && `${text}${unit ? ` ${unit}` : ""}${meaning && meaning !== text ? ` (${meaning})` : ""}`;
}

/** Printable lines of at most this width, broken at spaces where there are any. */
export function wrap(text: string, width: number): string[] {
  const most = Math.max(width, 8);
  return printable(text).match(new RegExp(`\\S.{0,${most - 1}}(?= |$)|\\S.{0,${most - 1}}`, "gu")) ?? [];
}
