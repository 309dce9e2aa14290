// How a spec's lines are written, and what that asks of its tables.

import { layoutsOf, rowsOf, sizeOfRows, takesRest } from "../../runtime/internal.js";
import type { Dialect } from "../../runtime/tables/layout.js";
import { hasVariableCount, pathOf, type SectionModel } from "../model.js";
import type { Context } from "./context.js";
import { checkThousands, thousandsOf } from "./resolve-marks.js";
import { checkSkip, resolveSkip } from "./resolve-skip.js";

export function resolveDialect(context: Context): Dialect {
  const { dialect = {}, body } = context.spec;
  const {
    separator: written = ";",
    decimal = ".",
    columnNames = false,
    trailingSeparator,
    fixedWidth,
    trimmed,
    quote,
    quoting,
    encoding,
  } = dialect;
  checkThousands(context);
  const thousands = thousandsOf(context);
  const inAnyFraming = {
    ...(dialect.tolerant === false && { tolerant: false }),
    ...(thousands && { thousands }),
    ...resolveSkip(context),
  };
  if (fixedWidth) return { ...resolveFixedWidth(context), ...inAnyFraming };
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
  if (quote !== undefined) checkQuote(context, quote, separator);
  return {
    separator,
    ...(trailingSeparator && { trailingSeparator }),
    decimal,
    columnNames,
    ...(quoting && { quoting }),
    ...(encoding && { encoding }),
    ...(quote && quote !== '"' && { quote }),
    ...inAnyFraming,
  };
}

function checkQuote(context: Context, quote: string, separator: string): void {
  const path = ["dialect", "quote"];
  if (!/^["'`~^|#$%&*!?@\\]$/.test(quote))
    context.report(
      `"${quote}" cannot quote a value; use one punctuation mark that numbers and dates do not hold, such as ' or ~`,
      path,
    );
  else if (quote === separator)
    context.report("the quote is also the separator; change one of the two", path, ["dialect", "separator"]);
  else if (context.spec.dialect?.quoting === "none")
    context.report("with quoting: none, no character is a quote; remove one of the two", path, ["dialect", "quoting"]);
}

function resolveFixedWidth(context: Context): Dialect {
  const { dialect = {} } = context.spec;
  const { decimal = ".", encoding, trimmed } = dialect;
  const own = ["dialect", "fixedWidth"];
  for (const key of ["separator", "trailingSeparator", "columnNames", "quote", "quoting"] as const) {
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
    const mayBeLonger = body.fields.some(hasVariableCount) || rowsOf(body).some(takesRest);
    const areAlike =
      (mayBeLonger ? size >= Math.min(...sizes) : sizes.includes(size)) ||
      (rowsOf(footer).some(takesRest) && size <= Math.max(...sizes));
    const message = `the footer has as many ${dialect.fixedWidth ? "characters" : "fields"} as a record, so nothing tells them apart; name its end mark under roles, as endMark`;
    if (areAlike) context.report(message, ["footer"]);
  }
  checkSkip(context, sections, dialect);
  if (dialect.fixedWidth) return;
  for (const section of sections) checkSeparator(context, section, dialect);
}

function checkSeparator(context: Context, section: SectionModel, { separator, quoting, columnNames }: Dialect): void {
  const placed = rowsOf(section).flatMap((row) => {
    const at = [...pathOf(section), "fields", row.number];
    return [{ ...row, at }, ...rowsOf(row).map((member) => ({ ...member, at: [...at, "fields", member.number] }))];
  });
  for (const { at, column, format, dated, kind, numeric, ...row } of placed) {
    const label = column?.[0] ?? row.label;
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
        [...at, column ? "column" : "label"],
      );
    }
    const templates = kind === "timestamp" ? [":"] : dated ? layoutsOf(dated).map(({ template }) => template) : [];
    if (templates.some((template) => template.includes(separator))) {
      context.report(
        `${format} holds the separator "${separator}"; change one of the two, or declare dialect.quoting: rfc4180`,
        [...at, "format"],
        ["dialect", "separator"],
      );
    }
  }
}
