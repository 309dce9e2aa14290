import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DiagnosticLog, type DiagnosticOptions } from "../diagnostics/diagnostic-log.js";
import { hasPersonalFields } from "../diagnostics/near-miss.js";
import { openCodec } from "../read/framings.js";
import { readLine } from "../read/read-line.js";
import { checkRuntime } from "../spec/runtime-version.js";
import type { DocumentOf, Spec } from "../spec/spec.js";
import type { Surroundings } from "../structure/enclosing.js";
import { unknownChooser } from "../structure/selectors.js";

export interface DecodeRecordOptions extends DiagnosticOptions, Surroundings {
  /** The separator of the file that the line came from, if it is not the spec's. */
  separator?: string | undefined;
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

export function decodeFluxRecord<S extends Spec>(
  spec: S,
  text: string,
  options: DecodeRecordOptions = {},
): DocumentOf<S>["records"][number] {
  checkRuntime(spec);
  const log = new DiagnosticLog(options);
  log.readsPersonalData = hasPersonalFields(spec);
  const { separator = spec.dialect.separator } = options;
  const codec = openCodec(spec, { separator });
  codec.enclosing.assume(spec, options);
  const split = codec.split(text.replace(/(?<![\r\n])[\r\n]+$/, ""));
  const type = codec.typeOf(split);
  const name = unknownChooser(type, codec.enclosing);
  if (name !== undefined)
    throw log.toError([log.add("body", null, { id: "unknown-record/needs-parent", params: { name } })]);
  const { recordType } = type;
  if (recordType) log.annotate = (diagnostic) => Object.assign(diagnostic, { recordType });
  const { value } = readLine(codec, log, type, split, { section: "body", line: null });
  if (log.failed) throw log.toError();
  for (const warning of log.diagnostics) options.onWarning?.(warning);
  return value as object;
}
