// Plain SQL names that do not clash. If two want the same name, the first keeps it.

/** PostgreSQL cuts a name at this length. */
const MAX_LENGTH = 63;
/** Room for the suffix of a view or of an index. */
const MAX_TABLE_LENGTH = MAX_LENGTH - 12;
const SUFFIXES = ["", "_current", "_doubt"];
const OWN_TABLES = ["flux_file", "flux_reject", "flux_source", "flux_table", "code_label", "schema_version"];
const OWN_COLUMNS = ["distributor", "file_id", "line", "parent_line", "doubt"];
const SYSTEM_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

function snakeCase(text: string): string {
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "");
  const spaced = plain.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3 $2$4");
  return (spaced.match(/[A-Za-z\d]+/g) ?? ["flux"]).join("_").toLowerCase();
}

function firstFree(text: string, maxLength: number, isFree: (name: string) => boolean): string {
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? "" : `_${count}`;
    const name = snakeCase(text).slice(0, maxLength - suffix.length) + suffix;
    if (isFree(name)) return name;
  }
}

export function newTableName(flux: string, recordType: string | null, tables: readonly string[]): string {
  const taken = [...OWN_TABLES, ...tables.flatMap((name) => SUFFIXES.map((suffix) => name + suffix))];
  return firstFree(`${flux} ${recordType ?? ""}`, MAX_TABLE_LENGTH, (name) =>
    SUFFIXES.every((suffix) => !taken.includes(name + suffix)),
  );
}

export function newColumnName(field: string, columns: readonly string[]): string {
  const taken = [...OWN_COLUMNS, ...SYSTEM_COLUMNS, ...columns];
  return firstFree(field, MAX_LENGTH, (name) => !taken.includes(name));
}
