import { printable } from "../text/characters.js";
import { type Diagnostic, fieldNumberOf, fileErrorsFirst, isError } from "./diagnostic.js";
import { english } from "./english.js";
import { MASK } from "./messages.js";
import type { Wording } from "./wording.js";

const LISTED_IN_MESSAGE = 5;

/** Bad content. `diagnostics` has every detail; the message lists the first few. */
export class FluxError extends Error {
  override readonly name = "FluxError";
  readonly diagnostics: Diagnostic[];
  /** The file that was being read, with its entry in an archive of several. Null for a source that has no name. */
  readonly file: string | null;

  constructor(diagnostics: Diagnostic[], file?: string | null);
  /** @internal */
  constructor(diagnostics: Diagnostic[], file: string | null, wording: Wording);
  constructor(diagnostics: Diagnostic[], file: string | null = null, wording = english) {
    const shown = diagnostics.some(isError) ? fileErrorsFirst(diagnostics.filter(isError)) : diagnostics;
    const lines = shown.slice(0, LISTED_IN_MESSAGE).map((diagnostic) => describe(diagnostic, file, wording));
    if (shown.length > lines.length) lines.push(wording.andMore(shown.length - lines.length));
    super(lines.join("\n"));
    this.diagnostics = diagnostics;
    this.file = file;
  }
}

function describe(diagnostic: Diagnostic, file: string | null, words: Wording): string {
  const { line, recordType, field, value, masked, shape, message, code } = diagnostic;
  const place = [
    line !== null && `${words.line} ${line}`,
    recordType,
    field !== null && `${words.field} ${fieldNumberOf(diagnostic)}`,
  ];
  const sentence = [file ?? diagnostic.file, place.filter(Boolean).join(", "), message]
    .filter(Boolean)
    .join(words.colon);
  const found = shape ? words.foundShape(words.shape(shape)) : (masked || value) && words.found(value ?? MASK);
  return printable(`${sentence}${found ? ` (${found})` : ""} [${code}]`);
}
