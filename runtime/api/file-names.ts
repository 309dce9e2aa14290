import { inEnglish } from "../diagnostics/finding.js";
import type { FluxInput, Streamed } from "../spec/document.js";
import { type FileNameInput, type FileNameParts, fileNameOrFault, partsOfName } from "../spec/file-name.js";
import type { Catalog } from "../spec/spec.js";
import { outputNameOf } from "../write/output-names.js";

export interface FileNameOf<In extends FluxInput> {
  /** The guide's name for a document's ZIP. */
  (input: Streamed<In>): string;
}

export interface ParseFileName {
  /** The parts of a file's name, or null if it does not have the guide's shape. */
  (name: string): FileNameParts | null;
}

export interface FormatFileName {
  /** The reverse of `parseFileName`. Throws a RangeError if a part does not fit. */
  (parts: FileNameInput): string;
}

export function fileNamer<In extends FluxInput>(catalog: Catalog): FileNameOf<In> {
  return (input) => outputNameOf(catalog, input);
}

export function fileNameParser(catalog: Catalog): ParseFileName {
  return (name) => partsOfName(catalog, name);
}

export function fileNameFormatter(catalog: Catalog): FormatFileName {
  return (parts) => {
    const name = fileNameOrFault(catalog, parts);
    if (typeof name !== "string") throw new RangeError(inEnglish(name));
    return name;
  };
}
