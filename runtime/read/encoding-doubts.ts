import type { Finding } from "../diagnostics.js";
import { DIFFERS_IN_LATIN_9, type Encoding, fromLatin1 } from "../encodings.js";
import type { Field } from "../field.js";
import type { Origin } from "../input/byte-order-mark.js";
import type { LineEncoding } from "../input/decode-line.js";
import type { Line } from "../input/line-buffer.js";

/** Follows a file's encoding from line to line, and says where its characters may not be those that were meant. */
export class EncodingDoubts {
  readonly #declared: Encoding | undefined;
  readonly #wasText: boolean;
  #sawUtf8: boolean;

  constructor(declared: Encoding | undefined, origin: Origin) {
    this.#declared = declared;
    this.#wasText = origin === "text";
    this.#sawUtf8 = origin !== "bytes";
  }

  /** Notes a line's encoding. False if it is not what the file was said or seen to have. */
  admits(encoding: LineEncoding): boolean {
    if (encoding === "ascii") return true;
    if (this.#declared) return (encoding === "utf-8") === (this.#declared === "utf-8");
    this.#sawUtf8 ||= encoding === "utf-8";
    return encoding === "utf-8" || !this.#sawUtf8;
  }

  /** `cells` are the line's, in the order of the fields. */
  check(line: Line, cells: readonly string[], fields: readonly Field[]): Finding[] {
    if (line.encoding === "ascii") return [];
    const place = (sign: RegExp): Pick<Finding, "field" | "value"> => {
      const index = cells.findIndex((cell) => sign.test(cell));
      return { field: fields[index], value: cells[index] };
    };
    const findings: Finding[] = [];
    if (!this.admits(line.encoding)) {
      if (this.#declared)
        return [{ code: "encoding", cause: "not UTF-8, which the file is said to be", ...place(/[^\0-~]/) }];
      findings.push({
        code: "normalized",
        cause: "a line that is not UTF-8, unlike those above, was read as Windows-1252",
      });
    }
    if (line.encoding === "single-byte" && !this.#declared && DIFFERS_IN_LATIN_9.test(line.text)) {
      const where = place(DIFFERS_IN_LATIN_9);
      findings.push({
        code: "encoding",
        cause: bothReadings(line.text),
        ...where,
        warning: true,
        countAs: "latin-9",
      });
    }
    if (this.#wasText && line.text.includes("\ufffd")) {
      const cause = "a character was lost when the file's bytes were turned into text; read the original bytes";
      findings.push({ code: "encoding", cause, ...place(/\ufffd/), warning: true, countAs: cause });
    }
    return findings;
  }
}

/** Of one character: those around it may be personal. */
function bothReadings(text: string): string {
  const shown = text.charAt(text.search(DIFFERS_IN_LATIN_9));
  return `read as "${shown}" in Windows-1252, but it is "${fromLatin1(shown, "iso-8859-15")}" in ISO-8859-15; name the file's encoding`;
}
