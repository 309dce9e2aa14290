// Gives each table its section, and each row its number.

import type { SectionName } from "../../runtime/field.js";
import { sectionNames, sectionTitles } from "../model.js";
import type { FieldRow, FieldTable } from "./tables.js";

export interface Guess {
  line: number;
  message: string;
}

/** Where titles do not say, the longest table is the body and the others take the free places around it. */
export function placeTables(tables: readonly FieldTable[], leftOut: Guess[]): Map<SectionName, FieldRow[]> {
  const longest = tables.reduce((best, table) => (table.rows.length > best.rows.length ? table : best));
  const body = tables.find(({ section }) => section === "body") ?? longest;
  const placed = new Map<SectionName, FieldRow[]>();
  for (const [index, table] of tables.entries()) {
    const around: SectionName[] = index < tables.indexOf(body) ? ["serviceHeader", "functionalHeader"] : ["footer"];
    const free = around.find((name) => !placed.has(name) && !tables.some(({ section }) => section === name));
    const section = table === body ? "body" : (table.section ?? free);
    const [first] = table.rows as [FieldRow];
    if (!section || placed.has(section)) {
      leftOut.push({ line: first.line, message: "this table was left out, as the spec has no section left for it" });
      continue;
    }
    if (section !== table.section && tables.length > 1)
      first.guesses.push(`no title says which section starts here; taken for the ${sectionTitles[section]}`);
    placed.set(section, renumber(table.rows));
  }
  return new Map(sectionNames.flatMap((name) => (placed.has(name) ? [[name, placed.get(name) ?? []]] : [])));
}

function renumber(rows: readonly FieldRow[]): FieldRow[] {
  const numbered: FieldRow[] = [];
  for (const [index, row] of rows.entries()) {
    const isTypo = Number(rows[index + 1]?.number) === numbered.length + 2;
    while (!isTypo && numbered.length + 1 < Number(row.number)) {
      const number = String(numbered.length + 1);
      const blank = { type: "AN", length: "", unit: "", format: "", mandatory: "N", value: "", comment: "" };
      numbered.push({
        ...blank,
        number,
        label: `Champ ${number}`,
        line: row.line,
        guesses: [`the guide has no row ${number}; a text stands in for it`],
      });
    }
    const number = String(numbered.length + 1);
    if (Number(number) !== Number(row.number))
      row.guesses.push(`the guide numbers this row ${row.number}; taken for ${number}`);
    numbered.push({ ...row, number, label: row.label.replaceAll("\n", " ") || `Champ ${number}` });
  }
  return numbered;
}
