import { plural } from "../characters.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import type { Finding } from "../diagnostics.js";
import type { Values } from "../document.js";
import { envelopeLineCount, fieldInRole } from "../layout.js";
import type { Spec } from "../spec.js";
import type { EnvelopeLine } from "./file-state.js";
import type { Observer } from "./observer.js";

/** Holds the footer's count to the records that were met, sound or not. */
export class RecordCount implements Observer {
  #records = 0;
  readonly #spec: Spec;
  readonly #log: DiagnosticLog;

  constructor(spec: Spec, log: DiagnosticLog) {
    this.#spec = spec;
    this.#log = log;
  }

  see(): void {
    this.#records++;
  }

  conclude(footer: EnvelopeLine | undefined): void {
    const spec = this.#spec;
    const records = this.#records;
    const field = fieldInRole(spec.footer, "count");
    const value = field && (footer?.value as Values | null)?.[field.name];
    if (!footer || value === null || value === undefined) return;
    const count = Number(value);
    const envelope = envelopeLineCount(spec);
    if (count === (spec.counts === "lines" ? records + envelope : records)) return;
    const withEnvelope = spec.counts === undefined && count === records + envelope;
    const found = spec.counts === "lines" ? plural(records + envelope, "line") : plural(records, "record");
    const cause = withEnvelope
      ? `the footer says ${count} for ${found}, so it seems to count the headers and itself; if it does not, ${plural(envelope, "record")} may be missing`
      : `the footer says ${count}, but the file has ${found}`;
    const finding: Finding = { code: "record-count", cause, field, value: String(value), warning: withEnvelope };
    this.#log.add("footer", footer.line.number, finding);
  }
}
