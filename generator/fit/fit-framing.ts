// How the lines are cut into fields: fixed width or a separator, the quote, and a separator at the end.

import { isSkipped, quoteOf, rowsOf, splitCells, takesRest } from "../../runtime/internal.js";
import { lineLengthOf, pathOf } from "../model.js";
import { cellCountTestOf } from "./line-sizes.js";
import { type Edit, edits, isNearlyAll, type Mend, type Seen } from "./mend.js";
import { type Splitting, splittingsOf } from "./splitting.js";
import type { TrialSpec } from "./trial-spec.js";

const DIALECT = ["dialect"];

export function fitFraming(trial: TrialSpec, edges: readonly Seen[][]): Mend[] {
  const { model } = trial;
  const { dialect } = model;
  const seen = edges.flat().filter(({ text }) => !isSkipped(dialect, text));
  const example = seen[Math.floor(Math.min(seen.length, 20) / 2)];
  if (!example) return [];
  const lines = seen.map(({ text }) => text);
  const mend = (cause: string, own: Edit[]): Mend => ({
    subject: "dialect",
    cause,
    example,
    edits: own,
    isOfEveryLine: true,
  });
  const isLegal = cellCountTestOf(model);
  const splittings = splittingsOf(lines, { ...dialect, isLegal });
  const best = splittings[0] as Splitting;
  const own = splittings.find(({ separator }) => separator === dialect.separator);
  const mends: Mend[] = [];
  if (dialect.fixedWidth) {
    if (best.legalShare <= 0.5 || best.size === 1 || hasItsLengths(trial, lines)) return [];
    mends.push(mend(`the fields are separated by ${nameOf(best)}, not of fixed width`, asDelimited(trial, best)));
  } else if (best.legalShare <= 0.5) {
    const keys = { fixedWidth: true, separator: null, trailingSeparator: null, columnNames: null };
    const fixed = mend("the lines have no separator, and are as long as the fields together", [
      ...edits(DIALECT, { ...keys, quote: null, quoting: null }),
    ]);
    const other = trial.mended([fixed]);
    if (other !== trial && hasItsLengths(other, lines)) return [fixed];
  }
  const isClear = ({ legalShare, evenShare }: Splitting): boolean => legalShare > 0.5 || evenShare > 0.5;
  const isOther =
    own !== best && isClear(best) && !(own && (own.legalShare > 0.5 || (isClear(own) && best.legalShare <= 0.5)));
  const chosen = isOther || !own ? best : own;
  if (isOther && own) mends.push(mend(`the separator is ${nameOf(best)}`, separatorEdits(trial, best)));
  if (chosen.quote !== quoteOf(dialect) && dialect.quoting !== "none")
    mends.push(mend(`values are quoted with ${chosen.quote}`, edits(DIALECT, { quote: chosen.quote })));

  const split = lines.map((line) => splitCells(line, { separator: chosen.separator, quote: chosen.quote }));
  const wide = split.filter(({ cells }) => cells.length > 1);
  const closed = wide.filter(({ cells }) => !cells.at(-1) && isLegal(cells.length - 1) && !isLegal(cells.length));
  const open = wide.filter(({ cells }) => isLegal(cells.length) && !isLegal(cells.length - 1));
  // The line of names may differ from the records.
  if (isNearlyAll(closed.length + 1, wide.length) && closed.length > open.length && !dialect.trailingSeparator)
    mends.push(mend("each line ends with a separator", edits(DIALECT, { trailingSeparator: true })));
  if (isNearlyAll(open.length, wide.length) && dialect.trailingSeparator)
    mends.push(mend("the lines do not end with a separator", edits(DIALECT, { trailingSeparator: null })));
  return mends;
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
