// One page of lines, sound or withheld, in the order of the files.

import type { Diagnostic, Field, Spec } from "gazflux";
import type { FluxScan, Values } from "gazflux/tools";
import { type Cell, type Jobs, PAGE_SIZE, type Query, type Request, type Table } from "../messages.js";
import { WORDS, type Words } from "../words.js";
import { fluxesIn, indexOfPlace, requireUnchanged } from "./reading.js";
import { describeValue, Search } from "./search.js";

interface Line {
  number: number;
  /** A withheld line has its cells as the file has them, or only its text if it could not be split. */
  content: Values | string;
  isWithheld: boolean;
  diagnostics: readonly Diagnostic[];
}

export async function readPage({ files, given: query, language }: Request<"page">): Promise<Jobs["page"]["result"]> {
  const { places, skip } = query;
  const tables: Table[] = [];
  let count = 0;
  for (const [index, chosen] of files.entries()) {
    if (!places.some(([file], flux) => file === index && isWanted(query, flux))) continue;
    let rank = 0;
    for await (const scan of fluxesIn(chosen)) {
      const flux = indexOfPlace(places, index, rank++);
      if (!scan.spec || !isWanted(query, flux)) continue;
      const shown: Line[] = [];
      for await (const lines of linesFound(scan, scan.spec, query)) {
        shown.push(...lines.slice(Math.max(0, skip - count), Math.max(0, skip + PAGE_SIZE - count)));
        count += lines.length;
        if (count > skip + PAGE_SIZE) break;
      }
      if (shown.length > 0) tables.push(toTable(flux, scan.spec, shown, WORDS[language]));
      if (count > skip + PAGE_SIZE) return { tables, more: true };
    }
    await requireUnchanged([chosen], language);
  }
  return { tables, more: false };
}

function isWanted(query: Query, flux: number): boolean {
  return query.flux < 0 || query.flux === flux;
}

async function* linesFound(scan: FluxScan, { body: { fields } }: Spec, query: Query): AsyncGenerator<Line[]> {
  const search = new Search(query.search);
  for await (const { records, lines, warnings, rejects } of scan.batches()) {
    const sound = records.map((record, index) => ({
      number: lines[index] as number,
      content: record as Values,
      isWithheld: false,
      diagnostics: warnings.get(index) ?? [],
    }));
    const withheld = rejects.map(({ line, text, diagnostics }) => {
      const { cells, columns } = scan.cellsOf("body", text);
      const isSplit = diagnostics.every(({ field, code }) => field !== null && code !== "quote");
      const content = isSplit
        ? Object.fromEntries(fields.map(({ name }, index) => [name, cells[columns[index] ?? -1] || null]))
        : text;
      return { number: line, content, isWithheld: true, diagnostics };
    });
    yield [...sound, ...withheld].filter(
      ({ content, diagnostics }) =>
        (!query.onlyFaulty || diagnostics.length > 0) &&
        (typeof content === "string"
          ? search.isInText(content)
          : search.isInFields(fields, ({ name }) => content[name])),
    );
  }
}

/** A sound value, as the page's language writes it. */
function spellValue(field: Field, value: unknown, words: Words): string {
  if (typeof value === "number") return words.decimal(value);
  // Its zeros count, and it may have more digits than a formatter keeps.
  if (field.kind === "exact" && typeof value === "string") return value.replace(".", words.decimal(0.5).charAt(1));
  const text = describeValue(field, value);
  return field.codes || field.numeric || field.kind === "text" ? text : words.day(text);
}

/** The key comes first, as it is the column that stays in view. */
function toTable(flux: number, { body, identity }: Spec, lines: readonly Line[], words: Words): Table {
  const key = body.fields.find(({ name }) => name === identity?.key[0]) ?? (body.fields[0] as Field);
  const isFilled = ({ name }: Field): boolean =>
    lines.some(
      ({ content, diagnostics }) =>
        typeof content !== "string" && (content[name] !== null || diagnostics.some((one) => one.name === name)),
    );
  const others = body.fields.filter((field) => field !== key && isFilled(field));
  const headingOf = ({ number, label, unit }: Field): string => `${number}. ${label}${unit ? ` (${unit})` : ""}`;
  const rows = lines.map(({ number, content, isWithheld, diagnostics }): Table["rows"][number] => {
    const kind = isWithheld ? "error" : diagnostics.length > 0 ? "warning" : "";
    const line = { text: `${number} ${isWithheld ? words.withheld : kind && words.toCheck}`.trim() };
    if (typeof content === "string") return { kind, cells: [{ text: "?" }, line, { text: content, kind: "wide" }] };
    const cellOf = (field: Field): Cell => ({
      text: isWithheld ? describeValue(field, content[field.name]) : spellValue(field, content[field.name], words),
      kind: diagnostics.some(({ name }) => name === field.name) ? "faulty" : undefined,
    });
    return { kind, cells: [cellOf(key), line, ...others.map(cellOf)] };
  });
  return {
    flux,
    columns: [headingOf(key), words.line, ...(others.length > 0 ? others.map(headingOf) : [words.text])],
    rows,
  };
}
