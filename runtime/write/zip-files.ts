import type { ZipEntry } from "./output-names.js";

/** One ZIP of these files. With the same dates, the same content gives the same bytes. */
export async function* zipFiles(entries: readonly ZipEntry[]): AsyncGenerator<Uint8Array, void> {
  // On demand: a program that writes plain files never loads the ZIP library.
  const { pack } = await import("./pack.js");
  yield* pack(entries);
}
