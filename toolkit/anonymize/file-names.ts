import { fileNameParser } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { trimSpaces } from "../../runtime/internal.js";
import type { ShuffleOptions, Shuffler } from "./shuffler.js";

/** A name of the guide's shape gets the made-up contract. Any other may say anything, and keeps only its extension. */
export function anonymizeName(
  { spec }: FluxScan,
  name: string,
  shuffler: Shuffler,
  { isSingleByte }: ShuffleOptions = {},
): string {
  const layout = spec?.fileName;
  const [, stem = "", extension = ""] = /^(.*?)(\.(?:csv|zip|txt|tsv|dat)\s*)?$/is.exec(name) ?? [];
  if (!layout || !fileNameParser(spec)(`${trimSpaces(stem)}.CSV`))
    return shuffler.first(stem, { isSingleByte }) + extension;
  const parts = stem
    .split(layout.separator)
    .map((part, index) =>
      layout.parts[index]?.role === "contract" ? shuffler.first(part, { isSingleByte, isIdentifier: true }) : part,
    );
  return parts.join(layout.separator) + extension;
}
