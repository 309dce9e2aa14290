// A spec gives some values as a file writes them: a constant, a selector, a sign. This says what each is in a record.

import { quoteOf, readCanonical } from "../../runtime/internal.js";
import type { Scalar } from "../../runtime/tables/field.js";
import { guideNotation } from "../describe.js";
import type { LooseField } from "../model.js";
import type { Context } from "./context.js";
import { suggest } from "./suggest.js";
import type { Path } from "./yaml-file.js";

/** If the field cannot have this text, that is reported at `path`. */
export function readAs(context: Context, field: LooseField, text: string, path: Path): Scalar | undefined {
  const { name, codes } = field;
  const { separator = ";", fixedWidth, quoting } = context.spec.dialect ?? {};
  const quote = quoteOf(context.spec.dialect ?? {});
  const isSplit = !fixedWidth && quoting !== "rfc4180" && text.includes(separator);
  if (isSplit || text.trim() !== text || /\p{Cc}/u.test(text) || text.startsWith(quote))
    return context.report(
      `no field can be "${text}"; write it with no space around it, no quote and no separator`,
      path,
    );
  const value = valueOfText(field, text);
  if (value !== undefined) return value;
  if (codes && !codes.open)
    return context.report(
      `"${text}" is not a code of "${name}"; ${suggest(
        text,
        codes.values.map(({ code }) => code),
      )}`,
      path,
    );
  return context.report(
    `${name} is ${guideNotation(field)}, and so cannot be "${text}"; write it as a file would have it`,
    path,
  );
}

/** Undefined unless the field reads this text with no warning. */
export function valueOfText(field: LooseField, text: string): Scalar | undefined {
  const { kind, size, codes, pattern, numeric, dated } = field;
  if (numeric || field.format !== undefined) {
    // A spec writes a sign in front, and may have either decimal mark.
    const plain = numeric && { ...numeric, overpunch: false, trailingSign: false, characters: undefined };
    const read = (format: typeof plain, decimal: "." | ","): unknown =>
      readCanonical({ kind, numeric: format, dated }, text, decimal);
    const decimal = text.includes(",") ? "," : ".";
    const { thousands } = numeric?.marks ?? {};
    const marked = plain?.marks && read(plain, thousands === decimal ? (decimal === "," ? "." : ",") : decimal);
    return (marked ?? read(plain && { ...plain, marks: undefined }, decimal)) as Scalar | undefined;
  }
  if (text === "" || [...text].length > (size ?? text.length)) return undefined;
  if (kind === "text") return !pattern || new RegExp(pattern.regex, "u").test(text) ? text : undefined;
  if (!codes?.open && !codes?.values.some(({ code }) => code === text)) return undefined;
  return kind === "flag" ? text === (codes.trueCode ?? "O") : text;
}
