// The command line of an import: the one that a spec records, and the one to start from.

import { forShell } from "../shell-word.js";
import type { ImportOptions } from "./api.js";
import type { Part } from "./assign/part.js";
import type { FoundTable } from "./guide.js";

/** Without `--out`, which would name the old version. */
export function commandOf(name: string | undefined, options: ImportOptions): string {
  const { tables = [], columns = {}, tag, extends: id, spec, sample = [] } = options;
  const flag = (option: string, value: string | number | undefined): string[] =>
    value === undefined ? [] : [option, String(value)];
  const words = [
    ...tables.flatMap((table) => flag("--table", table)),
    ...Object.entries(columns).flatMap(([heading, role]) => flag("--column", `${heading}=${role}`)),
    ...flag("--tag", tag),
    ...flag("--extends", id),
    ...flag("--spec", id && spec),
    ...[sample].flat().flatMap((path) => flag("--sample", typeof path === "string" ? path : "-")),
  ];
  return ["gazflux", "import", name?.replace(/^(?=-.)/, "./") ?? [], ...words].flat().map(forShell).join(" ");
}

/** With the parts that the guide does show. If there are none, for the table that is most like one of fields. */
export function commandToStartFrom(
  name: string,
  options: ImportOptions,
  parts: readonly Part[],
  all: readonly FoundTable[],
): string {
  if (parts.length === 0) {
    const widest = all.reduce((best, table) => (table.columns.length > best.columns.length ? table : best));
    const tables = [(all.find(({ mayHoldFields }) => mayHoldFields) ?? widest).number];
    return `${commandOf(name, { ...options, tables })} --column HEADING=label --column HEADING=length`;
  }
  const tables = parts.map(({ table, section, type }) =>
    section === "body" && !type ? table.number : `${table.number}=${type?.name ?? section}`,
  );
  const inMidLine = parts.find(({ type, mark }) => type && mark && !mark.startsLine)?.mark;
  return commandOf(name, { ...options, tables, tag: options.tag ?? inMidLine?.row.label });
}
