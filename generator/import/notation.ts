// The ways in which guides write a type and a length: words, COBOL pictures, SQL types.

import { parseLength } from "../load/resolve-type.js";
import type { Cells } from "./guide.js";
import { squashed } from "./plain.js";
import { type FieldType, type Holding, holdingOfWord, typeOfWord } from "./type-words.js";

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
  /** Its word says which numbers it holds, or that it is a boolean. */
  holds?: Holding | undefined;
  /** The text had a slip, or said more than this. */
  isLoose?: boolean;
}

/** A lone figure is a length, and `6+2` is six digits and two decimals; in a column of pictures, nines are digits. */
export function parseNotation(written: string, holdsPictures = false): Notation | undefined {
  // A star or a dagger points to a footnote.
  const text = written.replace(/\s*[*†‡]+$/, "");
  const bare = text.replace(/^pic(ture)?\b|\s/gi, "").replace(/\.$/, "");
  if (!bare || bare.length > 60) return undefined;
  if (holdsPictures && /^[9X]$/.test(bare)) return { letter: bare as "X" | "9" };
  if (/^\d+$/.test(bare) && !(holdsPictures && /^9+$/.test(bare)))
    return sized(/\d\s+\d/.test(text) ? { isLoose: true } : {}, bare);
  const [, whole, places] = /^(\d{1,2})\+(\d)$/.exec(bare) ?? [];
  if (whole) return { type: "N", size: Number(whole) + Number(places), decimals: Number(places), omitsMark: true };
  const counted = parseCounts(bare);
  if (counted) return counted;
  const word = /\d/.test(bare) ? "" : bare.replace(/(?<=\p{L}{3})\(.*\)$/u, "");
  const type = typeOfWord(word);
  if (type) return { type, holds: /\(s?x[.,]y\)$/i.test(bare) ? "reals" : holdingOfWord(word) };
  if (holdingOfWord(bare.replace(/\(.*\)$/, "")) === "booleans") return { type: "AN", holds: "booleans" };
  const isFigures = /^[\d.,]+$/.test(bare) && !holdsPictures;
  return (
    (isFigures ? undefined : parsePicture(bare)) ?? parseWordAndSize(text.replaceAll("\n", " ")) ?? parseSlip(bare)
  );
}

function sized(notation: Notation, digits: string): Notation | undefined {
  const size = Number(digits);
  return size >= 1 && size <= 99_999 ? { ...notation, size } : undefined;
}

/** `35*an`, `10*n.3*n` and `Numeric(s10.3)`, which count the digits on each side of the mark. */
function parseCounts(text: string): Notation | undefined {
  const [, count, word = ""] = /^(\d+)\*(an|a|n|x)$/i.exec(text) ?? [];
  if (count) return sized({ type: typeOfWord(word) }, count);
  const [, sign, whole, places = "0"] =
    /^([s+-]?)(\d+)\*n[.,](\d+)\*n$/i.exec(text) ?? /^\p{L}+\((s)(\d+)(?:[.,](\d+))?\)$/iu.exec(text) ?? [];
  if (!whole) return undefined;
  const decimals = Number(places);
  return sized(
    { type: "N", letter: sign ? "S9" : "9", ...(decimals > 0 && { decimals }) },
    String(Number(whole) + (decimals > 0 ? decimals + 1 : 0)),
  );
}

function parsePicture(text: string): Notation | undefined {
  const picture = text
    .toUpperCase()
    // N stands for 9, and V06 for six decimals.
    .replace(/^(S?)N(?=\(\d+\)V)/, (_, sign) => `${sign}9`)
    .replace(/V(?:0(\d)|N?\((\d+)\))$/, (_, digit, count) => `V9(${digit ?? count})`)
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
    /^([\p{L} /.-]*?),?(?:(?<=char)2)? ?[(:≤<=.]* ?(?:(\d+) ?(?:-|–|à|to|\.\.|\/) ?)?(\d+)(?:[,.] ?(\d+))? ?\)?!? ?([\p{L} .]*)$/iu.exec(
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
    {
      type,
      holds: holdingOfWord(before),
      ...(decimals > 0 && { decimals, omitsMark: true }),
      ...((least || decimals > 0) && { isLoose: true }),
    },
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
  // Columns with no border between them may cut a picture, or mix it with a remark.
  const stray = /\bS?[9N]\(\d+\)V\d[\d()]*/.exec(`${row.value}${row.type} ${row.comment}`)?.[0];
  if (stray && !sources.some(({ notation }) => notation?.type ?? notation?.size))
    sources.push({ text: stray, notation: { ...parseNotation(stray), isLoose: true } });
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
    all: { ...(letter && { letter }), ...best?.notation, type: first("type"), holds: first("holds") },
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
