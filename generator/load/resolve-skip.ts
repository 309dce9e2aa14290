// `dialect.skip`: the lines that are passed over.

import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { isSkipped, rowsOf } from "../../runtime/internal.js";
import type { Dialect } from "../../runtime/tables/layout.js";
import type { FieldModel, SectionModel } from "../model.js";
import type { Context } from "./context.js";

const PATH = ["dialect", "skip"];
const ASCII = Array.from({ length: 0x80 }, (_, unit) => String.fromCharCode(unit));

export function resolveSkip(context: Context): Pick<Dialect, "skip" | "skipStarts"> {
  const given = context.spec.dialect?.skip ?? [];
  const skip = [given].flat().filter((source, index) => {
    try {
      return Boolean(new RegExp(source, "u"));
    } catch (error) {
      return context.report(
        `${(error as Error).message}; mend it, within single quotes`,
        Array.isArray(given) ? [...PATH, index] : PATH,
      );
    }
  });
  if (skip.length === 0) return {};
  const patterns = skip.map((source) => new RegExpParser().parsePattern(source, 0, source.length, { unicode: true }));
  const starts = ASCII.filter((character) => patterns.some((pattern) => mayStartWith(pattern, character) === true));
  return { skip, ...(starts.length < ASCII.length / 2 && { skipStarts: starts.join("") }) };
}

/** "empty" if it cannot, though it can match no character at all. In doubt, it can. */
function mayStartWith(node: AST.Pattern | AST.Alternative | AST.Element, character: string): boolean | "empty" {
  switch (node.type) {
    case "Pattern":
    case "Group":
    case "CapturingGroup": {
      if (node.type === "Group" && node.modifiers) return true;
      const verdicts = node.alternatives.map((alternative) => mayStartWith(alternative, character));
      return verdicts.includes(true) || (verdicts.includes("empty") && "empty");
    }
    case "Alternative":
      return (
        node.elements.map((element) => mayStartWith(element, character)).find((verdict) => verdict !== "empty") ??
        "empty"
      );
    case "Quantifier":
      return mayStartWith(node.element, character) || (node.min === 0 && "empty");
    case "Assertion":
      return "empty";
    case "Backreference":
      return true;
    default:
      return new RegExp(node.raw, "su").test(character);
  }
}

/** Tries a few lines of each type, which have little in common but their shape. */
export function checkSkip(context: Context, sections: readonly SectionModel[], dialect: Dialect): void {
  if (!dialect.skip) return;
  const bodies = sections.filter(({ name }) => name === "body");
  const lines = bodies.flatMap((section) => [0, 1, 2].map((variant) => lineOf(section, variant, dialect)));
  if (lines.every((line) => isSkipped(dialect, line)))
    context.report(
      `skip would take every line, even a record such as "${lines[0]?.slice(0, 40)}"; make it match only what is no record, as in '#.*'`,
      PATH,
    );
}

function lineOf(section: SectionModel, variant: number, { separator, trailingSeparator }: Dialect): string {
  const cellOf = ({ tagValue, value, codes, numeric, format, room }: FieldModel): string => {
    const digits = ["1", "0", "97"][variant] as string;
    const code = codes?.values[variant % codes.values.length]?.code;
    const text = code ?? (numeric || format ? digits : (["a", "Z9", "é x"][variant] as string));
    const cell = String((codes ? undefined : (tagValue ?? value)) ?? text);
    return !room ? cell : (numeric || format ? cell.padStart(room, digits) : cell.padEnd(room)).slice(0, room);
  };
  const cells = rowsOf(section).flatMap((row) =>
    Array.from({ length: row.repeat?.times ?? 1 }, () => (row.fields ? rowsOf(row) : [row]).map(cellOf)).flat(),
  );
  const tag = section.type?.tag ?? "";
  if (separator === "") return tag + cells.join("").slice(tag.length);
  return (tag ? cells.with(0, tag) : cells).join(separator) + (trailingSeparator ? separator : "");
}
