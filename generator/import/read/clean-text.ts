// Plain text from what the readers find. They mark what is raised, struck out or hidden, and its meaning is settled here.

import { quoted } from "../guide.js";
import type { Block, Row } from "./blocks.js";
import { inFont } from "./symbols.js";

// Unicode keeps these six for a program's own use.
const RAISED = /(\w{0,3})( ?)\ufdd0([^\ufdd1]*)\ufdd1/gu;
/** A text that is wholly raised is not a footnote's mark. */
const WHOLLY_RAISED = /^\s*\ufdd0([\w ]*)\ufdd1\s*$/;
const STRUCK = /\ufdd2([^\ufdd3]*)\ufdd3/gu;
const HIDDEN = /\ufdd4([^\ufdd5]*)\ufdd5/gu;
const NEIGHBOURING_MARKS = /\ufdd1\ufdd0|\ufdd3\ufdd2|\ufdd5\ufdd4/g;

/** Most texts need nothing done. */
const PLAIN = /^[!-~À-ÿ]+( [!-~À-ÿ]+)*$/;
const ORDINAL = /^(er|[eè]re|re|i?[eè]me|e|è|nde?|st|rd|th)s?$/;
const MARK = /[([]?(\d{1,3}|[a-z]|[ivx]{2,4}|[*†‡§]+)[)\]]?/.source;
/** Several stand apart, or else any word would be a row of one-letter marks. */
const FOOTNOTE_MARKS = new RegExp(`^${MARK}(([, ]+|(?=[([]))${MARK})*,?$`);

export function raised(text: string): string {
  return `\ufdd0${text}\ufdd1`;
}

export function struck(text: string): string {
  return `\ufdd2${text}\ufdd3`;
}

export function hidden(text: string): string {
  return `\ufdd4${text}\ufdd5`;
}

/** Paragraphs stay apart by one line break. */
export function cleanText(marked: string): string {
  if (PLAIN.test(marked)) return marked;
  return (
    marked
      .replace(NEIGHBOURING_MARKS, "")
      .replace(STRUCK, "")
      .replace(HIDDEN, "")
      .replace(WHOLLY_RAISED, "$1")
      .replace(/(?<!\bn?m)⁽?[⁰¹²³⁴-⁹]+⁾?/gi, "")
      .replace(RAISED, (_, before: string, space: string, text: string) => before + lowered(before, space, text))
      .replace(/[\u00ad\u200b\ufdd0-\ufdd5]/g, "")
      .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize("NFKC"))
      // Word's PDFs give this letter for Calibri's joined "ti".
      .replace(/Ɵ(?=\p{Ll})/gu, "ti")
      // A symbol whose font is lost is most likely Wingdings. An unknown one is a bullet only if a text follows it.
      .replace(/[\uf021-\uf0ff]/g, (symbol) => inFont(symbol, "Wingdings"))
      .replace(/^\s*\uf000\s*$|\ufffd/g, "?")
      .replace(/[\uf000-\uf020●▪◦]/g, "•")
      .replace(/[\u2010\u2011]/g, "-")
      .replace(/(?:(?!\n)[\s\p{Cc}\p{Cf}])+/gu, " ")
      .replace(/[ \n]{2,}/g, (blank) => (blank.includes("\n") ? "\n" : " "))
      .normalize("NFC")
      .trim()
  );
}

/** `1er` and `m3` are words, whereas a footnote's mark would turn `9(5)` or `12` into something else. */
function lowered(before: string, space: string, text: string): string {
  const bare = text.trim();
  if (/\d$/.test(before) && ORDINAL.test(bare)) return text;
  if (/^n$/i.test(before) && bare === "o") return "°";
  if (/^n?m$/i.test(before) && !space && /^[23]$/.test(bare)) return text;
  return space + (FOOTNOTE_MARKS.test(bare) ? text.slice(text.trimEnd().length) : text);
}

/** With nothing empty left, and a notice for whatever a table had struck out or hidden. */
export function cleanBlocks(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block): Block[] => {
    if (block.kind === "notice") return [block];
    if (block.kind === "paragraph") return [{ ...block, text: cleanText(block.text) }].filter(({ text }) => text);
    const rows = block.rows
      .map((row) => ({ ...row, cells: row.cells.map((cell) => ({ ...cell, text: cleanText(cell.text) })) }))
      .filter(({ cells }) => cells.some(({ text, isFromAbove }) => text && !isFromAbove));
    return [...block.rows.flatMap(noticesOfUnseen), { kind: "table", rows }];
  });
}

function noticesOfUnseen({ cells, place }: Row): Block[] {
  const marked = cells.map(({ text, isFromAbove }) => (isFromAbove ? "" : text.replace(NEIGHBOURING_MARKS, "")));
  return Object.entries({ "struck out": STRUCK, hidden: HIDDEN }).flatMap(([state, mark]): Block[] => {
    const text = cleanText(Array.from(marked.join(" ").matchAll(mark), ([, inner]) => inner).join(" "));
    return text ? [{ kind: "notice", place, message: `${quoted(text)} is ${state}, and was left out` }] : [];
  });
}
