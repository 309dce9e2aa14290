import type { ListedTable } from "./api.js";

/** The lines of `import --list`. They hold the guide's text as it is. */
export function linesOfList(tables: readonly ListedTable[]): string[] {
  return tables.flatMap(({ number, place, title, columns, fields, width, notes }) => {
    const size = fields === null ? "no table of fields" : `${fields} field${fields === 1 ? "" : "s"}`;
    const roles = columns.map(({ heading, role }, index) => {
      const meaning = role ?? (fields === null ? "?" : "not used");
      return `${heading || `(column ${index + 1})`} → ${meaning}`;
    });
    return [
      `Table ${number}, ${place}${title === null ? "" : `: ${title.length > 100 ? `${title.slice(0, 99)}…` : title}`}`,
      `  ${size}${width === null ? "" : `, ${width} wide`}`,
      `  ${roles.join(" | ")}`,
      ...notes.map((note) => `  ! ${note}`),
    ];
  });
}
