// Sorts a guide's rows into tables of fields, annexes of codes, and prose.

import type { SectionName } from "../../runtime/field.js";
import { plain, type Row } from "./rows.js";

const columnNames = {
  number: /^(n|no|num|numero|rang|position|ordre)( du champ| champ)?$/,
  label: /^(nom|libelle|champ|designation|donnee|intitule)/,
  type: /^type/,
  length: /^(longueur|long|lg|taille)/,
  unit: /^unite/,
  format: /^format/,
  mandatory: /^(obligatoire|oblig|obl|requis|o n)\b/,
  value: /^(valeur|exemple)/,
  comment: /^(commentaire|remarque|description|precision)/,
};

type Column = keyof typeof columnNames;

export type FieldRow = Record<Column, string> & { line: number; guesses: string[] };

export interface FieldTable {
  /** Undefined where no title says. */
  section: SectionName | undefined;
  hasMandatory: boolean;
  rows: FieldRow[];
}

export interface Annex {
  titles: string[];
  /** The code, any other columns, then the label. */
  rows: string[][];
}

export interface Guide {
  tables: FieldTable[];
  annexes: Annex[];
  /** Whatever is in neither. */
  prose: Row[];
}

const sectionTitles: [RegExp, SectionName][] = [
  [/^en ?tete.* services?$/, "serviceHeader"],
  [/^en ?tete.* fonctionnel/, "functionalHeader"],
  [/^corps\b/, "body"],
  [/^(pied|(ligne de )?terminaison)\b/, "footer"],
];

export const MANDATORY = /^(o|n|oui|non|obligatoire|facultatif)$/i;

export function readTables(rows: readonly Row[]): Guide {
  const sorter = new RowSorter();
  for (const row of rows) sorter.take(row);
  const { tables, annexes, prose } = sorter.guide;
  // Beside tables that say what is mandatory, one that does not is about something else, such as the file's name.
  const ofFields = tables.some((table) => table.hasMandatory) ? tables.filter((table) => table.hasMandatory) : tables;
  return { tables: ofFields, annexes: annexes.filter((annex) => annex.rows.length > 0), prose };
}

class RowSorter {
  readonly guide: Guide = { tables: [], annexes: [], prose: [] };
  private columns: (Column | undefined)[] | undefined;
  private section: SectionName | undefined;
  private table: FieldTable | undefined;
  private annex: Annex | undefined;
  /** The lone lines since the last row of any table. */
  private titles: string[] = [];
  private lastFieldLine = 0;

  take(row: Row): void {
    const filled = row.cells.filter(Boolean);
    const [first = ""] = filled;
    const section =
      filled.length === 1 &&
      first.length < 60 &&
      sectionTitles.find(([title]) => title.test(plain(first).replace(/^[\d ]+/, "")))?.[1];
    const columns = row.cells.map(columnOf);
    if (section) {
      this.section = section;
      this.table = this.annex = undefined;
    } else if (
      columns.includes("label") &&
      columns.includes("type") &&
      (columns.includes("length") || columns.includes("mandatory"))
    ) {
      // A number column may be headed by a mere sign.
      this.columns = columns.includes("number") || columns[0] ? columns : columns.with(0, "number");
      this.annex = undefined;
      this.titles = [];
    } else if (!this.takeAnnexRow(row, filled) && !this.takeFieldRow(row)) {
      this.guide.prose.push(row);
      if (filled.length === 1) this.titles.push(first);
    }
  }

  private takeAnnexRow({ cells }: Row, filled: string[]): boolean {
    if (filled.length < 2 || filled.length > 4 || !cells[0]) return false;
    const isHeading =
      !/\d/.test(cells[0]) &&
      cells[0] !== cells[0].toUpperCase() &&
      /^(libelle|description|signification|designation)/.test(plain(filled.at(-1) ?? ""));
    const isCode = /^[\w+-]{1,20}$/.test(cells[0]);
    const titles = this.titles.slice(-3);
    const titled = titles.some((title) => /^(tableau|table|liste|annexe)/.test(plain(title)));
    const asField = this.columns && filled.slice(2).some((cell) => /^S?[9X] ?\(/.test(cell) || MANDATORY.test(cell));
    // A heading that comes again with no new title is the same annex, on its next page.
    if (
      (isHeading && (!this.annex || titles.some((title) => !/^(page )?\d+/.test(plain(title))))) ||
      (titled && isCode && !asField)
    ) {
      this.annex = { titles, rows: [] };
      this.guide.annexes.push(this.annex);
    }
    if (!this.annex || !(isHeading || isCode)) return false;
    if (!isHeading) this.annex.rows.push(filled);
    this.titles = [];
    return true;
  }

  private takeFieldRow({ line, cells }: Row): boolean {
    if (!this.columns || this.annex || cells.length < 2) return false;
    const row = { ...assignCells(this.columns, cells), line, guesses: [] };
    const last = this.table?.rows.at(-1);
    if (!this.columns.includes("number") && row.type) row.number = String(Number(last?.number ?? 0) + 1);
    // A row split in two goes on in lower case, or after whatever a page break leaves.
    if (
      last &&
      row.number === "" &&
      cells.filter(Boolean).length === 1 &&
      /^\p{Lu}/u.test(row.label) &&
      line === this.lastFieldLine + 1
    ) {
      last.guesses.push(`line ${line} was taken for a subtitle, and left out`);
      return true;
    }
    this.lastFieldLine = line;
    if (last && (row.number === "" || (row.number === last.number && !row.type && !row.length))) {
      for (const column of Object.keys(columnNames).slice(1) as Column[])
        last[column] = `${last[column]} ${row[column]}`.trim();
      last.guesses.push(`line ${line} was taken for the end of this row, split by a page break`);
      return true;
    }
    if (!/^\d{1,3}$/.test(row.number) || cells.length < 3) return false;
    if (!this.table || row.number === "1") {
      const hasMandatory = this.columns.includes("mandatory");
      this.table = {
        section: this.table?.hasMandatory && this.table.section === this.section ? undefined : this.section,
        hasMandatory,
        rows: [],
      };
      this.guide.tables.push(this.table);
    }
    this.table.rows.push(row);
    this.titles = [];
    return true;
  }
}

function columnOf(cell: string): Column | undefined {
  return cell.length > 30
    ? undefined
    : (Object.keys(columnNames) as Column[]).find((column) => columnNames[column].test(plain(cell)));
}

/** Under one heading some rows may lack the unit column, or have one: where the mandatory flag stands tells which. */
function assignCells(heading: readonly (Column | undefined)[], cells: readonly string[]): Record<Column, string> {
  const other = heading.includes("unit")
    ? heading.filter((column) => column !== "unit")
    : heading.toSpliced(heading.indexOf("length") + 1, 0, "unit");
  const columns =
    [heading, other].find((layout) => MANDATORY.test(cells[layout.indexOf("mandatory")] ?? "")) ?? heading;
  return Object.fromEntries(
    (Object.keys(columnNames) as Column[]).map((column) => [column, cells[columns.indexOf(column)] ?? ""]),
  ) as Record<Column, string>;
}
