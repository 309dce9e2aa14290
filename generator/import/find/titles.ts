// Which of the lone lines above a table are titles, and what they say of it.

import type { SectionName } from "../../../runtime/tables/field.js";
import { wordsOf } from "../../names.js";
import { plain, squashed } from "../plain.js";

const MAX_WORDS = 20;
/** How far above its table a title may be, in lines. */
export const MAX_TITLE_DISTANCE = 8;
const NUMBERED = /^(\d+(\.\d+)+\.? ?[-–—]? \p{Lu}|(Table(au)?|TABLE(AU)?|Annexe?|Appendix|Figure) [\dA-Z])/u;
const OF_A_RECORD = /\b(records?|enregistrements?|header|trailer|footer|en ?tete)\b/;

const SENTENCE = /\p{Ll}[.,;]$|( \S+){8} ?:$/u;

const ENVELOPE_TITLES: readonly [RegExp, SectionName][] = [
  [/^entete.+services?$|^serviceheader/, "serviceHeader"],
  [/^entete.+fonctionnel|^functionalheader/, "functionalHeader"],
  [/^corps/, "body"],
  [/^(pied|(lignede)?terminaison)/, "footer"],
];

/** Words that only mean a section just above a table. */
const OTHER_TITLES: readonly [RegExp, SectionName][] = [
  [/\b(en ?tete|header)\b/, "serviceHeader"],
  [/\b(details?|body)\b/, "body"],
  [/\b(pied|trailer|footer|fin de fichier)\b/, "footer"],
];

/** A "header file" is a file of its own. */
const OF_A_FILE = /\b((header|details?|trailer) file|fichier (des? |d )?(en ?tetes?|details?))\b/;

const MAX_TITLE_LENGTH = 60;

function sectionAmong(titles: readonly [RegExp, SectionName][], text: string): SectionName | undefined {
  return text.length < MAX_TITLE_LENGTH ? titles.find(([pattern]) => pattern.test(text))?.[1] : undefined;
}

export function sectionOfTitle(title: string): SectionName | undefined {
  return sectionAmong(ENVELOPE_TITLES, squashed(title).replace(/^\d+/, ""));
}

export function titledSection(titles: readonly string[]): SectionName | undefined {
  const near = titles.slice(-2).filter((title) => !SENTENCE.test(title) && !OF_A_FILE.test(plain(title)));
  const found = [
    ...near.map((title) => sectionAmong(OTHER_TITLES, plain(title))),
    ...titles.slice(-MAX_TITLE_DISTANCE).map(sectionOfTitle),
  ];
  return found.findLast(Boolean);
}

/** What a page break leaves between two parts of one table. */
export function isPageMark(line: string): boolean {
  return /^(page )?\d+( (sur |of )?\d+)?$|\bpage \d+( (sur |of )?\d+)?$|\b(suite|continued|cont d?)$/.test(plain(line));
}

/** It is short, and no sentence, remark or item of a list. */
export function mayBeTitle(line: string): boolean {
  return (
    /^[\p{Lu}\d«"“]/u.test(line) &&
    /\p{L}/u.test(line) &&
    !SENTENCE.test(line) &&
    !/^(Notes?|NB|Remarques?)\b/.test(line) &&
    wordsOf(line).length <= MAX_WORDS
  );
}

/** It names a section of the file, or a record. */
export function namesARecord(line: string): boolean {
  const isShort = /^\S+( \S+){1,9}$/.test(line) && !/\b(length|longueur)\b/i.test(line);
  return sectionOfTitle(line) !== undefined || (mayBeTitle(line) && OF_A_RECORD.test(plain(line)) && isShort);
}

/** Or it has a section's or a table's number. */
export function isSureTitle(line: string): boolean {
  return namesARecord(line) || (mayBeTitle(line) && NUMBERED.test(line));
}

export function titleAmong(lines: readonly string[]): string | undefined {
  const near = lines.slice(-MAX_TITLE_DISTANCE).filter((line) => !isPageMark(line) || isSureTitle(line));
  return near.findLast(isSureTitle) ?? near.findLast(mayBeTitle) ?? near.at(-1);
}
