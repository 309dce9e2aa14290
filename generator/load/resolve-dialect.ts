// How a spec's lines are written, and what that asks of its tables.

import { rowsOf, sizeOfRows } from "../../runtime/internal.js";
import type { Dialect } from "../../runtime/tables/layout.js";
import { hasVariableCount, pathOf, type SectionModel } from "../model.js";
import type { Context } from "./context.js";

export function resolveDialect(context: Context): Dialect {
  const { dialect = {}, body } = context.spec;
  const {
    separator: written = ";",
    decimal = ".",
    columnNames = false,
    trailingSeparator,
    fixedWidth,
    trimmed,
    ...stated
  } = dialect;
  if (fixedWidth) return resolveFixedWidth(context);
  if (trimmed && (context.layerOf(["dialect", "trimmed"]) ?? 0) >= (context.layerOf(["dialect", "fixedWidth"]) ?? 0))
    context.report("trimmed has a meaning only in fixed width; remove it, or add fixedWidth", ["dialect", "trimmed"]);
  if (columnNames && body?.records) {
    const message = "record types have no one line of column names; set columnNames to false";
    context.report(message, ["dialect", "columnNames"], ["body", "records"]);
  }
  const separator = written === "\\t" ? "\t" : written;
  const path = ["dialect", "separator"];
  if (!/^[\t!#-*,/:-@[-`{-~]$/.test(separator)) {
    context.report(
      `"${separator}" cannot separate fields; use one punctuation mark that numbers do not hold, such as ";", ",", "|" or "\\t"`,
      path,
    );
    return { separator: ";", decimal, columnNames };
  }
  if (separator === decimal)
    context.report("the separator is also the decimal mark; change one of the two", path, ["dialect", "decimal"]);
  return { separator, ...(trailingSeparator && { trailingSeparator }), decimal, columnNames, ...stated };
}

function resolveFixedWidth(context: Context): Dialect {
  const { dialect = {} } = context.spec;
  const { decimal = ".", encoding, trimmed } = dialect;
  const own = ["dialect", "fixedWidth"];
  for (const key of ["separator", "trailingSeparator", "columnNames", "quoting"] as const) {
    // What a delimited base says of its separators does not concern a fixed-width version of it.
    const isOutdated = (context.layerOf(["dialect", key]) ?? 0) < (context.layerOf(own) ?? 0);
    if (dialect[key] && dialect[key] !== "none" && !isOutdated)
      context.report(`${key} has no meaning in fixed width; remove it, or remove fixedWidth`, ["dialect", key]);
  }
  return {
    separator: "",
    fixedWidth: true,
    ...(trimmed && { trimmed }),
    decimal,
    columnNames: false,
    ...(encoding && { encoding }),
  };
}

/** Whatever a reader could not tell apart, or would cut in two. */
export function checkTables(
  context: Context,
  sections: readonly SectionModel[],
  widths: readonly number[],
  dialect: Dialect,
): void {
  const body = sections.find(({ name, type }) => name === "body" && !type);
  const footer = sections.find(({ name }) => name === "footer");
  if (body && footer && !context.spec.footer?.roles?.endMark) {
    const sizes = widths.map((width) => sizeOfRows(rowsOf(body).filter(({ number }) => number <= width)));
    const size = sizeOfRows(rowsOf(footer));
    const areAlike = body.fields.some(hasVariableCount) ? size >= Math.min(...sizes) : sizes.includes(size);
    const message = `the footer has as many ${dialect.fixedWidth ? "characters" : "fields"} as a record, so nothing tells them apart; name its end mark under roles, as endMark`;
    if (areAlike) context.report(message, ["footer"]);
  }
  if (dialect.fixedWidth) return;
  for (const section of sections) checkSeparator(context, section, dialect);
}

function checkSeparator(context: Context, section: SectionModel, { separator, quoting, columnNames }: Dialect): void {
  const placed = rowsOf(section).flatMap((row) => {
    const at = [...pathOf(section), "fields", row.number];
    return [{ ...row, at }, ...rowsOf(row).map((member) => ({ ...member, at: [...at, "fields", member.number] }))];
  });
  for (const { at, label, format, dated, kind, numeric } of placed) {
    if (columnNames && section.name === "body" && label === "")
      context.report("a column is found by its name, so this filler needs a label; add one", at);
    if (numeric?.overpunch && "{}".includes(separator))
      context.report(`a last digit may be written "${separator}", which is the separator; change one of the two`, [
        ...at,
        "sign",
      ]);
    if (quoting === "rfc4180") continue;
    if (columnNames && section.name === "body" && (label.includes(separator) || /[\r\n]/.test(label))) {
      context.report(
        "this label is written as a column name, so it cannot hold the separator or a line break; remove it, or declare dialect.quoting: rfc4180",
        [...at, "label"],
      );
    }
    if ((kind === "timestamp" ? ":" : dated?.template)?.includes(separator)) {
      context.report(
        `${format} holds the separator "${separator}"; change one of the two, or declare dialect.quoting: rfc4180`,
        [...at, "format"],
        ["dialect", "separator"],
      );
    }
  }
}
