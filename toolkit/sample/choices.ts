// The values that a made-up field has to choose from, because other fields or other lines depend on it.

import type { Field, Spec } from "gazflux/runtime";
import { isPlaceholder, kinds, type RecordType, recordTypesOf, type Section } from "../../runtime/internal.js";
import { fitsField, USUAL_PLACES } from "./figures.js";

/** `isOpen` if any other value will do too. */
export interface Choices {
  values: readonly unknown[];
  isOpen?: boolean;
}

const USUAL_COUNTS = [1, 2, 3];

/** `field` is one of the section's own, or of one of its repeats of objects. */
export function choicesFor(spec: Spec, section: Section & Partial<RecordType>, field: Field): Choices | undefined {
  const types: readonly (Section & Partial<RecordType>)[] = recordTypesOf(spec);
  const own =
    section.recordType ?? (["serviceHeader", "functionalHeader"] as const).find((header) => spec[header] === section);
  const isThisField = (type: Section, reference: { of?: string; field: string } | undefined): boolean =>
    reference?.field === field.name && (reference.of === undefined ? type === section : reference.of === own);
  const counted = types.flatMap((type) =>
    type.fields.flatMap(({ repeat }) => (repeat && isThisField(type, repeat.by) ? repeat : [])),
  );
  const scalars = section.fields.flatMap((row) => row.fields ?? row);
  const usual = (figures: readonly number[]): unknown[] => {
    const fitting = figures.filter((figure) => fitsField(field, figure));
    return fitting.length > 0 ? fitting : [Math.max(Number(field.min ?? 0), 0)];
  };
  const demands = [
    ...(section.when ?? []).flatMap((condition) =>
      isThisField(section, condition) ? [condition.is.map((text) => readText(spec, field, text))] : [],
    ),
    ...counted.flatMap(({ counts }) => (counts ? [Object.keys(counts).map((text) => fromString(field, text))] : [])),
  ];
  const [first, ...others] = demands;
  if (first) return { values: first.filter((value) => others.every((values) => values.includes(value))) };
  if (counted.length > 0) return { values: usual(USUAL_COUNTS) };
  if (scalars.some(({ impliedDecimals }) => impliedDecimals === field.name)) return { values: usual([USUAL_PLACES]) };
  const wished = [
    ...types
      .flatMap(
        (type) =>
          type.when?.flatMap((condition) => (condition.of && isThisField(type, condition) ? condition.is : [])) ?? [],
      )
      .map((text) => fromString(field, text)),
    ...scalars.flatMap(({ sign }) => (sign?.field === field.name ? sign.negative : [])),
  ];
  return wished.length > 0 ? { values: wished, isOpen: true } : undefined;
}

/** From the way a file writes it. */
function readText({ dialect }: Spec, field: Field, text: string): unknown {
  if (text === "" || isPlaceholder(field, text)) return null;
  const ignore = (): undefined => undefined;
  return kinds[field.kind].read(text, field, { dialect, allow: [], fail: ignore, warn: ignore, normalized: ignore });
}

/** From the way JavaScript writes it. */
function fromString({ kind, numeric }: Field, text: string): unknown {
  if (text === "") return null;
  if (kind === "flag") return text === "true";
  return kind === "bigint" ? BigInt(text) : numeric && kind !== "exact" ? Number(text) : text;
}
