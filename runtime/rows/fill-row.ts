// The hot path out. A record's own `write` gives its values in order, and each goes into the template, after the
// constant text and the nulls that precede it. Whatever is unusual is left to the style's `spell`.

import { QUOTE, SPACE } from "../ascii.js";
import { toNumber } from "../bigints.js";
import type { Values } from "../document.js";
import type { FieldWriter } from "../fields/field-writer.js";
import {
  characterClasses,
  MOST_TEMPLATE_BYTES,
  putBoolean,
  putCopy,
  putDay,
  putNumber,
  putText,
  ROWS_END,
  rowBytes,
  SPECIAL,
  SPECIAL_FIRST,
  STRIDE,
} from "./row-buffer.js";
import type { RowStyle, Scalar } from "./row-style.js";
import type { RowTemplate } from "./row-template.js";

const MOST_KEYS = 1 << 11;
/** More than any value takes that is not checked for room. */
const FIGURE_ROOM = 24;

const bytes = rowBytes;
const encoder = /* @__PURE__ */ new TextEncoder();
const places = /* @__PURE__ */ new Int32Array(MOST_KEYS);

// In a constant array, which V8 reads with no check of type. One that has no buffer of its own is not constant.
const state = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ new ArrayBuffer(20));
const END = 0;
/** Where the template's text has been copied up to. */
const COPIED = 1;
/** Where a text has to end, for the rest of its row to fit. Below 0 once one did not. */
const LIMIT = 2;
/** How many bytes a quote takes: 1 or 0. */
const QUOTING = 3;
const NULL_LENGTH = 4;

// As `var`, for the shortest bytecode: V8 inlines `next` at every call only if it has at most 27 bytes.
var field = 0;
let loaded: RowTemplate | undefined;

function next(value: unknown): void {
  ++field;
  if (value !== null) put(value);
}

function nextDay(value: unknown): void {
  ++field;
  if (value !== null) putDayField(value as string);
}

/** It takes each value for what it is, and so its methods need nothing but the value. */
const line: FieldWriter = {
  text: next,
  code: next,
  openCode: next,
  flag: next,
  integer: next,
  bigint: next,
  decimal: next,
  date: nextDay,
  dateTime: next,
  month: next,
  year: next,
  time: next,
  timestamp: next,
};

/** False, with nothing added, if the row does not fit or is only for `plainRow`. */
export function fillRow(template: RowTemplate, record: Values): boolean {
  if (template !== loaded && !load(template)) return false;
  const start = state[END] as number;
  const { length } = template.text;
  const limit = ROWS_END - length - FIGURE_ROOM * template.keys.length - STRIDE;
  if (start > limit) return false;
  state[LIMIT] = limit;
  state[COPIED] = ROWS_END;
  field = -1;
  template.write(line, record);
  const fits = state[LIMIT] === limit;
  state[END] = fits ? putCopy(state[END] as number, state[COPIED] as number, ROWS_END + length) : start;
  return fits;
}

/** They are good until the next row is filled. */
export function takeRows(): Uint8Array {
  const rows = bytes.subarray(0, state[END]);
  state[END] = 0;
  return rows;
}

function load(template: RowTemplate): boolean {
  const { style, text, keys } = template;
  if (!template.isInOrder || text.length > MOST_TEMPLATE_BYTES || keys.length > MOST_KEYS) return false;
  if (style !== loaded?.style) loadStyle(style);
  places.set(template.places);
  bytes.set(text, ROWS_END);
  loaded = template;
  return true;
}

function loadStyle({ quote, spell, special, specialFirst = "" }: RowStyle): void {
  state[QUOTING] = quote ? 1 : 0;
  state[NULL_LENGTH] = spell(null).length;
  characterClasses.fill(0).fill(SPECIAL, 0, SPACE);
  for (const character of specialFirst) characterClasses[character.charCodeAt(0)] = SPECIAL_FIRST;
  for (const character of special) characterClasses[character.charCodeAt(0)] = SPECIAL;
}

/** Copies the template up to the field at hand, and says where its value goes: nowhere, -1, if it has no column. */
function reachField(): number {
  const place = places[field] as number;
  if (place < 0) return -1;
  const at = putCopy(state[END] as number, state[COPIED] as number, ROWS_END + place);
  state[COPIED] = ROWS_END + place + (state[NULL_LENGTH] as number);
  return at;
}

/** Both quotes are always stored. In a style that has none, what comes next covers them. */
function putQuote(at: number): number {
  bytes[at] = QUOTE;
  return at + (state[QUOTING] as number);
}

function put(value: unknown): void {
  const at = reachField();
  if (at < 0) return;
  let end = -1;
  if (typeof value === "string") {
    // biome-ignore lint/style/useTemplate: so V8 knows that it is a string, and reads its length with no lookup
    const text = value + "";
    if (at + 3 * text.length <= (state[LIMIT] as number)) end = putText(putQuote(at), text, text.length);
    if (end >= 0) end = putQuote(end);
  } else if (typeof value === "number") {
    end = putNumber(at, value);
  } else if (typeof value === "bigint") {
    end = putNumber(putQuote(at), toNumber(value));
    if (end >= 0) end = putQuote(end);
  } else if (typeof value === "boolean") {
    end = putBoolean(at, value);
  }
  state[END] = end < 0 ? putSpelt(at, value as Scalar) : end;
}

function putDayField(day: string): void {
  const at = reachField();
  if (at >= 0) state[END] = putQuote(putDay(putQuote(at), day));
}

function putSpelt(at: number, value: Scalar): number {
  const spelt = (loaded as RowTemplate).style.spell(value);
  if (at + 3 * spelt.length <= (state[LIMIT] as number))
    return at + encoder.encodeInto(spelt, bytes.subarray(at)).written;
  state[LIMIT] = -1;
  return at;
}
