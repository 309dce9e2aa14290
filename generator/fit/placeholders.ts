import { meansNoValue } from "../data-words.js";
import type { Seen } from "./mend.js";
import type { FieldSite } from "./sites.js";

export function isNoDate(text: string): boolean {
  return meansNoValue(text) || /^(0[-/. 0]{5,}|9{6,})$/.test(text);
}

/** The keys that let a field read these texts as null. One that is on a single line may be damage. */
export function placeholderKeysOf({ field }: FieldSite, placeholders: readonly Seen[]): Record<string, unknown> {
  const texts = placeholders.flatMap(({ text, count }) => (count > 1 ? text : []));
  if (texts.length === 0) return {};
  return { missing: [...new Set([...(field.missing ?? []), ...texts])], mandatory: field.mandatory ? "N" : undefined };
}
