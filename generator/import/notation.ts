// The ways in which guides write a type and a length: words, COBOL pictures, SQL types.

import { parseLength } from "../load/resolve-type.js";
import type { Cells } from "./guide.js";
import { squashed } from "./plain.js";
import { type FieldType, typeOfWord } from "./type-words.js";

export interface Notation {
  /** As a word or a letter names it. */
  type?: FieldType | undefined;
  /** A picture's own letter. */
  letter?: "X" | "9" | "S9";
  /** With any decimals, and without the sign. */
  size?: number;
  implied?: number;
  /** After a mark that the file has. */
  decimals?: number;
  /** Its size counts only digits, as in NUMBER(14,2), though the file may have a mark too. */
  omitsMark?: boolean;
  /** As in AMT-12, which does not say how many decimals or what sign it has. */
  isAmount?: boolean;
  /** The text had a slip, or said more than this. */
  isLoose?: boolean;
}

/** A lone figure is a length, and `6+2` is six digits and two decimals; in a column of pictures, nines are digits. */
export function parseNotation(text: string, holdsPictures = false): Notation | undefined {
  const bare = text.replace(/^pic(ture)?\b|\s|\*+$/gi, "").replace(/\.$/, "");
  if (!bare || bare.length > 60) return undefined;
  if (holdsPictures && /^[9X]$/.test(bare)) return { letter: bare as "X" | "9" };
  if (/^\d+$/.test(bare) && !(holdsPictures && /^9+$/.test(bare)))
    return sized(/\d\s+\d/.test(text) ? { isLoose: true } : {}, bare);
  const [, whole, places] = /^(\d{1,2})\+(\d)$/.exec(bare) ?? [];
  if (whole) return { type: "N", size: Number(whole) + Number(places), decimals: Number(places), omitsMark: true };
  const type = /\d/.test(bare) ? undefined : typeOfWord(bare.replace(/(?<=\p{L}{3})\(.*\)$/u, ""));
  if (type) return { type };
  const isFigures = /^[\d.,]+$/.test(bare) && !holdsPictures;
  return (
    (isFigures ? undefined : parsePicture(bare)) ?? parseWordAndSize(text.replaceAll("\n", " ")) ?? parseSlip(bare)
  );
}

function sized(notation: Notation, digits: string): Notation | undefined {
  const size = Number(digits);
  return size >= 1 && size <= 99_999 ? { ...notation, size } : undefined;
}

function parsePicture(text: string): Notation | undefined {
  const picture = text
    .toUpperCase()
    .replace(/^(\$+)(¢+|C{2})$/, (_, whole, cents) => `9(${whole.length})V9(${cents.length})`);
  const countOf = (part: string): number =>
    [...part.matchAll(/[9ZXA](?:\((\d+)\))?/g)].reduce((count, [, times = "1"]) => count + Number(times), 0);
  if (/^(X(\(\d+\))?|A\(\d+\))+$/.test(picture)) return sized({ letter: "X" }, String(countOf(picture)));
  const [, sign, whole, mark, fraction = ""] =
    /^([S+-]?)((?:[9Z](?:\(\d+\))?)*)(?:([V.,])((?:9(?:\(\d+\))?)+))?$/.exec(picture) ?? [];
  if (!whole && !mark) return undefined;
  const places = countOf(fraction);
  const size = countOf(whole ?? "") + places + (mark && mark !== "V" ? 1 : 0);
  return sized(
    { letter: sign ? "S9" : "9", ...(mark && (mark === "V" ? { implied: places } : { decimals: places })) },
    String(size),
  );
}

/** `AN(10)`, `VARCHAR2(9)`, `NUMBER(14,2)`, `A/N-8`, `an..35`, `10 AN`, `35 car.`, `max 35`, `1 à 35`. */
function parseWordAndSize(text: string): Notation | undefined {
  const [, before = "", least, digits, places, after = ""] =
    /^([\p{L} /.-]*?)(?:(?<=char)2)? ?[(:≤<=.]* ?(?:(\d+) ?(?:-|–|à|to|\.\.|\/) ?)?(\d+)(?:[,.] ?(\d+))? ?\)?!? ?([\p{L} .]*)$/iu.exec(
      text,
    ) ?? [];
  if (!digits) return undefined;
  const words = [before, after].map((word) =>
    squashed(word).replace(/^(max(i|imum)?|upto|jusqua|de)|max(i|imum)?$/, ""),
  );
  const type = words
    .map((word) => (/^(car|char)/.test(word) && word === words[1] ? undefined : typeOfWord(word)))
    .find(Boolean);
  if (words.some((word) => word && !typeOfWord(word) && !/^(car|char|oct|byte|pos)/.test(word))) return undefined;
  const decimals = Number(places ?? 0);
  if (words[0] === "amt" && !places) return sized({ type, isAmount: true }, digits);
  return sized(
    { type, ...(decimals > 0 && { decimals, omitsMark: true }), ...((least || decimals > 0) && { isLoose: true }) },
    digits,
  );
}

/** `X(13))`, `9[5]`. */
function parseSlip(text: string): Notation | undefined {
  const [, letter, digits, places] = /^(S9|9|X)[([{]+0*(\d+)[)\]}]*(?:V9?\(?(\d+))?/i.exec(text) ?? [];
  if (!letter || !digits) return undefined;
  const implied = places === undefined ? 0 : /^9+$/.test(places) ? places.length + 1 : Number(places);
  return sized(
    { letter: letter.toUpperCase() as "X" | "9" | "S9", isLoose: true, ...(implied > 0 && { implied }) },
    String(Number(digits) + implied),
  );
}

export interface RowNotation {
  /** What its cells say together. */
  all: Notation;
  /** The cell that gave the size, as written. */
  written: string;
  /** The length column's figure, where a picture stands beside it. */
  length: number | undefined;
  /** The column of formats or of values held the type, and nothing else. */
  taken: ("format" | "value")[];
}

export function notationOf(row: Cells): RowNotation {
  const own = [
    { text: row.picture, notation: parseNotation(row.picture, true) },
    {
      text: row.type,
      notation:
        /^\d+$/.test(row.type) && !/^9+$/.test(row.type) ? undefined : parseNotation(row.type, /^9+$/.test(row.type)),
    },
  ];
  // With no column for it, the type may be under "Format" or "Contents", among masks and constants.
  const taken = (["format", "value"] as const).filter((column) => {
    const notation = parseNotation(row[column]);
    if (!notation || notation.isLoose || /^[\d.,]+$|^X+$/.test(row[column])) return false;
    if (notation.letter) return true;
    return (
      !row.type &&
      !row.picture &&
      notation.type !== undefined &&
      (column === "format" || /^\p{L}{4}/u.test(row[column]))
    );
  });
  const length = { text: row.length, notation: parseNotation(row.length) };
  const sources = [
    ...own,
    length,
    ...taken.map((column) => ({ text: row[column], notation: parseNotation(row[column]) })),
  ];
  const sizes = sources.filter(({ notation }) => notation?.size);
  const best =
    sizes.find(({ notation }) => notation?.letter) ??
    sizes.find(({ notation }) => notation?.decimals) ??
    sizes.find((source) => source === length) ??
    sizes[0];
  const first = <Key extends keyof Notation>(key: Key): Notation[Key] =>
    sources.map(({ notation }) => notation?.[key]).find(Boolean);
  const letter = first("letter");
  return {
    all: { ...(letter && { letter }), ...best?.notation, type: first("type") },
    written: best?.text ?? row.length,
    length: best === length ? undefined : length.notation?.size,
    taken,
  };
}

/** As the guide writes it, where a spec can. */
export function spellLength(
  written: string,
  { letter, size, implied, omitsMark }: Notation,
  type: FieldType,
): string | undefined {
  if (size === undefined) return undefined;
  if (parseLength(written)?.size === size) return written;
  const own = letter ?? (type === "N" || type === "D" || type === "H" ? "9" : "X");
  if (implied && own !== "X") return `${own.slice(0, -1)}${size > implied ? `9(${size - implied})` : ""}V9(${implied})`;
  return `${own}(${omitsMark ? size + 1 : size})`;
}
