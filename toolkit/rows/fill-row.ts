// The hot path out. A record's own `write` gives its values in order, and each goes into the template, after the
// constant text and the nulls that precede it. Whatever is unusual is left to the style's `spell`.

import type { FieldWriter } from "gazflux/runtime";
import { kinds, methodsByKind, QUOTE, SPACE, toNumber, type Values } from "../../runtime/internal.js";
import {
  MOST_TEMPLATE_BYTES,
  putBoolean,
  putDay,
  putNumber,
  ROWS_END,
  rowBytes,
  rowView,
  STRIDE,
  unitAt,
} from "./row-buffer.js";
import type { RowStyle, Scalar } from "./row-style.js";
import type { RowTemplate } from "./row-template.js";

const MOST_KEYS = 1 << 11;
/** Room for any figure or date, since those are written without checking for room. */
const FIGURE_ROOM = 24;
/** Beyond this, one call to the platform's copy is faster. */
const MOST_COPIED = 160;

const bytes = rowBytes;
const view = rowView;
const encoder = /* @__PURE__ */ new TextEncoder();
/** For each ASCII character: the flags below, and in the high byte what escapes it, if anything. */
const classes = /* @__PURE__ */ new Uint16Array(0x80);
const CONTROL = 1;
const GUARDED = 2;
const ESCAPED = 4;
const NEEDS_QUOTES = 8;
/** The flags that count at the start of a text, and further on. */
const AT_START = CONTROL | GUARDED | ESCAPED;
const FURTHER = CONTROL | ESCAPED;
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

/** `put` goes by each value's own type. */
const line: FieldWriter = /* @__PURE__ */ methodsByKind((kind) => (kind === kinds.date ? nextDay : next));

/** Adds one row. Returns false, and adds nothing, if the row does not fit or needs `plainRow`. */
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
  ++field;
  const fits = state[LIMIT] === limit;
  state[END] = fits ? reachField() : start;
  return fits;
}

/** The rows so far. The bytes are valid until the next row is filled. */
export function takeRows(): Uint8Array {
  const rows = bytes.subarray(0, state[END]);
  state[END] = 0;
  return rows;
}

function load(template: RowTemplate): boolean {
  const { style, text, keys } = template;
  if (!template.isInOrder || text.length > MOST_TEMPLATE_BYTES || keys.length >= MOST_KEYS) return false;
  if (style !== loaded?.style) loadStyle(style);
  places.set(template.places);
  // The row ends as if at one more field.
  places[keys.length] = text.length;
  bytes.set(text, ROWS_END);
  loaded = template;
  return true;
}

function loadStyle({ spell, escapes, quotes, guarded = "" }: RowStyle): void {
  state[QUOTING] = quotes === "all" ? 1 : 0;
  state[NULL_LENGTH] = spell(null).length;
  classes.fill(0).fill(CONTROL, 0, SPACE);
  for (const [character, mark] of Object.entries(escapes))
    classes[character.charCodeAt(0)] = ESCAPED | (quotes === "escaped" ? NEEDS_QUOTES : 0) | (mark.charCodeAt(0) << 8);
  for (const character of guarded) (classes[character.charCodeAt(0)] as number) |= GUARDED;
}

/** Copies the template up to the current field. Returns where its value goes, or -1 if it has no column. */
function reachField(): number {
  const place = places[field] as number;
  if (place < 0) return -1;
  const at = state[END] as number;
  const start = state[COPIED] as number;
  const end = (ROWS_END + place) | 0;
  const shift = (at - start) | 0;
  if (end - start <= 4) {
    view.setInt32(at, view.getInt32(start, true), true);
  } else if (end - start > MOST_COPIED) {
    bytes.copyWithin(at, start, end);
  } else {
    // No eight bytes of UTF-8 are a NaN, whose bits a copy could change.
    for (let from = start; from < end; from = (from + STRIDE) | 0) {
      view.setFloat64((from + shift) | 0, view.getFloat64(from, true), true);
      view.setFloat64((from + shift + 8) | 0, view.getFloat64((from + 8) | 0, true), true);
    }
  }
  state[COPIED] = end + (state[NULL_LENGTH] as number);
  return (end + shift) | 0;
}

/** The quote is always stored. In a style that has none, the next byte overwrites it. */
function putQuote(at: number): number {
  bytes[at] = QUOTE;
  return at + (state[QUOTING] as number);
}

// The loop over a text is here so that V8 finds this too long to inline: `next` would then not be inlined itself.
function put(value: unknown): void {
  const at = reachField();
  if (at < 0) return;
  let end = -1;
  if (typeof value === "string") {
    // biome-ignore lint/style/useTemplate: so V8 knows that it is a string, and reads its length with no lookup
    const text = value + "";
    const { length } = text;
    if (at + 3 * length <= (state[LIMIT] as number)) {
      let quoting = state[QUOTING] as number;
      let to = at + quoting;
      let index = 0;
      // Two at a time, for as long as they are plain ASCII.
      for (let heeded = AT_START; index + 1 < length; index += 2, heeded = FURTHER) {
        const first = unitAt(text, index);
        const second = unitAt(text, index + 1);
        if ((first | second) >= 0x80) break;
        if ((((classes[first] as number) & heeded) | ((classes[second] as number) & FURTHER)) !== 0) break;
        bytes[to] = first;
        bytes[(to + 1) | 0] = second;
        to = (to + 2) | 0;
      }
      for (let heeded = index === 0 ? AT_START : FURTHER; index < length; index++, heeded = FURTHER) {
        const unit = unitAt(text, index);
        if (unit < 0x80) {
          const flags = classes[unit] as number;
          if ((flags & heeded) !== 0) {
            if ((flags & heeded) !== ESCAPED) break;
            if ((flags & NEEDS_QUOTES) !== 0 && quoting === 0) {
              bytes.copyWithin(at + 1, at, to++);
              quoting = 1;
            }
            if (flags > 0xff) bytes[to++] = flags >> 8;
          }
          bytes[to++] = unit;
        } else if (unit < 0x800) {
          bytes[to++] = 0xc0 | (unit >> 6);
          bytes[to++] = 0x80 | (unit & 0x3f);
        } else if (unit < 0xd800) {
          bytes[to++] = 0xe0 | (unit >> 12);
          bytes[to++] = 0x80 | ((unit >> 6) & 0x3f);
          bytes[to++] = 0x80 | (unit & 0x3f);
        } else {
          break;
        }
      }
      if (quoting !== 0) bytes[at] = bytes[to++] = QUOTE;
      if (index === length) end = to;
    }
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
  const { style, keys } = loaded as RowTemplate;
  const spelt = style.spell(value, keys[field]);
  if (at + 3 * spelt.length <= (state[LIMIT] as number))
    return at + encoder.encodeInto(spelt, bytes.subarray(at)).written;
  state[LIMIT] = -1;
  return at;
}
