// The only ways in which a spec's or a file's text enters SQL, parameters and COPY aside.

import { codePointName } from "../../runtime/internal.js";

// biome-ignore format: one line is easier to read
const LOOKALIKES: Partial<Record<string, string>> = { "’": "'", "‘": "'", "“": '"', "”": '"', "–": "-", "—": "-", "œ": "oe", "Œ": "OE", "€": "EUR" };

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function relation(name: string): string {
  return `gazflux.${identifier(name)}`;
}

/** It means the same whatever `standard_conforming_strings` is. */
export function literal(text: string): string {
  return `E'${storable(text).replace(/['\\]/g, "$&$&")}'`;
}

/**
 * PostgreSQL holds no NUL, which becomes its visible sign, and no half of a surrogate pair. A character that the database
 * `lacks` becomes its number, as in `<U+2019>`. This is never used on a record's values.
 */
export function storable(text: string, lacks?: RegExp): string {
  const held = text.replaceAll("\0", "␀").replace(/\p{Cs}/gu, "\ufffd");
  return lacks ? held.replace(lacks, (character) => `<${codePointName(character)}>`) : held;
}

/** A label is for reading, so a character that looks alike will do. */
export function storableLabel(label: string, lacks: RegExp | undefined): string {
  const alike = (character: string): string =>
    LOOKALIKES[character] ?? character.normalize("NFKD").replace(/\p{M}/gu, "");
  return storable(lacks ? label.replace(lacks, alike) : label, lacks);
}

export function storableJson(value: unknown, lacks?: RegExp): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    typeof item === "string" || typeof item === "bigint" ? storable(String(item), lacks) : item,
  );
}

/** For a column of type `json`, which keeps escapes as they are written: it reads back the same in any encoding. */
export function escapedJson(value: unknown, lacks: RegExp | undefined): string {
  const escaped = (character: string): string =>
    character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return lacks ? JSON.stringify(value).replace(lacks, escaped) : JSON.stringify(value);
}
