/** Plain, non-breaking and narrow non-breaking spaces, and the tab. */
export function isSpace(unit: number): boolean {
  return unit === 0x20 || unit === 0xa0 || unit === 0x202f || unit === 0x09;
}

export function trimSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

export function trimEndSpaces(text: string): string {
  return trimSpaces(`.${text}`).slice(1);
}

/** Works in pieces, as `normalize` takes quadratic time on a long run of accents. */
function normalize(text: string, form: "NFC" | "NFD"): string {
  if (!/[^\0-~]/.test(text)) return text;
  return text.replace(/.{1,200}\p{M}{0,30}/gsu, (piece) => piece.normalize(form));
}

/** Characters as a reader counts them: a decomposed accent or a surrogate pair is one. */
export function countCharacters(text: string): number {
  return [...normalize(text, "NFC")].length;
}

/** A form in which names compare equal whatever their case, accents, spacing and punctuation. */
export function looseForm(text: string): string {
  return normalize(text, "NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** V8 keeps a whole line alive behind a slice of 13 characters or more. Joining and slicing again makes a copy. */
export function standaloneCopy(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

/** Escapes what a terminal would obey or hide: control characters and direction marks. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu, (character) => {
    const short = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character];
    return short ?? `\\u${character.codePointAt(0)?.toString(16).padStart(4, "0")}`;
  });
}

export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function withThousands(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${withThousands(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function isScientificNotation(text: string): boolean {
  return text.length >= 5 && text.charCodeAt(text.length - 3) === 0x2b && /^\d([.,]\d+)?E\+\d\d$/.test(text);
}

/** With its dot. It is empty where the end of the name is too long for one, and so might be a person's name. */
export function shortExtensionOf(name: string): string {
  return /\.[a-z\d]{1,4}$/i.exec(name)?.[0] ?? "";
}
