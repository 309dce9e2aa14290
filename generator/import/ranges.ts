import type { Cells } from "./guide.js";

export interface Range {
  from: number;
  to?: number;
}

/** `12`, `04-13`, `1 à 2`, `de 3 à 7`, `1 thru 9`. */
export function parseRange(text: string): Range | undefined {
  const [, from, to] =
    /^(?:de|from|pos\.?|col\.?)?\[?(\d{1,5})(?:(?:[-–—−:]|à|a|au|to|thru|through|\.{2,3})(\d{1,5}))?\]?$/i.exec(
      text.replace(/\s/g, ""),
    ) ?? [];
  return from === undefined ? undefined : { from: Number(from), ...(to !== undefined && { to: Number(to) }) };
}

export function rangeOf({ position, from, to }: Cells): Range | undefined {
  const start = parseRange(from) ?? parseRange(position);
  const end = start?.to ?? parseRange(to)?.from;
  return start && { from: start.from, ...(end !== undefined && { to: end }) };
}

/** How many characters its positions take, if they give an end. */
export function spanOfRow(row: Cells): number | undefined {
  const { from = 0, to } = rangeOf(row) ?? {};
  return to === undefined ? undefined : to - from + 1;
}
