// A search finds a value however it was written where the user copied it from.

import type { Field } from "gazflux";

const IS_PLAIN = /^[!-~]*$/;

/** Less its case, its accents and its spaces. */
function folded(text: string): string {
  return (IS_PLAIN.test(text) ? text : text.normalize("NFD").replace(/[\p{M}\p{Cf}\s]/gu, "")).toLowerCase();
}

/** As the page shows it: a code comes with its label. */
export function describeValue({ codes }: Field, value: unknown): string {
  const text = typeof value === "boolean" ? (value ? "O" : "N") : String(value ?? "");
  const label = codes?.labelOf(text);
  return label ? `${text} (${label})` : text;
}

/** A day in ISO form or in the guides', in all three. */
function formsOfDay(text: string): string[] {
  const [, year, month, day, time = ""] = /^(\d{4})-?(\d\d)-?(\d\d)T?(.*)/.exec(text) ?? [];
  return year
    ? [
        `${year}-${month}-${day}${time}`,
        `${year}${month}${day}${time.replaceAll(":", "")}`,
        `${day}/${month}/${year}${time}`,
      ]
    : [];
}

function formsOf(field: Field, value: unknown): string[] {
  const shown = describeValue(field, value);
  if (field.kind === "date" || field.kind === "dateTime") return [shown, ...formsOfDay(shown)];
  if (field.kind === "exact") return [shown, shown.replace(".", ",")];
  if (!field.numeric?.decimals || typeof value !== "number") return [shown];
  const padded = value.toFixed(field.numeric.decimals);
  return [padded, padded.replace(".", ",")];
}

export class Search {
  private readonly wanted: string;
  private readonly mayBeNumber: boolean;
  /** Dates and codes come back on line after line. */
  private readonly known = new Map<Field, Map<unknown, boolean>>();

  constructor(text: string) {
    this.wanted = folded(text).replace(/(?<!\d)\d(?=\/)/g, "0$&");
    this.mayBeNumber = /^[-\d.,]+$/.test(this.wanted);
  }

  /** `valueIn` gives a record's values, or the cells of a withheld line. */
  isInFields(fields: readonly Field[], valueIn: (field: Field) => unknown): boolean {
    return !this.wanted || fields.some((field) => this.isInValue(field, valueIn(field)));
  }

  /** For a line that could not be split, where any run of eight digits may be a day. */
  isInText(text: string): boolean {
    return this.isInAny([text, ...(text.match(/\b\d{8}\b/g) ?? []).flatMap(formsOfDay)]);
  }

  private isInValue(field: Field, value: unknown): boolean {
    if (value === null || value === undefined || (typeof value !== "string" && field.numeric && !this.mayBeNumber))
      return false;
    if (!field.codes && field.kind !== "date") return this.isInAny(formsOf(field, value));
    const known = this.known.get(field) ?? new Map<unknown, boolean>();
    if (known.size === 0) this.known.set(field, known);
    if (!known.has(value)) known.set(value, this.isInAny(formsOf(field, value)));
    return known.get(value) === true;
  }

  private isInAny(forms: readonly string[]): boolean {
    return forms.some((form) => folded(form).includes(this.wanted));
  }
}
