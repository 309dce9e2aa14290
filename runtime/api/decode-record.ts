import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import { FluxError } from "../diagnostics/flux-error.js";
import { type ReadAloneOptions, readAlone } from "../read/read-alone.js";
import { defaultSpecs, specOfRecord } from "../spec/catalog.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { toJson } from "../text/to-json.js";

export interface DecodeRecordOptions extends ReadAloneOptions {
  /** In a flux's module: the id of its version's spec. Default: that of `serviceHeader`, or else the newest. */
  as?: string | undefined;
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

export interface DecodeRecord<Value extends object> {
  /** Reads one body line, such as a rejected one once it is mended. */
  (text: string, options?: DecodeRecordOptions): Value;
}

export function recordDecoder<Value extends object>(catalog: Catalog): DecodeRecord<Value> {
  return (text, options = {}) => {
    const spec = specOfRecord(catalog, options);
    const { value, log } = readAlone(spec, text, options);
    if (log?.failed) throw log.toError();
    const other = (options.as ?? options.serviceHeader) ? undefined : rivalOf(catalog, spec, text, value, options);
    if (other) {
      const params = { spec: spec.id, otherSpec: other.id };
      throw new FluxError([new DiagnosticLog(options).add("body", null, { id: "version/ambiguous-line", params })]);
    }
    if (log) for (const warning of log.diagnostics) options.onWarning?.(warning);
    return value as Value;
  };
}

/** A line does not say which version it is of, so the newest is assumed only if no other gives it another meaning. */
function rivalOf(
  catalog: Catalog,
  spec: Spec,
  text: string,
  value: object,
  options: ReadAloneOptions,
): Spec | undefined {
  if (catalog === spec) return undefined;
  return defaultSpecs(catalog).find((other) => {
    if (other === spec || other.match?.versions.every((one) => spec.match?.olderVersions?.includes(one))) return false;
    const reading = readAlone(other, text, { ...options, strict: false });
    return !reading.log?.failed && toJson(reading.value) !== toJson(value);
  });
}
