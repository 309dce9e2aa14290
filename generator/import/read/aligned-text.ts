// Tables set out with spaces, or drawn with + - and |. Such a text is a page in a fixed font.

import type { Block } from "./blocks.js";
import { layOut } from "./pages/lay-out.js";
import type { Page, Rule, Word } from "./pages/page.js";
import { joinRules } from "./pages/rules.js";

const [WIDTH, SIZE, LEADING] = [6, 10, 12];
/** Laying a page out takes more than linear time, and a table goes on from one to the next anyway. */
const LINES_PER_PAGE = 400;

export function readAlignedText(text: string): Block[] {
  const pages: Page[] = [];
  let offset = 0;
  const sheets = text.split("\f");
  for (const sheet of sheets) {
    const lines = sheet.split("\n");
    for (let start = 0; start < lines.length; start += LINES_PER_PAGE) {
      const page = pageOf(lines.slice(start, start + LINES_PER_PAGE), offset + start);
      pages.push(
        sheets.length > 1 && lines.length <= LINES_PER_PAGE ? { ...page, height: lines.length * LEADING } : page,
      );
    }
    offset += lines.length - 1;
  }
  return layOut(pages).flat();
}

function pageOf(lines: readonly string[], offset: number): Page {
  const words: Word[] = [];
  const horizontals: Rule[] = [];
  const verticals: Rule[] = [];
  for (const [index, line] of lines.entries()) {
    const baseline = index * LEADING + SIZE;
    const middle = baseline - SIZE / 3;
    if (/^[\s+|:]*[-=_─═]{3}[-=_+|:\s─-╿]*$|^\s*[─-╿]{3}[\s─-╿]*$/.test(line)) {
      horizontals.push({ at: middle, from: line.search(/\S/) * WIDTH, to: line.trimEnd().length * WIDTH });
      continue;
    }
    for (const { 0: text, index: column } of line.matchAll(/[|│║]|[^\s|│║]+/g)) {
      const left = column * WIDTH;
      if (/^[|│║]$/.test(text)) verticals.push({ at: left + WIDTH / 2, from: middle - LEADING, to: middle + LEADING });
      else
        words.push({
          text,
          left,
          right: left + text.length * WIDTH,
          baseline,
          size: SIZE,
          space: WIDTH,
          writesSpaces: true,
          order: words.length,
          isBold: false,
        });
    }
  }
  return {
    words,
    horizontals,
    verticals: joinRules(verticals),
    shades: [],
    height: undefined,
    place: { line: offset + 1, leading: LEADING },
  };
}
