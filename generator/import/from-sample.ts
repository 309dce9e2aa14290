// A spec from a delimited file alone. Each field starts as a text, and fitting the spec then gives it its type.

import { filledCount } from "../../runtime/internal.js";
import { GeneratorError } from "../errors.js";
import { commonestOf } from "../fit/mend.js";
import { firstFullRow, signsOfNames } from "../fit/names-line.js";
import { splitRows } from "../fit/splitting.js";
import { commandOf } from "./command.js";
import { marksOfLabel } from "./fields/marks.js";
import { nameFromLabel, unique } from "./naming.js";
import type { SampleStart } from "./with-sample.js";
import { Draft } from "./write/draft.js";
import { type Written, writtenOf } from "./written.js";

export function specOfSample({ names, lines, splitting }: SampleStart): Written {
  const name = lines[0]?.file ?? names[0] ?? "-";
  if (!splitting)
    throw new GeneratorError([`${name}: no line of text was found; give a delimited file, such as a CSV`]);
  const { separator, quote } = splitting;
  const records = splitRows(
    lines.map(({ text }) => text),
    splitting,
  );
  const [size, count] = commonestOf(records.map(({ cells }) => cells.length).reverse()) as [number, number];
  const isOneColumn = size === 1 && records.every(({ cells: [cell = ""] }) => cell.length < 20 && !/\s\s/.test(cell));
  if (
    /^\s*(<[?!a-z]|[[{]\s*["{])/i.test(lines[0]?.text ?? "") ||
    2 * count <= records.length ||
    (size === 1 && !isOneColumn)
  )
    throw new GeneratorError([
      `${name}: no separator gives most of its lines one number of fields; for fixed width or several record types, import a guide too`,
    ]);

  const rows = records.map(({ cells }) => cells);
  const full = rows.filter(({ length }) => length === size);
  const hasTrailing = size > 1 && full.every((cells) => !cells.at(-1));
  const width = size - Number(hasTrailing);
  const index = firstFullRow(rows, (own) => own === size || own === width);
  const first = rows[index] ?? [];
  const signs =
    filledCount(first) > 0
      ? signsOfNames(
          first,
          rows.slice(index + 1).filter(({ length }) => length === size),
        )
      : -1;
  const labels = signs >= 0 ? first.map((cell) => cell.trim()) : [];
  const place = { name: `line ${lines[index]?.line ?? 1}`, order: 0 };

  const draft = new Draft();
  const needsQuotes = records.some(({ isJoined }) => isJoined) || labels.some((label) => label.includes(separator));
  const dialect = {
    separator,
    quote: quote === '"' ? undefined : quote,
    quoting: needsQuotes ? "rfc4180" : undefined,
    trailingSeparator: hasTrailing || undefined,
    columnNames: (signs >= 0 && labels.slice(0, width).every(Boolean)) || undefined,
  };
  const guesses = signs === 0 ? ["the first line is taken for the columns' names, though it could be a record"] : [];
  draft.setRow(["dialect"], dialect, { subject: "columns", place, guesses });
  const taken = new Set<string>();
  for (let number = 1; number <= width; number++) {
    const label = labels[number - 1] || `Field ${number}`;
    const field = { name: unique(nameFromLabel(label), taken), label, type: "AN" as const };
    const marks = marksOfLabel(field);
    draft.setRow(["body", "fields", number], { ...field, ...marks });
    if (marks)
      draft.report({ subject: `body ${number}, ${label}`, place, guesses: ["taken for personal data, by its label"] });
  }
  draft.addEndNote(
    "A sample cannot show what is mandatory, how long a text may be, or which codes there are. Add what you know.",
  );
  return writtenOf(draft.toMarkedString(commandOf(undefined, { sample: names })), draft.guesses, name);
}
