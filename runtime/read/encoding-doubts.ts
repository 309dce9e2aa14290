import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { ByteOrigin } from "../input/byte-order-mark.js";
import type { Line } from "../input/line-buffer.js";
import type { Field } from "../tables/field.js";
import type { LineEncoding } from "../text/decode-line.js";
import { alphabets, DIFFERS_IN_LATIN_9, type Encoding } from "../text/encodings.js";

/** Follows a file's encoding from line to line, and warns where a character may have been misread. */
export class EncodingDoubts {
  readonly #declared: Encoding | undefined;
  readonly #wasText: boolean;
  #sawUtf8: boolean;

  constructor(declared: Encoding | undefined, origin: ByteOrigin) {
    this.#declared = declared;
    this.#wasText = origin === "text";
    this.#sawUtf8 = origin !== "bytes";
  }

  /** Notes a line's encoding. False if it is not the one that was declared, or that earlier lines had. */
  accepts(encoding: LineEncoding): boolean {
    if (encoding === "ascii") return true;
    if (this.#declared) return (encoding === "utf-8") === (this.#declared === "utf-8");
    this.#sawUtf8 ||= encoding === "utf-8";
    return encoding === "utf-8" || !this.#sawUtf8;
  }

  /** `cells` are the line's, in the order of the fields. */
  check(line: Line, cells: readonly string[], fields: readonly Field[]): Finding[] {
    if (line.encoding === "ascii") return [];
    const place = (sign: RegExp): Pick<Finding, "field" | "value"> => {
      const index = cells.findIndex((cell, at) => !fields[at]?.filler && sign.test(cell));
      return { field: fields[index], value: cells[index] };
    };
    // What a filler holds is never read.
    const isInFillers = fields.some(({ filler }) => filler) && place(/[^\0-~]/).value === undefined;
    if (isInFillers) return [];
    const findings: Finding[] = [];
    if (!this.accepts(line.encoding)) {
      if (this.#declared) return [{ id: "encoding/not-utf-8", ...place(/[^\0-~]/) }];
      findings.push({ id: "normalized/windows-1252" });
    }
    if (line.encoding === "single-byte" && !this.#declared && DIFFERS_IN_LATIN_9.test(line.text)) {
      findings.push({ ...bothReadings(line.text), ...place(DIFFERS_IN_LATIN_9), warning: true, oncePerFile: true });
    }
    if (this.#wasText && line.text.includes("\ufffd"))
      findings.push({ id: "encoding/lost-character", ...place(/\ufffd/), warning: true, oncePerFile: true });
    return findings;
  }
}

/** Gives one character only, since those around it may be personal. */
function bothReadings(text: string): Cause {
  const shown = text.charAt(text.search(DIFFERS_IN_LATIN_9));
  const iso885915 = alphabets["iso-8859-15"].charAt(alphabets["windows-1252"].indexOf(shown));
  return { id: "encoding/two-readings", params: { windows1252: shown, iso885915 } };
}
