// Gives each table its section.

import type { SectionName } from "../../../runtime/spec/field.js";
import { sectionTitles } from "../../model.js";
import type { FieldTable } from "../guide.js";
import { plain, squashed } from "../plain.js";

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

const MAX_TITLE_LENGTH = 60;

function sectionAmong(titles: readonly [RegExp, SectionName][], text: string): SectionName | undefined {
  return text.length < MAX_TITLE_LENGTH ? titles.find(([pattern]) => pattern.test(text))?.[1] : undefined;
}

export function sectionOfTitle(title: string): SectionName | undefined {
  return sectionAmong(ENVELOPE_TITLES, squashed(title).replace(/^\d+/, ""));
}

export function titledSection({ titles }: FieldTable): SectionName | undefined {
  const found = [
    ...titles.slice(-2).map((title) => sectionAmong(OTHER_TITLES, plain(title))),
    ...titles.slice(-8).map(sectionOfTitle),
  ];
  return found.findLast(Boolean);
}

/** Where titles do not say, the longest table is the body and the others take the free places around it. */
export function placeTables(tables: readonly FieldTable[]): Map<FieldTable, SectionName> {
  const longest = tables.reduce((best, table) => (table.rows.length > best.rows.length ? table : best));
  const titled = new Map(tables.map((table) => [table, titledSection(table)]));
  const body = tables.find((table) => titled.get(table) === "body") ?? longest;
  const placed = new Map<FieldTable, SectionName>();
  for (const [index, table] of tables.entries()) {
    const around: SectionName[] = index < tables.indexOf(body) ? ["serviceHeader", "functionalHeader"] : ["footer"];
    const taken = [...placed.values()];
    const free = around.find((name) => !taken.includes(name) && ![...titled.values()].includes(name));
    const section = table === body ? "body" : (titled.get(table) ?? free);
    if (!section || taken.includes(section)) continue;
    if (section !== titled.get(table) && tables.length > 1)
      table.rows[0].guesses.push(`no title says which section starts here; taken for the ${sectionTitles[section]}`);
    placed.set(table, section);
  }
  return placed;
}
