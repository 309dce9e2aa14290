// Cuts lines into cells by their fields' room, which counts characters as a person does.

/** Below the first combining accent, each UTF-16 unit is a character. */
const BEYOND_PLAIN = /[^\0-\u02ff]/;

/** A decomposed accent stays with its letter. A text that needs no such care is returned as it is. */
export function charactersOf(text: string): string | string[] {
  if (!BEYOND_PLAIN.test(text)) return text;
  const clusters = text.match(/.\p{M}{0,30}/gsu) ?? [];
  return clusters.flatMap((cluster) => ([...cluster.normalize("NFC")].length === 1 ? cluster : [...cluster]));
}

/**
 * One cell per field. Past the end of the line, cells are short or empty. Any text after the last field is an extra
 * cell, unless that field takes the rest of the line.
 */
export function cutCells(
  characters: string | readonly string[],
  fields: readonly { room?: number; length?: string }[],
): string[] {
  let start = 0;
  const cells = fields.map(({ room = 0, length }) => {
    const from = start;
    start += length === "rest" ? Number.POSITIVE_INFINITY : room;
    return sliceOf(characters, from, start);
  });
  return characters.length > start ? [...cells, sliceOf(characters, start)] : cells;
}

export function sliceOf(characters: string | readonly string[], start: number, end?: number): string {
  const part = characters.slice(start, end);
  return typeof part === "string" ? part : part.join("");
}

/** Not `trimEnd`, which would take tabs and non-breaking spaces too. */
export function withoutPadding(cell: string): string {
  let end = cell.length;
  while (cell.charCodeAt(end - 1) === 0x20) end--;
  return cell.slice(0, end);
}

/** Without the spaces on the side that its value is not on. */
export function withoutAlignment(cell: string, { align }: { align?: "left" | "right" } = {}): string {
  return align === "left" ? withoutPadding(cell) : align === "right" ? cell.replace(/^ +/, "") : cell;
}

/** Lays a line out in other units than characters, such as bytes: a character of two units is followed by one "". */
export function inOtherUnits(characters: string | readonly string[], unitsOf: (character: string) => number): string[] {
  return [...characters].flatMap((character) => [character, ...Array<string>(unitsOf(character) - 1).fill("")]);
}
