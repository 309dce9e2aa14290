/** The words of a label, in ASCII. */
export function wordsOf(text: string): string[] {
  const plain = text.replaceAll("œ", "oe").replaceAll("æ", "ae").normalize("NFD").replace(/\p{M}/gu, "");
  return plain.match(/[A-Za-z0-9]+/g) ?? [];
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

export function pascalCase(words: readonly string[]): string {
  return words.map((word) => upperFirst(word.toLowerCase())).join("");
}

export function camelCase(words: readonly string[]): string {
  return lowerFirst(pascalCase(words));
}

/** What the names of a spec's types start with: its flux, or else the last word of its id. */
export function typePrefix({ match, id }: { id: string; match?: { flux: string } | undefined }): string {
  const source = match?.flux ?? id.split("/").findLast((segment) => /^[A-Za-z]{2}/.test(segment)) ?? "";
  const prefix = pascalCase(wordsOf(source));
  return /^[A-Z]/.test(prefix) && !["Flux", "FileName"].includes(prefix) ? prefix : `Table${prefix}`;
}

/** PostgreSQL cuts a longer name. */
const MAX_NAME = 63;

export function isUsableFieldName(name: string): boolean {
  return whyNotAName(name) === undefined;
}

/** The cause and the remedy. Undefined for a name that is usable. */
export function whyNotAName(name: string): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return "use letters and digits, with no accent, starting with a letter";
  if (name.length > MAX_NAME)
    return `it has ${name.length} characters, and at most ${MAX_NAME} are allowed; shorten it`;
  // A record could not tell such a property from an absent field.
  const isTaken = name in Object.prototype || name === "toJSON";
  return isTaken ? "every JavaScript object has a property of that name; choose another" : undefined;
}

export function isUsableListName(name: string): boolean {
  return /^[A-Za-z]\w*$/.test(name);
}

/** A generated folder or package already uses these. */
export function isReservedId(id: string): boolean {
  return /^(index|node)$|^(runtime|docs)\//i.test(id);
}

export const PACKAGE_NAME = /^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;
