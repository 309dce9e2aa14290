// The rows of a delimited table, one for each field of the line.

import { type Cells, cellsBy, type FieldRow, type Guess, quoted } from "../guide.js";

/** A longer jump is another way of numbering, not lost rows. */
const MAX_GAP = 8;

export function standIn(beside: FieldRow, cells: Partial<Cells>, guess: string): FieldRow {
  return { ...cellsBy(() => ""), type: "AN", ...cells, place: beside.place, guesses: [guess], isStandIn: true };
}

export function leaveOut(row: FieldRow, reason: string, notices: Guess[]): void {
  notices.push({
    place: row.place,
    message: `the row ${quoted(`${row.number} ${row.label}`.trim())} was left out: ${reason}`,
  });
}

/** Not a number unless it is digits alone, as in `12` or `12.`. */
export function figureOf(number = ""): number {
  return Number(/^(\d+)[.)]?$/.exec(number)?.[1]);
}

export function renumber(rows: readonly FieldRow[], notices: Guess[]): FieldRow[] {
  const numberOf = (row: FieldRow | undefined): number => figureOf(row?.number);
  const steps = rows.slice(1).map((row, index) => numberOf(row) - numberOf(rows[index]));
  // Letters, numbers by tens, or no numbers at all say only that the rows are in order.
  const areCounted =
    rows.filter((row) => numberOf(row) >= 0).length > rows.length / 2 && (steps.length < 3 || steps.includes(1));
  if (!areCounted) return [...rows];
  const first = numberOf(rows[0]);
  let offset = first === 0 || first > MAX_GAP ? first - 1 : 0;
  if (offset > 0) rows[0]?.guesses.push(`the guide's numbers start at ${first}; this is taken for the first field`);
  const numbered: FieldRow[] = [];
  for (const [index, row] of rows.entries()) {
    const [own, next] = [numberOf(row) - offset, numberOf(rows[index + 1]) - offset];
    if (row.number === "" && next === numbered.length + 1) {
      leaveOut(row, "it has no number, and the others' go on without it", notices);
      continue;
    }
    const isTypo = next === numbered.length + 2 || own - numbered.length > MAX_GAP + 1;
    while (!isTypo && numbered.length + 1 < own) {
      const number = numbered.length + 1 + offset;
      numbered.push(
        standIn(row, { label: `Champ ${number}` }, `the guide has no row ${number}; a text stands in for it`),
      );
    }
    const isInStep =
      own === numbered.length + 1 || (steps[index - 1] === 1 && numbered.at(-1)?.number === rows[index - 1]?.number);
    if (!isInStep)
      row.guesses.push(
        `the guide ${row.number ? `numbers this row ${row.number}` : "gives this row no number"}; taken for ${numbered.length + 1}`,
      );
    numbered.push(row);
    // Each occurrence may have a number of its own.
    const cells = (row.repeat?.count ?? 1) * (row.repeat?.members?.length ?? 1);
    if (next - own === cells) offset += cells - 1;
  }
  return numbered;
}
