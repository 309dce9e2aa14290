// A date's layout, wherever its row gives it and however it is spelled.

import { closest } from "fastest-levenshtein";
import { compileDateFormats, TIMESTAMP_FORMAT, usualFormats } from "../../load/date-format.js";
import type { FieldRow } from "../guide.js";
import { layoutOfStrptime } from "../strptime.js";
import type { Doubts } from "./doubts.js";

export interface FoundLayout {
  format: string;
  type: "D" | "H";
}

const LAYOUT_IN_TEXT =
  /(?<![\p{L}\d])[CSAYMJDHQ]{2}[CSAYMJDHQINT24/.:-]{0,24}( HH[MSIN24:]{0,8})?(?<![/.:-])(?![\p{L}\d])/giu;

const STRPTIME_IN_TEXT = /%[a-z]([-/.:T ]?%[a-z])+/gi;

/** Undefined unless it is one, in some author's spelling. A narrow column may have broken it, but a space before the hour may be its own. */
function layoutOf(written: string): FoundLayout | undefined {
  if (written.includes("%")) return layoutOf(layoutOfStrptime(written.replace(/\s+(?!%H)/g, "")) ?? "");
  // A T stands only before the hour: TTTTAAAA is a bank's number.
  if (/T(?!\s?HH)/i.test(written)) return undefined;
  const unbroken = written.replace(/\s+(?!HH)/gi, "").replace(/\s+/g, " ");
  const respelled = unbroken
    .toUpperCase()
    .replace("CCYY", "YYYY")
    .replace(/(SS|CC)AA/, "AAAA")
    .replace("HH24", "HH")
    .replace(/(?<=HH.?)M[IN]/, "MM");
  const layout = [unbroken, respelled]
    .map((format) => compileDateFormats([format], {}))
    .filter((compiled) => typeof compiled !== "string")
    // In a guide, a letter alone is likelier to be a type or a word.
    .find(({ dated }) => !dated?.unpadded && !/[,_]/.test(dated?.template ?? ""));
  return layout && { format: layout.format, type: layout.kind === "time" ? "H" : "D" };
}

export function layoutsIn(cell: string): FoundLayout[] {
  const texts = [
    cell.length < 30 ? cell : "",
    ...(cell.match(LAYOUT_IN_TEXT) ?? []),
    ...(cell.match(STRPTIME_IN_TEXT) ?? []),
  ];
  return texts.flatMap((text) => (text.length >= 4 && layoutOf(text)) || []);
}

/** In any cell that may hold one. With `size`, only a layout of that length. */
export function findLayout(row: FieldRow, size: number | undefined): FoundLayout | undefined {
  const texts = [row.format, row.picture, row.type, row.length, row.value, row.example, row.comment, row.label];
  return texts
    .flatMap(layoutsIn)
    .flatMap((found) => [found, { ...found, format: found.format.replace(" ", "") }])
    .find(({ format }) => format.length === (size ?? format.length));
}

/** For a field that is known to be a date or a time. */
export function readDateFormat(row: FieldRow, type: "D" | "H", size: number | undefined, doubts: Doubts): string {
  if (/^ISO\s?-?8601$/i.test(row.format)) return TIMESTAMP_FORMAT;
  const found = findLayout(row, size) ?? layoutOf(row.format);
  if (found) return found.format;
  if (/^%Y-%m-%dT%H:%M:%S(%z|Z)$/.test(row.format)) return TIMESTAMP_FORMAT;
  if (type === "H" && !row.format && (size ?? 4) === 4) return "HHmm";
  const layouts =
    type === "H"
      ? ["HHmm", "HHmmss"]
      : [...Object.keys(usualFormats).filter((layout) => layout !== "HHmm"), "AAAAMMJJHHMMSS"];
  const format =
    layouts.find(({ length }) => length === size) ?? closest(row.format.toUpperCase() || "AAAAMMJJ", layouts);
  doubts.assume("format", "format", row.format, format);
  return format;
}
