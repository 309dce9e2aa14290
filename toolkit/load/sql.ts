// The only ways in which a spec's or a file's text enters SQL, parameters and COPY aside.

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

/** PostgreSQL holds no NUL, which becomes its visible sign, and no half of a surrogate pair. */
export function storable(text: string): string {
  return text.replaceAll("\0", "␀").replace(/\p{Cs}/gu, "\ufffd");
}

export function storableJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    typeof item === "string" || typeof item === "bigint" ? storable(String(item)) : item,
  );
}
