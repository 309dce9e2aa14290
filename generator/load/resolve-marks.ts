// The thousands mark, the symbol and the exponent that a number may have.

import type { NumberFormat } from "../../runtime/tables/formats.js";
import type { Context } from "./context.js";
import type { RawField } from "./schema.js";
import type { Path } from "./yaml-file.js";

const SPACES = " \u00a0\u202f";
const OTHER_MARKS = ".,'’_";

/** Any kind of space stands for them all. */
export function thousandsOf({ spec }: Context): string | undefined {
  const { thousands } = spec.dialect ?? {};
  return thousands?.length === 1 && SPACES.includes(thousands) ? " " : thousands;
}

export function checkThousands(context: Context): void {
  const thousands = thousandsOf(context);
  const { decimal = ".", quote } = context.spec.dialect ?? {};
  const path = ["dialect", "thousands"];
  if (thousands === undefined) return;
  if (thousands.length !== 1 || !` ${OTHER_MARKS}`.includes(thousands))
    context.report(`"${thousands}" cannot group thousands; use a space, or one of ${[...OTHER_MARKS].join(" ")}`, path);
  else if (thousands === decimal)
    context.report(
      `"${thousands}" is also the decimal mark, so 1${thousands}500 could be two numbers; set decimal to "${decimal === "." ? "," : "."}", or change thousands`,
      path,
      ["dialect", "decimal"],
    );
  else if (thousands === quote)
    context.report("the thousands mark is also the quote; change one of the two", path, ["dialect", "quote"]);
}

export function withMarks(context: Context, at: Path, raw: RawField, numeric: NumberFormat): NumberFormat {
  const { symbol, exponent } = raw;
  // Their digits stand in one run.
  const thousands = numeric.implied || numeric.overpunch ? undefined : thousandsOf(context);
  if (symbol !== undefined) {
    const placeholder = [raw.missing ?? []].flat().find((text) => /\d/.test(text) && text.includes(symbol));
    if (/^[\s.,'’_]|[\d+\-\p{Cc}]|\s$/u.test(symbol))
      context.report(`"${symbol}" could be part of a number; write a symbol with no digit, sign or space around it`, [
        ...at,
        "symbol",
      ]);
    else if (numeric.overpunch)
      context.report(
        "a number whose last digit carries the sign has no symbol; remove one of the two",
        [...at, "symbol"],
        [...at, "sign"],
      );
    else if (placeholder)
      context.report(`a number's missing is compared by value; write "${placeholder}" without its symbol`, [
        ...at,
        "missing",
      ]);
  }
  return symbol || thousands || exponent
    ? {
        ...numeric,
        marks: {
          ...(thousands && { thousands }),
          ...(symbol && { symbol }),
          ...(exponent && { exponent: context.spec.dialect?.decimal ?? "." }),
        },
      }
    : numeric;
}
