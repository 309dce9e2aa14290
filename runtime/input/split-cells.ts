const QUOTE = 0x22;

export interface SplitLine {
  cells: string[];
  /** The cell whose opening quote is never closed. It was read as plain text. */
  openCell: number | undefined;
}

/** A cell is quoted only when it starts with a quote and its closing quote ends it. Any other quote is text. */
export function splitCells(text: string, separator: string): SplitLine {
  if (!text.includes('"')) return { cells: text.split(separator), openCell: undefined };
  const cells: string[] = [];
  let openCell: number | undefined;
  for (let start = 0; start <= text.length; ) {
    if (text.charCodeAt(start) === QUOTE) {
      const close = closingQuote(text, start + 1);
      if (close < 0) {
        openCell ??= cells.length;
      } else if (close + 1 === text.length || text[close + 1] === separator) {
        const inner = text.slice(start + 1, close);
        cells.push(inner.includes('"') ? inner.replaceAll('""', '"') : inner);
        start = close + 2;
        continue;
      }
    }
    const found = text.indexOf(separator, start);
    const end = found < 0 ? text.length : found;
    cells.push(text.slice(start, end));
    start = end + 1;
  }
  return { cells, openCell };
}

/** The first quote from `start` that is not doubled, or -1. */
export function closingQuote(text: string, start: number): number {
  let quote = text.indexOf('"', start);
  while (quote >= 0 && text.charCodeAt(quote + 1) === QUOTE) quote = text.indexOf('"', quote + 2);
  return quote;
}
