// Titles, notices and comments. A record that was cut or damaged must never pass for one.

import { filledCount, isSkipped, splitCells } from "../../runtime/internal.js";
import { escapeRegExp } from "../escape-regexp.js";
import { bodiesOf, lineLengthOf, type SpecModel } from "../model.js";
import type { NamesLine } from "./fit-names.js";
import { cellCountTestOf } from "./line-sizes.js";
import { commonestOf, edits, isNearlyAll, type Mend, type Seen } from "./mend.js";
import { MAX_TITLES } from "./names-line.js";
import { SEPARATORS } from "./splitting.js";
import type { TrialSpec } from "./trial-spec.js";

const COMMENT = /^(#|\/\/|--(?!\d))/;
const TOTAL = /^\W*((grand )?total|totaux|total g[ée]n[ée]ral)\s*:?\s*$/i;

/** `names` has the line of column names of each file. */
export function fitSkips(
  trial: TrialSpec,
  files: readonly Seen[][],
  names: readonly (NamesLine | undefined)[],
): Mend[] {
  const { model } = trial;
  const titles: Seen[] = [];
  const notices: Seen[] = [];
  const comments: Seen[] = [];
  const totals: Seen[] = [];
  const units: Seen[] = [];
  for (const [rank, all] of files.entries()) {
    const start = names[rank]?.isSure ? names[rank].index : undefined;
    const below = all.slice(start === undefined ? 0 : start + 1);
    const isProse = (model.dialect.fixedWidth ? proseInFixedWidth : proseInCells)(model, below);
    const isComment = ({ text }: Seen): boolean => COMMENT.test(text);
    const areComments = all.filter(isComment).every((line) => all.indexOf(line) < (start ?? 0) || isProse(line));
    if (areComments) comments.push(...all.filter(isComment));
    const others = (lines: readonly Seen[]): Seen[] => lines.filter((line) => !(areComments && isComment(line)));
    const runOf = (lines: readonly Seen[]): Seen[] => {
      const length = lines.findIndex((line) => !isProse(line) || !hasWords(model, line.text));
      return length > MAX_TITLES ? [] : lines.slice(0, Math.max(0, length));
    };
    titles.push(...(start === undefined ? runOf(others(all)) : others(all.slice(0, start))));
    const last = runOf(others(below).reverse()).reverse();
    notices.push(...last);
    const [total, ...more] = below.filter(({ text }) => TOTAL.test(cellsOf(model, text)[0] ?? ""));
    if (total && more.length === 0 && total === others(below).at(-1 - last.length))
      (hasGap(model, total, below) ? notices : totals).push(total);
    if (names[rank]?.hasUnits) units.push(below[0] as Seen);
  }

  const skip = [...(model.dialect.skip ?? [])];
  const mend = (cause: string, lines: readonly Seen[], patternOf: (text: string) => string, doubt?: string): Mend[] => {
    const skips: string[] = [];
    for (const { text } of lines) if (!isSkipped({ skip: [...skip, ...skips] }, text)) skips.push(patternOf(text));
    const own = edits(["dialect"], { skip: [...skip, ...skips] });
    if (!doubt) skip.push(...skips);
    const example = { ...(lines[0] as Seen), count: lines.length };
    return skips.length > 0 ? [{ subject: "dialect", cause, example, edits: own, skips, doubt }] : [];
  };
  const byWords = (text: string): string => patternOfProse(model, text);
  return [
    ...mend("a comment stands among the lines", comments, (text) => `${COMMENT.exec(text)?.[0]}.*`),
    ...mend("a title stands above the records", titles, byWords),
    ...mend("a second line of words stands under the column names", units, escapeRegExp),
    ...mend("a notice or a total stands below the records", notices, byWords),
    ...mend("the last line seems to be a total", totals, byWords, "it may also be a record"),
  ];
}

function cellsOf({ dialect }: SpecModel, text: string): string[] {
  return dialect.fixedWidth ? [text] : splitCells(text, dialect).cells;
}

function hasTag(model: SpecModel, start: string): boolean {
  const isTag = (tag = ""): boolean => tag !== "" && (model.dialect.fixedWidth ? start.startsWith(tag) : start === tag);
  return bodiesOf(model).some(({ type }) => isTag(type?.tag));
}

/** Mostly letters, and neither a web page nor a record that has another separator. */
function hasWords(model: SpecModel, text: string): boolean {
  const isSplitBy = (separator: string): boolean =>
    separator !== model.dialect.separator &&
    !text.includes(`${separator} `) &&
    text.includes(separator) &&
    cellCountTestOf(model)(text.split(separator).length);
  return /^[^<\d]*\p{L}{3}|^\s*[-=_*]{3}/u.test(text) && !/[\0-\b]/.test(text) && !SEPARATORS.some(isSplitBy);
}

type ProseTest = (line: Seen) => boolean;

/** It fills few cells, and could not be the start of a record or of an envelope's line. */
function proseInCells(model: SpecModel, lines: readonly Seen[]): ProseTest {
  const rows = lines.map(({ text }) => cellsOf(model, text));
  const [size = 0] = commonestOf(rows.map(({ length }) => length).filter((length) => length > 1));
  const starts = rows.filter((cells) => cells.length === size && filledCount(cells) > 1).map(([first = ""]) => first);
  const classesOf = (text: string): string =>
    text
      .replace(/\p{Lu}/gu, "A")
      .replace(/[^\P{L}A]/gu, "a")
      .replace(/\d/g, "9");
  const classes = new Set(classesOf(starts.join("")));
  const longest = Math.max(0, ...starts.map(({ length }) => length));
  const envelope = model.sections.filter(({ name }) => name !== "body");
  const [isLegal, isOfEnvelope] = [cellCountTestOf(model), cellCountTestOf(model, envelope)];
  return ({ text }) => {
    const cells = cellsOf(model, text);
    const [first = ""] = cells;
    const isShort = filledCount(cells) === 1 || (cells.length < size && !isLegal(cells.length));
    if (size === 0 || !isShort || hasTag(model, first) || isOfEnvelope(cells.length)) return false;
    if (COMMENT.test(text)) return !starts.some((start) => COMMENT.test(start));
    // A header or a footer that was cut starts with a code.
    if (envelope.length > 0 && !first.includes(" ")) return false;
    const isLikeStart = first.length <= 2 * longest && [...classesOf(first)].every((one) => classes.has(one));
    return TOTAL.test(first) || (!isLikeStart && 2 * filledCount(cells) <= Math.max(size, 2));
  };
}

/** It has no tag, and few digits where the records have theirs. */
function proseInFixedWidth(model: SpecModel, lines: readonly Seen[]): ProseTest {
  const lengths = model.sections.map(lineLengthOf);
  const [usual = 0] = commonestOf(lines.map(({ text }) => text.length));
  const records = lines.filter(({ text }) => text.length === usual && !COMMENT.test(text));
  const isDigit = (text: string, at: number): boolean => /\d/.test(text.charAt(at));
  const places = Array.from({ length: usual }, (_, at) => at).filter((at) =>
    isNearlyAll(records.filter(({ text }) => isDigit(text, at)).length, records.length),
  );
  const areTagged = model.sections.every(({ type }) => type?.tag);
  return ({ text }) => {
    if (hasTag(model, text) || lengths.includes(text.length)) return false;
    if (COMMENT.test(text)) return true;
    const within = places.filter((at) => at < text.length);
    const hasFewDigits = 2 * within.filter((at) => isDigit(text, at)).length < within.length;
    return (areTagged || hasFewDigits) && /\p{L}{2} \p{L}{2}|^\s*[-=_*]{3}/u.test(text);
  };
}

/** Its first words, since a date or a name may follow them. It matches only lines that fill the same cells. */
function patternOfProse({ dialect: { separator, fixedWidth } }: SpecModel, text: string): string {
  const literal = (part: string): string => escapeRegExp(part).replace(/\d+/g, "\\d+");
  const cells = fixedWidth ? [text] : text.split(separator);
  const [first = "", ...others] = cells.slice(0, filledCount(cells));
  const words = /^\P{L}*(\p{L}+[^\p{L}\d:]*)?\p{L}*/u.exec(first)?.[0].trimEnd() ?? "";
  if (!/\p{L}/u.test(words)) return literal(text);
  if (fixedWidth) return `${literal(words)}.*`;
  const [mark, any] = [escapeRegExp(separator), `[^${separator === "|" ? separator : escapeRegExp(separator)}]*`];
  const start = literal(words) + (others.length === 0 || words !== first ? any : "");
  return `${[start, ...others.map((cell) => (cell ? any : ""))].join(mark)}${mark}*`;
}

/** It leaves empty a cell that all the records fill. */
function hasGap(model: SpecModel, line: Seen, records: readonly Seen[]): boolean {
  const rows = records.filter((other) => other !== line).map(({ text }) => cellsOf(model, text));
  const isFilled = (index: number): boolean => isNearlyAll(rows.filter((cells) => cells[index]).length, rows.length);
  return cellsOf(model, line.text).some((cell, index) => !cell && isFilled(index));
}
