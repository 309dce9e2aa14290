// A row's type, length, format and mandatory flag, mended where the guide slips.

import { closest } from "fastest-levenshtein";
import { compileLayout, TIMESTAMP_FORMAT, usualLayouts } from "../load/date-layout.js";
import { parseLength, resolveType } from "../load/resolve-type.js";
import type { RawField } from "../load/schema.js";
import { plain } from "./rows.js";
import { type FieldRow, MANDATORY } from "./tables.js";

type FieldType = NonNullable<RawField["type"]>;

const typeSpellings: [RegExp, FieldType][] = [
  [/^(an|a n|alpha.*|texte|chaine.*)$/, "AN"],
  [/^x$/, "X"],
  [/^(n|num.*|entier|nombre|decimal)$/, "N"],
  [/^(d|date)$/, "D"],
  [/^(h|heure)$/, "H"],
  [/^(e|enum.*)$/, "E"],
];

/** `codes` are those found for the field, if any. */
export function readFieldType(row: FieldRow, codes: readonly string[] | undefined): RawField {
  const guess = (message: string): void => void row.guesses.push(message);
  let type = typeSpellings.find(([spelling]) => spelling.test(plain(row.type)))?.[1];
  const length = readLength(row, type, codes, guess);
  if (!type) {
    type = /^[AMJH]{4,}$/.test(row.format) ? "D" : parseLength(length ?? "")?.digits ? "N" : "AN";
    guess(`${row.type ? `unknown type "${row.type}"` : "no type"}; taken for ${type}`);
  }
  if (!length && type !== "D" && type !== "H" && type !== "N") guess("no length; any is read");
  const field: RawField = {
    type,
    length,
    format: undefined,
    mandatory: readMandatory(row, guess),
    unit: /^[-–—]?$/.test(row.unit) ? undefined : row.unit,
  };
  if (codes) return field;

  const numeric = type === "N" || (type !== "E" && parseLength(length ?? "")?.digits);
  if (type === "D" || type === "H") field.format = readDateLayout(row, type, length, guess);
  else if (numeric) Object.assign(field, readNumberFormat(row, type, guess));
  else if (type === "E") guess("type E, but no list of values; read as text");
  else if (!/^[X-]*$/.test(row.format)) guess(`the format "${row.format}" is not checked; a pattern can do that`);
  return madeLoadable(field, guess);
}

function readLength(
  { length: written }: FieldRow,
  type: FieldType | undefined,
  codes: readonly string[] | undefined,
  guess: (message: string) => void,
): string | undefined {
  if (parseLength(written)) return written;
  const [, letter, size] = /^(?:(S9|9|X)\s*[([{]|(?=\d+$)|X(?=\d))[\s([]*0*([1-9]\d{0,3})/i.exec(written) ?? [];
  if (size) {
    const length = `${letter?.toUpperCase() ?? (type === "N" || type === "D" || type === "H" ? "9" : "X")}(${size})`;
    if (!/^\d+$/.test(written)) guess(`length "${written}" taken for ${length}`);
    return length;
  }
  if (!/^-?$/.test(written)) guess(`"${written}" is not a length`);
  if (!codes) return undefined;
  guess("no length; taken from its codes");
  return `X(${Math.max(...codes.map((code) => code.length))})`;
}

function readMandatory({ mandatory, comment, value }: FieldRow, guess: (message: string) => void): "O" | "N" {
  if (!MANDATORY.test(mandatory)) {
    guess(`${mandatory ? `unknown mandatory flag "${mandatory}"` : "no mandatory flag"}; taken for optional`);
    return "N";
  }
  if (!/^o/i.test(mandatory)) return "N";
  if (![comment, value].some((text) => /^(vide|(pas|non) renseignee?) si\b/.test(plain(text)))) return "O";
  guess("mandatory, yet said to be empty at times; taken for optional");
  return "N";
}

function readDateLayout(
  { format }: FieldRow,
  type: "D" | "H",
  length: string | undefined,
  guess: (message: string) => void,
): string {
  const layouts = type === "H" ? ["HHmm"] : Object.keys(usualLayouts).filter((layout) => layout !== "HHmm");
  const exact = layouts.find((layout) => layout.toUpperCase() === format.toUpperCase());
  if (exact || (type === "H" && !format)) return exact ?? "HHmm";
  const size = parseLength(length ?? "")?.size;
  if (/^ISO ?-?8601$/i.test(format)) return TIMESTAMP_FORMAT;
  const own = [format, format.toUpperCase()].find((written) => typeof compileLayout(written) !== "string");
  if (own) return own;
  const layout =
    layouts.find((candidate) => candidate.length === size) ?? closest(format.toUpperCase() || "AAAAMMJJ", layouts);
  guess(`${format ? `unknown format "${format}"` : "no format"}; taken for ${layout}`);
  return layout;
}

function readNumberFormat(
  { format, value, length }: FieldRow,
  type: FieldType,
  guess: (message: string) => void,
): RawField {
  if (type !== "N") guess(`type ${type} with ${length} is read as a number; write X(n) to keep leading zeros`);
  if (parseLength(length)?.implied) return {};
  if (!/^-?$/.test(format)) return { format };
  const example = /^(?:ex\w*\.? ?:? ?)?-?\d+[.,](\d+)$/i.exec(value);
  if (!example) return {};
  guess(`no mask; its example has ${example[1]?.length} decimals`);
  return { decimals: String(example[1]?.length) };
}

/** Gives up, piece by piece, whatever would keep the spec from loading. */
function madeLoadable(field: RawField, guess: (message: string) => void): RawField {
  const fault = resolveType(field);
  if (!("message" in fault)) return field;
  const isDate = field.type === "D" || field.type === "H";
  const size = parseLength(field.length ?? "")?.size;
  const [change, what]: [RawField, string] = isDate
    ? [
        { length: field.format === TIMESTAMP_FORMAT ? undefined : `9(${field.format?.length})` },
        "the length was made to agree with the format",
      ]
    : field.format || field.decimals
      ? [{ format: undefined, decimals: undefined }, `the format "${field.format ?? ""}" was left out`]
      : [{ type: "AN", length: size ? `X(${size})` : undefined }, "read as text"];
  guess(`${fault.message.split(";")[0]}; ${what}`);
  return madeLoadable({ ...field, ...change }, guess);
}
