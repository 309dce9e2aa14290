// One field of a Table Schema as a field of a spec. What a spec cannot say is reported.

import { countCharacters, SAFE_DIGITS } from "../../../runtime/internal.js";
import { escapeRegExp } from "../../escape-regexp.js";
import { compileDateFormats, TIMESTAMP_FORMAT } from "../../load/date-format.js";
import type { RawField } from "../../load/schema.js";
import { layoutOfStrptime } from "../strptime.js";
import { inJavaScript } from "./regex.js";
import type { SchemaField } from "./table-schema.js";
import { TEXT_FORMS, type TextForm } from "./text-forms.js";

export interface SchemaList {
  trueCode?: string;
  values: Map<string, string>;
  spellings?: Map<string, string[]>;
}

export interface Converted {
  keys: RawField;
  list?: SchemaList;
  pattern?: Partial<TextForm> & { regex: string };
  /** What is not kept, each with its reason. */
  losses: string[];
}

/** Those that all the numbers of a spec share. */
export interface NumberMarks {
  decimal: string;
  thousands: string | undefined;
}

/** The constraints that are left to convert. Each is taken out as it is kept. */
type Constraints = Map<string, unknown>;

export function convertField(field: SchemaField, marks: NumberMarks): Converted {
  const { required: _, unique: __, ...others } = field.constraints;
  const left: Constraints = new Map(Object.entries({ ...(field.categories && { enum: field.categories }), ...others }));
  const converted = asNumber(field, left, marks) ?? asBoolean(field, left) ?? asDate(field) ?? asText(field, left);
  for (const [key, value] of left)
    converted.losses.push(
      `${key} (${JSON.stringify(value)}) is not kept: a spec has no such check for a ${field.type}`,
    );
  return converted;
}

function take<Value>(left: Constraints, key: string): Value | undefined {
  const value = left.get(key);
  left.delete(key);
  return value as Value | undefined;
}

function asNumber(field: SchemaField, left: Constraints, marks: NumberMarks): Converted | undefined {
  const { type, decimalChar, groupChar, bareNumber } = field;
  const isWhole = type === "integer" || type === "year";
  if (!isWhole && (type !== "number" || decimalChar !== marks.decimal)) return undefined;
  const losses: string[] = [];
  const boundOf = (key: string, step = 0): number | undefined => {
    const bound = Number(left.get(key) ?? Number.NaN) + step;
    return Number.isFinite(bound) && (step === 0 || isWhole) && left.delete(key) ? bound : undefined;
  };
  let min = boundOf("minimum") ?? boundOf("exclusiveMinimum", 1) ?? (type === "year" ? 1000 : undefined);
  let max = boundOf("maximum") ?? boundOf("exclusiveMaximum", -1);
  const allowed = [...new Set(take<unknown[]>(left, "enum")?.map(Number))]
    .filter((value) => value >= (min ?? value) && value <= (max ?? value))
    .sort((a, b) => a - b);
  if (allowed.length > 0 && !(isWhole && allowed.every((value, index) => value === (allowed[0] as number) + index))) {
    const codes = allowed.map((value) => figureOf(value).replace(".", marks.decimal));
    losses.push(
      "its type is not kept: its values are those of a list, and are read as texts that must be spelled as there",
    );
    return { keys: { type: "E" }, list: listOf(codes), losses };
  }
  if (allowed.length > 0) [min, max] = [allowed[0], allowed.at(-1)];

  if (!bareNumber) losses.push("bareNumber (false) is not kept: give the text that stands beside its digits as symbol");
  if (type === "number" && (groupChar || undefined) !== marks.thousands)
    losses.push(
      `groupChar (${JSON.stringify(groupChar ?? "")}) is not kept: a spec has one thousands mark, of a few that are usual`,
    );
  if (type === "number")
    losses.push(
      "the whole range of a number is not kept: NaN and INF are refused, and so are more digits than a float holds, unless you add tsType: string",
    );
  if (type === "integer" && (min === undefined || max === undefined))
    losses.push(`the whole range of an integer is not kept: over ${SAFE_DIGITS} digits are refused`);
  const length = type === "year" ? "9(4)" : isWhole ? `S9(${SAFE_DIGITS})` : undefined;
  const [least, most] = [min, max].map((bound) => (bound === undefined ? undefined : figureOf(bound)));
  return { keys: { type: "N", length, exponent: !isWhole || undefined, min: least, max: most }, losses };
}

function figureOf(value: number): string {
  return value.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 20 });
}

function listOf(codes: readonly string[]): SchemaList {
  return { values: new Map(codes.map((code) => [code, code])) };
}

/** A list can hold no other. */
function isCode(text: string): boolean {
  return /^[^\s"\p{Cc}]([^\p{Cc}]*[^\s\p{Cc}])?$/u.test(text) && text !== "__proto__";
}

function asBoolean({ type, trueValues, falseValues }: SchemaField, left: Constraints): Converted | undefined {
  const [[yes, ...yeses], [no, ...noes]] = [trueValues, falseValues.filter((text) => !trueValues.includes(text))].map(
    (texts) => [...new Set(texts.filter(isCode))],
  ) as [string[], string[]];
  if (type !== "boolean" || !yes || !no) return undefined;
  const allowed = new Set(
    (left.get("enum") as unknown[] | undefined)?.map((value) => value === true || trueValues.includes(String(value))),
  );
  if (allowed.size === 2) left.delete("enum");
  const spellings = new Map(Object.entries({ [yes]: yeses, [no]: noes }).filter(([, texts]) => texts.length > 0));
  const values = new Map([
    [yes, "True"],
    [no, "False"],
  ]);
  return { keys: { type: "E" }, list: { trueCode: yes, values, ...(spellings.size > 0 && { spellings }) }, losses: [] };
}

function asDate({ type, format }: SchemaField): Converted | undefined {
  const written = format.replace(/^fmt:/, "");
  const usual = { date: "YYYY-MM-DD", yearmonth: "YYYY-MM" }[type];
  if (!["date", "datetime", "time", "yearmonth"].includes(type)) return undefined;
  if (/^%Y-%m-%dT%H:%M:%S(\.%f)?(%z|Z)$/.test(written)) {
    const losses = [
      `format (${JSON.stringify(format)}) is not kept to the letter: any ISO 8601 timestamp with a time zone is read`,
    ];
    return { keys: { type: "D", format: TIMESTAMP_FORMAT }, losses };
  }
  const layout = format === "default" || type === "yearmonth" ? usual : layoutOfStrptime(written);
  if (!layout) return undefined;
  // As in strptime, a day, a month or an hour may lack its zero, a fraction has up to six digits, and 69 is 1969.
  const fractions = layout.includes("f")
    ? [6, 5, 4, 3, 2, 1].map((places) => layout.replace(/f+/, "f".repeat(places)))
    : [layout];
  const layouts = fractions.flatMap((one) => [
    ...new Set([one, one.replace(/(?<![A-SU-Za-z])(DD|MM|HH)(?![A-SU-Za-z])/g, (token) => token.slice(1))]),
  ]);
  const firstYear = /(?<!Y)YY(?!Y)/.test(layout) ? "1969" : undefined;
  if (typeof compileDateFormats(layouts, {}) === "string") return undefined;
  return {
    keys: {
      type: layout.startsWith("H") && type === "time" ? "H" : "D",
      format: layouts.length > 1 ? layouts : layout,
      firstYear,
    },
    losses: [],
  };
}

function asText({ type, format, decimalChar }: SchemaField, left: Constraints): Converted {
  const key = format === "default" ? type : `${type} ${format}`;
  const form = Object.hasOwn(TEXT_FORMS, key) ? TEXT_FORMS[key] : undefined;
  const losses: string[] = [];
  if (form?.unchecked) losses.push(`its type is not kept in full: it stays a text, with no check ${form.unchecked}`);
  else if (type === "number")
    losses.push(
      `decimalChar (${JSON.stringify(decimalChar)}) is not kept: a spec has one decimal mark, so this stays a text`,
    );
  else if (!form && !["string", "any"].includes(key))
    losses.push(
      `${format === "default" ? `type ("${type}")` : `format (${JSON.stringify(format)})`} is not kept: it stays a text, with no check`,
    );
  // The other types' constraints are about their values, and not their text.
  if (type !== "string" && type !== "any") return { keys: { type: "X" }, ...(form && { pattern: form }), losses };

  const [least = 0, most] = [take<number>(left, "minLength"), take<number>(left, "maxLength")];
  const written = take<string>(left, "pattern");
  const own = written === undefined ? undefined : inJavaScript(written);
  if (written !== undefined && own === undefined)
    losses.push(`pattern (${JSON.stringify(written)}) is not kept: JavaScript has no such regular expression`);
  const regexes = [least > 1 ? String.raw`[\s\S]{${least},}` : [], form?.regex ?? [], own || []].flat();
  const regex = regexes
    .map((one, index) => (regexes.length === 1 ? one : index < regexes.length - 1 ? `(?=(?:${one})$)` : `(?:${one})`))
    .join("");
  const length = most !== undefined && most > 0 && most < 100_000 ? `X(${most})` : undefined;

  const allowed = take<unknown[]>(left, "enum")?.map(String);
  const fits = (text: string): boolean =>
    text !== "" &&
    countCharacters(text) <= (most ?? text.length) &&
    new RegExp(`^(?:${regex || "[^]*"})$`, "u").test(text);
  const codes = [...new Set(allowed?.filter(fits))];
  if (codes.length > 0 && codes.every(isCode)) {
    const isYesOrNo = codes.toSorted().join() === "N,O";
    return { keys: { type: "E", tsType: isYesOrNo ? "string" : undefined }, list: listOf(codes), losses };
  }
  if (allowed)
    return {
      keys: { type: "X" },
      pattern: { regex: codes.map(escapeRegExp).join("|") || "$." },
      losses,
    };
  const expected = { en: `at least ${least} characters`, fr: `au moins ${least} caractères` };
  const pattern = regex === form?.regex ? form : { regex, ...(regexes.length === 1 && least > 1 && { expected }) };
  return { keys: { type: "X", length }, ...(regex && { pattern }), losses };
}
