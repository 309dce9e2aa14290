// A chunk as Parquet stores it: a page for its dictionary, if it has one, and a page of data.
//
// A library that takes whole rows or columns is 1.4 to 4 times as slow as filling the pages here. hysnappy is nearly as
// fast as a native Snappy, which would need a binary for each platform.

import type { ColumnChunk, Encoding, PageHeader } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { snappyCompressor } from "hysnappy";
import type { Bytes } from "./bytes.js";
import type { Chunk } from "./chunk.js";
import { BOOLEAN } from "./value-types.js";

const page = new ByteWriter();
let compress: ((bytes: Uint8Array) => Uint8Array) | undefined;

/** Returns what the file's footer says of the chunk. `onPage` is given each page before it is compressed. */
export function writeChunk(file: ByteWriter, chunk: Chunk, onPage?: (content: Uint8Array) => void): ColumnChunk {
  const { path, type, plain, definitions, valueCount } = chunk;
  const entryCount = chunk.dictionary?.size ?? 0;
  const encoding: Encoding = entryCount > 0 ? "RLE_DICTIONARY" : "PLAIN";
  const start = file.offset;
  let saved = 0;
  const writePage = (header: Omit<PageHeader, `${string}_page_size`>, content: Uint8Array): void => {
    onPage?.(content);
    compress ??= snappyCompressor();
    const packed = compress(content);
    writePageHeader(file, { ...header, uncompressed_page_size: content.length, compressed_page_size: packed.length });
    file.appendBytes(packed);
    saved += content.length - packed.length;
  };
  if (entryCount > 0)
    writePage(
      { type: "DICTIONARY_PAGE", dictionary_page_header: { num_values: entryCount, encoding: "PLAIN" } },
      plain.content(),
    );
  const dataStart = file.offset;
  // Version 1 of the data page, which every engine reads.
  const levels = { definition_level_encoding: "RLE", repetition_level_encoding: "RLE" } as const;
  writePage(
    { type: "DATA_PAGE", data_page_header: { num_values: definitions.size, encoding, ...levels } },
    dataOf(chunk, entryCount),
  );
  return {
    file_offset: BigInt(start),
    meta_data: {
      type: type.element.type as never,
      path_in_schema: [...path],
      encodings: [...new Set<Encoding>(["RLE", "PLAIN", encoding])],
      codec: "SNAPPY",
      num_values: BigInt(definitions.size),
      total_compressed_size: BigInt(file.offset - start),
      total_uncompressed_size: BigInt(file.offset - start + saved),
      data_page_offset: BigInt(dataStart),
      ...(entryCount > 0 && { dictionary_page_offset: BigInt(start) }),
      statistics: { null_count: BigInt(definitions.size - valueCount), ...(valueCount > 0 && type.bounds(plain)) },
    },
  };
}

/** The bytes are valid until the next call. */
function dataOf({ path, type, plain, indexes, definitions, repetitions }: Chunk, entryCount: number): Uint8Array {
  page.index = 0;
  if (path.length > 1) writeLevels(repetitions, 1);
  writeLevels(definitions, path.length);
  if (entryCount > 0) {
    const width = bitsFor(entryCount - 1);
    page.appendUint8(width);
    writeRuns(indexes.content(), width);
  } else page.appendBytes(type === BOOLEAN ? asBits(plain.content()) : plain.content());
  return page.getBytes();
}

/** Their length in bytes comes first. */
function writeLevels(levels: Bytes, greatest: number): void {
  const start = page.index;
  page.appendUint32(0);
  writeRuns(levels.content(), bitsFor(greatest));
  page.view.setUint32(start, page.index - start - 4, true);
}

function writeRuns(values: Buffer, width: number): void {
  // Most are one run, which Node finds out far sooner than a loop does.
  if (values.subarray(1).equals(values.subarray(0, -1))) {
    page.appendVarInt(2 * values.length);
    page.appendUint8(values[0] as number);
  } else writeRleBitPackedHybrid(page, values, width);
}

function bitsFor(greatest: number): number {
  return Math.max(1, 32 - Math.clz32(greatest));
}

function asBits(flags: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 8));
  for (let index = 0; index < flags.length; index++)
    (bits[index >> 3] as number) |= (flags[index] as number) << (index & 7);
  return bits;
}
