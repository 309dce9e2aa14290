import type { SeekableFile } from "./open-file.js";

const FIXED_SIZE = 30;

/** The header that stands before a ZIP entry's data. It is not checked: a wrong one fails the entry's CRC. */
export async function readLocalHeader(
  archive: SeekableFile,
  offset: number,
): Promise<{ name: string; dataOffset: number }> {
  const [nameLow = 0, nameHigh = 0, extraLow = 0, extraHigh = 0] = await archive.read(offset + FIXED_SIZE - 4, 4);
  const name = await archive.read(offset + FIXED_SIZE, nameLow + 256 * nameHigh);
  return {
    name: new TextDecoder().decode(name),
    dataOffset: offset + FIXED_SIZE + name.length + extraLow + 256 * extraHigh,
  };
}

/** The entry's unpacked size as its header gives it, or as the descriptor after its data does, with or without a signature. */
export async function sizesBeside(
  archive: SeekableFile,
  { offset, compressedSize }: { offset: number; compressedSize: number },
): Promise<number[]> {
  const end = (await readLocalHeader(archive, offset)).dataOffset + compressedSize;
  const sizes: number[] = [];
  for (const place of [offset + FIXED_SIZE - 8, end + 8, end + 12])
    sizes.push((await archive.read(place, 4)).reduceRight((size, byte) => 256 * size + byte, 0));
  return sizes.filter((size) => size > 0);
}
