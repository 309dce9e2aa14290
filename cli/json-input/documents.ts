// Reads JSON documents of any size. Their keys may come in any order, so their records wait in a spool.

import { getManyValues, none } from "stream-chain/core";
import { Assembler } from "stream-json/core/assembler.js";
import { jsonParser, type Token } from "stream-json/core/parser.js";
import { byteOrderMarkOf, type Chunks, describeBinary, invalidInput, prepend, readStart } from "../runtime/internal.js";
import { Spool } from "../toolkit/spool.js";

export interface JsonDocument {
  /** The JSON value, in which the arrays of records and diagnostics are empty. */
  head: unknown;
  /** Valid until the next document is asked for. */
  records: Iterable<unknown>;
}

/** The parser does not say where it failed, so it is given a line at a time, or a piece of a long one. */
const PIECES = /[^\n]{1,2000}\n?|\n/g;
const LONGEST_VALUE = 1 << 20;

export async function* readJsonDocuments(chunks: Chunks): AsyncGenerator<JsonDocument> {
  const assembler = new Assembler();
  let records = new Spool();
  try {
    for await (const tokens of tokensOf(chunks)) {
      for (const token of tokens) {
        assembler.consume(token);
        if (assembler.done) {
          yield { head: assembler.current, records: parseLines(records) };
          records.close();
          records = new Spool();
        } else if (assembler.depth === 2 && Array.isArray(assembler.current)) {
          const [key] = assembler.path;
          if (key === "records" && token.name === "startArray" && records.size > 0)
            throw invalidInput({ id: "invalid-input/json-two-records" });
          for (const item of assembler.current.splice(0))
            if (key === "records") records.add(`${JSON.stringify(item)}\n`);
        }
      }
    }
  } finally {
    records.close();
  }
}

function* parseLines(spool: Spool): Generator<unknown> {
  for (const line of spool.lines()) yield JSON.parse(line);
}

async function* tokensOf(chunks: Chunks): AsyncGenerator<Token[]> {
  const parser = jsonParser({ jsonStreaming: true, streamValues: false, maxPackedLength: LONGEST_VALUE });
  let line = 1;
  let column = 0;
  const parse = (piece: string | typeof none): Token[] => {
    try {
      // `none` marks the end of the input, though the parser's type does not say so.
      const result = parser(piece as string);
      const tokens = result === none ? [] : getManyValues(result);
      // The spool would turn it into null.
      const huge = tokens.find((token) => token.name === "numberValue" && !Number.isFinite(Number(token.value)));
      if (huge) throw new RangeError("a number is too large");
      return tokens;
    } catch (error) {
      const place = piece === none ? {} : { line, afterCharacter: column };
      const detail = (error as Error).message.replace(/^parser.*?: /i, "");
      throw invalidInput({ id: "invalid-input/json-syntax", params: { detail, ...place } });
    }
  };
  for await (const text of textsOf(chunks)) {
    const tokens: Token[] = [];
    for (const [piece] of text.matchAll(PIECES)) {
      tokens.push(...parse(piece));
      [line, column] = piece.endsWith("\n") ? [line + 1, 0] : [line, column + piece.length];
    }
    yield tokens;
  }
  yield parse(none);
}

/** UTF-16 is how Windows PowerShell redirects output. */
async function* textsOf(chunks: Chunks): AsyncGenerator<string> {
  const start = await readStart(chunks, 4);
  if (describeBinary(start)) throw invalidInput({ id: "invalid-input/json-encoding" });
  const decoder = new TextDecoder(byteOrderMarkOf(start), { fatal: true });
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw invalidInput({ id: "invalid-input/json-encoding" });
    }
  };
  for await (const chunk of prepend(start, chunks)) yield decode(chunk);
  yield decode();
}
