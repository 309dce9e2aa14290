// `JSON.parse` does not always say where it failed, and its message quotes text that may be personal. So an input that
// it refuses is read again by a slower parser.

import { none } from "stream-chain/core";
import { jsonParser } from "stream-json/core/parser.js";
import { invalidInput } from "../../runtime/internal.js";

/** The parser does not say where it failed either, so it is given a line at a time, or a piece of a long one. */
const PIECES = /[^\n]{1,2000}\n?|\n/g;
export const LONGEST_VALUE: number = 1 << 20;

/** Throws a `FluxError` for the first fault, if there is one. `isWhole` if nothing follows these texts. */
export function refuseFaultyJson(texts: Iterable<string>, isWhole: boolean): void {
  const parser = jsonParser({ jsonStreaming: true, streamValues: false, maxPackedLength: LONGEST_VALUE });
  let line = 1;
  let column = 0;
  const parse = (piece: string | typeof none): void => {
    try {
      // `none` marks the end of the input, though the parser's type does not say so.
      parser(piece as string);
    } catch (error) {
      const place = piece === none ? {} : { line, afterCharacter: column };
      const detail = (error as Error).message.replace(/^parser.*?: /i, "");
      throw invalidInput({ id: "invalid-input/json-syntax", params: { detail, ...place } });
    }
  };
  for (const text of texts)
    for (const [piece] of text.matchAll(PIECES)) {
      parse(piece);
      [line, column] = piece.endsWith("\n") ? [line + 1, 0] : [line, column + piece.length];
    }
  if (isWhole) parse(none);
}
