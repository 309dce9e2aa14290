// A spec's named code lists and patterns.

import { quoteOf } from "../../runtime/internal.js";
import type { CodeListModel, PatternModel } from "../model.js";
import { isUsableListName, upperFirst } from "../names.js";
import type { Context } from "./context.js";
import { suggest } from "./suggest.js";
import type { Path } from "./yaml-file.js";

/** A list or a pattern that is faulty is undefined here. It is reported once, where it is defined. */
export interface Lists {
  codes: Map<string, CodeListModel | undefined>;
  patterns: Map<string, PatternModel | undefined>;
}

/** `separator` is what no code can hold, if anything. */
export function resolveLists(context: Context, separator?: string): Lists {
  const codeNames = Object.keys(context.spec.codes ?? {});
  const patternNames = Object.keys(context.spec.patterns ?? {});
  for (const [key, names] of [
    ["codes", codeNames],
    ["patterns", patternNames],
  ] as const) {
    for (const name of names) {
      const namesake = names.find((other) => other !== name && upperFirst(other) === name);
      if (namesake)
        context.report(
          `"${namesake}" and "${name}" would have one name in TypeScript; rename one`,
          [key, namesake],
          [key, name],
        );
    }
  }
  return {
    codes: new Map(codeNames.map((name) => [name, resolveCodeList(context, name, separator)])),
    patterns: new Map(patternNames.map((name) => [name, resolvePattern(context, name)])),
  };
}

export function soundLists({ codes }: Lists): CodeListModel[] {
  return [...codes.values()].filter((list) => list !== undefined);
}

export function lookUp<Value>(
  context: Context,
  map: Map<string, Value | undefined>,
  key: "codes" | "patterns",
  name: string,
  path: Path,
): Value | undefined {
  if (map.has(name) || context.hasShapeFault([key, name])) return map.get(name);
  const noun = key === "codes" ? "code list" : "pattern";
  return context.report(
    `unknown ${noun} "${name}", not defined under ${key}; ${suggest(name, [...map.keys()])}`,
    path,
    [key, name],
  );
}

function resolveCodeList(context: Context, name: string, separator: string | undefined): CodeListModel | undefined {
  const path = ["codes", name];
  const { values = {}, open = false, trueCode, note } = context.spec.codes?.[name] ?? {};
  if (!isUsableListName(name))
    return context.report(`"${name}" cannot name a generated type; use letters and digits, as in MeterType`, path);
  const codes = Object.keys(values);
  if (codes.length === 0 && !context.hasShapeFault([...path, "values"]))
    context.reportMissing(`the list ${name} has no codes; add them under values:, each with its label`, path);
  if (codes.length === 0) return undefined;
  const spellings = resolveSpellings(context, name, codes);
  for (const code of [...codes, ...Object.values(spellings ?? {}).flat()]) {
    const isQuoted = code.startsWith(quoteOf(context.spec.dialect ?? {}));
    if (isQuoted || !/^\S([^\p{Cc}]*\S)?$/u.test(code) || (separator && code.includes(separator))) {
      context.report(
        `no file can hold the code "${code}"; remove its separator, its first quote or the spaces around it`,
        [...path, "values", code],
      );
    }
  }
  if (trueCode !== undefined && (open || codes.length !== 2)) {
    const message = `trueCode needs a closed list of two codes, and ${name} ${open ? "is open" : `has ${codes.length}`}; remove trueCode, or change the list`;
    context.report(message, [...path, "trueCode"], [...path, "values"], [...path, "open"]);
  } else if (trueCode !== undefined && !codes.includes(trueCode)) {
    context.report(
      `"${trueCode}" is not a code of ${name}; use ${codes.join(" or ")}`,
      [...path, "trueCode"],
      [...path, "values"],
    );
  }
  // JavaScript puts keys such as 168 before keys such as 006.
  if (codes.every((code) => /^\d+$/.test(code))) codes.sort((a, b) => Number(a) - Number(b));
  return {
    name: upperFirst(name),
    open,
    ...(trueCode !== undefined && { trueCode }),
    ...(spellings && { spellings }),
    note,
    values: codes.map((code) => ({ code, label: values[code] ?? "" })),
  };
}

function resolveSpellings(context: Context, name: string, codes: readonly string[]): CodeListModel["spellings"] {
  const { spellings = {}, trueCode } = context.spec.codes?.[name] ?? {};
  const entries = Object.entries(spellings).map(([code, texts]) => [code, [texts].flat()] as const);
  const taken = new Set(codes);
  for (const [code, texts] of entries) {
    const path = ["codes", name, "spellings", code];
    if (!codes.includes(code)) context.report(`"${code}" is not a code of ${name}; ${suggest(code, codes)}`, path);
    for (const text of texts) {
      if (taken.has(text))
        context.report(`"${text}" is in ${name} twice, and can mean only one code; remove one`, path);
      taken.add(text);
    }
    if (trueCode === undefined && codes.toSorted().join() === "N,O")
      context.report("a boolean of O and N takes other spellings only with trueCode; add trueCode: O", path);
  }
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function resolvePattern(context: Context, name: string): PatternModel | undefined {
  const path = ["patterns", name];
  const { regex, expected, hints = {} } = context.spec.patterns?.[name] ?? {};
  if (!/^[A-Za-z]\w*$/.test(name))
    return context.report(`"${name}" cannot name a pattern; use letters and digits, starting with a letter`, path);
  if (regex === undefined)
    return context.reportMissing(`the pattern ${name} has no regex; add one, as in regex: '\\d{14}'`, path);
  const anchor = (source: string, at: Path): string => {
    try {
      return new RegExp(`^(?:${new RegExp(source, "u").source})$`, "u").source;
    } catch (error) {
      context.report(`${(error as Error).message}; mend it, within single quotes`, at);
      return "";
    }
  };
  const { en, fr } = inEachLanguage(expected ?? `a value that matches ${regex}`);
  return {
    name,
    regex: anchor(regex, [...path, "regex"]),
    expected: en,
    fr,
    hints: Object.entries(hints).map(([source, hint]) => {
      const { en: cause, fr } = inEachLanguage(hint);
      return { regex: anchor(source, [...path, "hints", source]), cause, fr };
    }),
  };
}

function inEachLanguage(phrase: string | { en: string; fr: string }): { en: string; fr?: string } {
  return typeof phrase === "string" ? { en: phrase } : phrase;
}
