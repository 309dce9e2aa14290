// How the lines are cut into fields: fixed width or a separator, the quote, and a separator at the end.

import { isSkipped, quoteOf, rowsOf, splitCells, takesRest } from "../../runtime/internal.js";
import { lineLengthOf, pathOf } from "../model.js";
import { cellCountTestOf } from "./line-sizes.js";
import { type Edit, edits, isNearlyAll, type Mend, type Seen } from "./mend.js";
import { MAX_TITLES } from "./names-line.js";
import { type Splitting, splittingsOf } from "./splitting.js";
import type { TrialSpec } from "./trial-spec.js";

const DIALECT = ["dialect"];

/** A cause, and the edits for it. */
type Change = [cause: string, edits: Edit[]];

export function fitFraming(trial: TrialSpec, edges: readonly Seen[][]): Mend[] {
  const { model } = trial;
  const { dialect } = model;
  const seen = edges.flat().filter(({ text }) => !isSkipped(dialect, text));
  // The very first lines may be titles.
  const example = seen[Math.floor(Math.min(seen.length, MAX_TITLES) / 2)];
  if (!example) return [];
  const mendOf = ([cause, own]: Change): Mend => ({
    subject: "dialect",
    cause,
    example,
    edits: own,
    isOfEveryLine: true,
  });
  const lines = seen.map(({ text }) => text);
  const splittings = splittingsOf(lines, { ...dialect, isLegal: cellCountTestOf(model) });
  const best = splittings[0] as Splitting;
  if (dialect.fixedWidth) {
    if (strengthOf(best) < LEGAL || best.size === 1 || hasItsLengths(trial, lines)) return [];
    const change: Change = [
      `the fields are separated by ${nameOf(best)}, not of fixed width`,
      asDelimited(trial, best),
    ];
    return [change, ...fitCells(trial, lines, best)].map(mendOf);
  }
  if (strengthOf(best) < LEGAL) {
    const keys = {
      fixedWidth: true,
      separator: null,
      trailingSeparator: null,
      columnNames: null,
      quote: null,
      quoting: null,
    };
    const fixed = mendOf(["the lines have no separator, and are as long as the fields together", edits(DIALECT, keys)]);
    const other = trial.mended([fixed]);
    if (other !== trial && hasItsLengths(other, lines)) return [fixed];
  }
  const own = splittings.find(({ separator }) => separator === dialect.separator) as Splitting;
  if (strengthOf(best) === strengthOf(own)) return fitCells(trial, lines, own).map(mendOf);
  const change: Change = [`the separator is ${nameOf(best)}`, separatorEdits(trial, best)];
  return [change, ...fitCells(trial, lines, best)].map(mendOf);
}

const LEGAL = 2;

/** `LEGAL` if most lines then have as many cells as the spec, 1 if most have some one number of cells, and else 0. */
function strengthOf({ legalShare, evenShare }: Splitting): number {
  return legalShare > 0.5 ? LEGAL : Number(evenShare > 0.5);
}

/** The quote, and the separator at the end of a line. */
function fitCells({ model }: TrialSpec, lines: readonly string[], { separator, quote }: Splitting): Change[] {
  const { dialect } = model;
  const isLegal = cellCountTestOf(model);
  const changes: Change[] = [];
  if (quote !== quoteOf(dialect) && dialect.quoting !== "none")
    changes.push([`values are quoted with ${quote}`, edits(DIALECT, { quote })]);
  const rows = lines.map((line) => splitCells(line, { separator, quote }).cells).filter(({ length }) => length > 1);
  const closed = rows.filter((cells) => !cells.at(-1) && isLegal(cells.length - 1) && !isLegal(cells.length));
  const open = rows.filter(({ length }) => isLegal(length) && !isLegal(length - 1));
  // The line of names may differ from the records.
  if (isNearlyAll(closed.length + 1, rows.length) && closed.length > open.length && !dialect.trailingSeparator)
    changes.push(["each line ends with a separator", edits(DIALECT, { trailingSeparator: true })]);
  if (isNearlyAll(open.length, rows.length) && dialect.trailingSeparator)
    changes.push(["the lines do not end with a separator", edits(DIALECT, { trailingSeparator: null })]);
  return changes;
}

function nameOf({ separator }: Splitting): string {
  return separator === "\t" ? "a tab" : `"${separator}"`;
}

/** Most lines are as long as one of its tables. Or they were trimmed, and some still are. */
function hasItsLengths({ model }: TrialSpec, lines: readonly string[]): boolean {
  const lengths = model.sections.map(lineLengthOf);
  const whole = lines.filter(({ length }) => lengths.includes(length)).length;
  const trimmed = lines.filter((line) => line.length <= Math.max(...lengths) && !line.endsWith(" "));
  const isSplit = (splittingsOf(lines)[0]?.evenShare ?? 0) > 0.5;
  return 2 * whole > lines.length || (!isSplit && whole > 0 && isNearlyAll(trimmed.length, lines.length));
}

function separatorEdits({ model }: TrialSpec, { separator }: Splitting): Edit[] {
  return edits(DIALECT, { separator, decimal: separator === model.dialect.decimal ? null : undefined });
}

function asDelimited(trial: TrialSpec, splitting: Splitting): Edit[] {
  const ofFields = trial.model.sections.flatMap((section) =>
    rowsOf(section).flatMap((row) => {
      const at = [...pathOf(section), "fields", row.number];
      return [
        ...edits(at, { position: null, length: takesRest(row) ? null : undefined }),
        ...rowsOf(row).flatMap(({ number }) => edits([...at, "fields", number], { position: null })),
      ];
    }),
  );
  return [...edits(DIALECT, { fixedWidth: null, trimmed: null }), ...separatorEdits(trial, splitting), ...ofFields];
}
