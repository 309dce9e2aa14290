import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DiagnosticLog, type DiagnosticOptions } from "../diagnostics/diagnostic-log.js";
import { hasPersonalFields } from "../diagnostics/near-miss.js";
import { openCodec } from "../read/framings.js";
import { readLine } from "../read/read-line.js";
import { defaultSpecs, specOfRecord } from "../spec/catalog.js";
import type { Catalog, DocumentOf, Spec } from "../spec/spec.js";
import type { Surroundings } from "../structure/enclosing.js";
import { unknownChooser } from "../structure/selectors.js";
import { toJson } from "../text/to-json.js";

export interface DecodeRecordOptions extends DiagnosticOptions, Surroundings {
  /** In a flux's module: the id of its version's spec. Default: that of `serviceHeader`, or else the newest. */
  as?: string | undefined;
  /** The separator of the file that the line came from, if it is not the spec's. */
  separator?: string | undefined;
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

export function decodeFluxRecord<C extends Catalog>(
  catalog: C,
  text: string,
  options: DecodeRecordOptions = {},
): DocumentOf<C>["records"][number] {
  const spec = specOfRecord(catalog, options);
  const { value, log } = readAlone(spec, text, options);
  if (log.failed) throw log.toError();
  // A line does not say which version it is of, so the newest is assumed only if no other gives it another meaning.
  const readsOtherwise = (other: Spec): boolean => {
    const reading = other !== spec && readAlone(other, text, { ...options, strict: false });
    return reading && !reading.log.failed && toJson(reading.value) !== toJson(value);
  };
  const other = (options.as ?? options.serviceHeader) ? undefined : defaultSpecs(catalog).find(readsOtherwise);
  if (other) {
    const params = { spec: spec.id, otherSpec: other.id };
    throw log.toError([log.add("body", null, { id: "version/ambiguous-line", params })]);
  }
  for (const warning of log.diagnostics) options.onWarning?.(warning);
  return value;
}

/** The value means nothing if the log has failed. */
function readAlone(spec: Spec, text: string, options: DecodeRecordOptions): { value: object; log: DiagnosticLog } {
  const log = new DiagnosticLog(options);
  log.readsPersonalData = hasPersonalFields(spec);
  const { separator = spec.dialect.separator } = options;
  const codec = openCodec(spec, { separator });
  codec.enclosing.assume(spec, options);
  const split = codec.split(text.replace(/(?<![\r\n])[\r\n]+$/, ""));
  const type = codec.typeOf(split);
  const name = unknownChooser(type, codec.enclosing);
  if (name !== undefined) {
    log.add("body", null, { id: "unknown-record/needs-parent", params: { name } });
    return { value: {}, log };
  }
  const { recordType } = type;
  if (recordType) log.annotate = (diagnostic) => Object.assign(diagnostic, { recordType });
  return { value: readLine(codec, log, type, split, { section: "body", line: null }).value as object, log };
}
