// Makes up one field's value, from its type and its hint.

import type { Field, NumberFormat, Pattern } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import RandExp from "randexp";
import {
  countCharacters,
  flagCode,
  isScientificNotation,
  type SampleHint,
  trimSpaces,
} from "../../runtime/internal.js";
import { fieldKinds } from "../field-kinds.js";
import { dateMaker } from "./dates.js";
import { asFigure, boundsOf, greatestFigure } from "./figures.js";
import { between, pick, type Random } from "./random.js";

/** One record in the making. */
export interface DraftRecord {
  values: Values;
  /** From 0, in its flux. */
  index: number;
  /** The day that its dates gather around. */
  day: string;
  /** Below 1 after figures came out too large for their fields. */
  scale: number;
}

export type ValueMaker = (draft: DraftRecord) => unknown;

/** Prime to ten, so that stepping by it visits every number of a given length once. */
const STRIDE = 7_919n;
const DEFAULT_MAX = 9999;
const MAX_TRIES = 200;

export function valueMaker(field: Field, hint: SampleHint, random: Random, separator: string): ValueMaker {
  if (field.value !== undefined) return () => field.value;
  switch (fieldKinds[field.kind].family) {
    case "text":
      return textMaker(field, hint, random, separator);
    case "code":
      return codeMaker(field, hint, random);
    case "flag": {
      const code = codeMaker(field, hint, random);
      return (draft) => code(draft) === flagCode(true, field.codes);
    }
    case "number":
      return figureMaker(field, hint, random);
    case "date":
      return dateMaker(field, hint, random);
  }
}

/** The first records go through the whole list; the others follow the hint. */
function codeMaker({ codes: list }: Field, hint: SampleHint, random: Random): ValueMaker {
  const all = list?.codes ?? [];
  const usual = hint.oneOf?.filter((code) => all.includes(code)) ?? [];
  return ({ index }) => all[index] ?? pick(random, usual.length > 0 ? usual : all);
}

function figureMaker(field: Field, hint: SampleHint, random: Random): ValueMaker {
  const format = field.numeric as NumberFormat;
  const greatest = greatestFigure(format);
  const [min, max] = boundsOf(field);
  // Where another field holds the sign, this is the figure's size.
  const [low, high] = field.sign ? [Math.max(min, -max, 0), Math.max(max, -min)] : [min, max];
  const inFormat = (value: number): number => Math.max(format.signed ? -greatest : 0, Math.min(value, greatest));
  const clamp = (value: number): number => Math.max(low, Math.min(inFormat(value), high));
  const least = clamp(hint.min ?? (format.signed ? -DEFAULT_MAX / 10 : 0));
  const most = clamp(hint.max ?? least + DEFAULT_MAX);
  const choices = hint.oneOf?.map(Number).filter((value) => clamp(value) === value) ?? [];
  return ({ scale }) =>
    asFigure(field, choices.length > 0 ? pick(random, choices) : least + random() * (most - least) * scale);
}

function textMaker(field: Field, hint: SampleHint, random: Random, separator: string): ValueMaker {
  const { like, oneOf } = hint;
  const hinted =
    like !== undefined
      ? templateMaker(like, hint.unique === true, random)
      : oneOf && ((): string => pick(random, oneOf));
  const fallback = field.pattern ? patternMaker(field.pattern, field, random, separator) : wordMaker(field, random);
  return (draft) => {
    // A hint that a spec inherits may not suit the field any more.
    const text = hinted?.(draft);
    return text !== undefined && isWritable(text, field, separator) ? text : fallback();
  };
}

function templateMaker(template: string, unique: boolean, random: Random): (draft: DraftRecord) => string {
  const size = template.split("#").length - 1;
  const randomDigits = (): string => {
    let digits = "";
    while (digits.length < size) digits += between(random, 0, 9);
    return digits;
  };
  const first = BigInt(`0${randomDigits()}`);
  const modulus = 10n ** BigInt(size);
  return ({ index, values }) => {
    const digits = unique ? String((first + BigInt(index) * STRIDE) % modulus).padStart(size, "0") : randomDigits();
    let used = 0;
    return template.replace(/#+|\{(\w+)\}/g, (found, name?: string) => {
      if (name) return String(values[name] ?? "");
      used += found.length;
      return digits.slice(used - found.length, used);
    });
  };
}

function wordMaker({ label, size = 30 }: Field, random: Random): () => string {
  const word = /[A-Za-zÀ-ÖØ-öø-ÿ]{3,}/.exec(label)?.[0] ?? "Texte";
  return () => {
    const number = String(between(random, 1000, 9999));
    return size < 8 ? `X${number}`.slice(0, size) : `${word.slice(0, size - 5)} ${number}`;
  };
}

/** RandExp knows neither lookbehinds nor named groups. It skips a lookahead, and what it makes is tested anyway. */
function forRandExp(source: string): string {
  return source.replace(/\\.|\[(?:\\.|[^\\\]])*\]|\(\?<(?:([=!])|[^>]*>)/g, (found, look?: string) =>
    !found.startsWith("(") ? found : look ? `(?${look}` : "(",
  );
}

/** Undefined for a pattern that RandExp cannot read: a hint may make it needless. */
function generatorOf({ regex }: Pattern, field: Field, random: Random): RandExp | undefined {
  try {
    return Object.assign(new RandExp(forRandExp(regex.source)), {
      max: Math.min(field.size ?? 10, 10),
      randInt: (least: number, most: number) => between(random, least, most),
    });
  } catch {
    return undefined;
  }
}

export function patternMaker(pattern: Pattern, field: Field, random: Random, separator: string): () => string {
  const generator = generatorOf(pattern, field, random);
  return () => {
    for (let tries = 0; generator && tries < MAX_TRIES; tries++) {
      const text = generator.gen();
      if (pattern.regex.test(text) && isWritable(text, field, separator)) return text;
    }
    throw new RangeError(
      `no value could be made up for the pattern of ${field.name}; give the field a hint under samples`,
    );
  };
}

function isWritable(text: string, { size = Number.POSITIVE_INFINITY, pattern }: Field, separator: string): boolean {
  const plain =
    text !== "" &&
    trimSpaces(text) === text &&
    !/^"|[\r\n]/.test(text) &&
    !(separator && text.includes(separator)) &&
    !isScientificNotation(text);
  return plain && (text.length <= size || countCharacters(text) <= size) && (pattern?.regex.test(text) ?? true);
}
