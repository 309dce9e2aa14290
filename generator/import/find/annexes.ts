// The tables of codes that fields refer to.

import type { Annex } from "../guide.js";
import { headsCodes, isHeading, meaningsOf } from "../headings.js";
import { plain } from "../plain.js";
import { alignCells, joinedText } from "./align-cells.js";
import type { Entry } from "./entries.js";

const CODE = /^[\w+][\w+./-]{0,19}$/;
const MAX_COLUMNS = 5;

export class AnnexSorter {
  readonly annexes: Annex[] = [];
  private current: { annex: Annex; heading: Entry | undefined; last: Entry } | undefined;

  close(): void {
    this.current = undefined;
  }

  /** `titles` are the nearest lone lines since the last row of any table. False if the row is no annex's. */
  take(entry: Entry, titles: string[]): boolean {
    const { filled, place } = entry;
    if (entry.table === undefined || filled.length > MAX_COLUMNS) return false;

    // A heading that comes again with no new title is the same annex, on its next page.
    const isTitled = titles.some(
      (title) => !/^(page )?\d+( |$)(?!.*\b(table|liste?|annexe|codes?)\b)/.test(plain(title)),
    );
    const isOwnHeading = isHeading(filled) && headsCodes(filled);
    if (filled.length > 1 && (isTitled || !this.current)) {
      const isAnnounced = titles.some((title) => /^(tableau|table|liste?|annexe?|appendix)/.test(plain(title)));
      if (isOwnHeading || (isAnnounced && CODE.test(filled[0] ?? ""))) {
        this.current = { annex: { titles, rows: [], strays: [] }, heading: undefined, last: entry };
        this.annexes.push(this.current.annex);
      } else if (entry.table !== this.current?.last.table) this.close();
    }
    if (!this.current) return false;
    const { annex, heading, last } = this.current;
    if (isOwnHeading) this.current.heading = entry;
    else {
      const [code = "", ...others] = heading ? codeFirst(heading, entry) : filled;
      const above = annex.rows.at(-1);
      if (!code && above && !isTitled) above.push(`${above.pop()} ${others.at(-1)}`.trim());
      else if (filled.length === 1) return false;
      else if (CODE.test(code)) annex.rows.push([code, ...others]);
      else if (entry.table === last.table) annex.strays.push({ text: filled.join(" "), place });
      else return false;
    }
    this.current.last = entry;
    return true;
  }
}

function codeFirst(heading: Entry, entry: Entry): string[] {
  const meanings = heading.cells.map(({ text }) => meaningsOf(text));
  const texts = alignCells(heading.cells, entry.cells, heading.table === entry.table).map(joinedText);
  const headed = [...heading.cells.keys()].filter((index) => heading.cells[index]?.text);
  const code = headed.find((index) => meanings[index]?.includes("code")) ?? headed[0];
  const label = headed.find((index) => index !== code && meanings[index]?.includes("meaning")) ?? headed.at(-1);
  const textAt = (index = 0): string => (texts[index] ?? "").replaceAll("\n", " ");
  const others = headed.filter((index) => index !== code && index !== label);
  return [textAt(code).replace(/^["'«“‘] ?| ?["'»”’]$/g, ""), ...[...others, label].map((index) => textAt(index))];
}
