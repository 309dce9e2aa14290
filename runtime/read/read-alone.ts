// Reads a body line outside any file.

import { DiagnosticLog, type DiagnosticOptions } from "../diagnostics/diagnostic-log.js";
import { hasPersonalFields } from "../diagnostics/near-miss.js";
import { checkRules } from "../rules/check-rules.js";
import type { Spec } from "../spec/spec.js";
import type { Surroundings } from "../structure/enclosing.js";
import { mismatches } from "../structure/same-as.js";
import { unknownChooser } from "../structure/type-finder.js";
import { type LineCodec, openCodec } from "./codec.js";
import { type FastReader, readText } from "./fast-reader.js";
import { readLine } from "./read-line.js";

export interface ReadAloneOptions extends DiagnosticOptions, Surroundings {
  /** The separator of the file that the line came from, if it is not the spec's. */
  separator?: string | undefined;
}

/** The value means nothing if the log has failed. There is no log if there was nothing to report. */
export interface LoneReading {
  value: object;
  log?: DiagnosticLog;
}

const fastPaths = /* @__PURE__ */ new WeakMap<Spec, { codec: LineCodec; reader: FastReader }>();

export function readAlone(spec: Spec, text: string, options: ReadAloneOptions): LoneReading {
  const line = text.endsWith("\n") || text.endsWith("\r") ? text.replace(/(?<![\r\n])[\r\n]+$/, "") : text;
  const { separator = spec.dialect.separator } = options;
  const value = separator === spec.dialect.separator ? readFast(spec, line, options) : undefined;
  return value ? { value } : readCarefully(spec, line, separator, options);
}

function readFast(spec: Spec, text: string, surroundings: Surroundings): object | undefined {
  let path = fastPaths.get(spec);
  if (!path) {
    const codec = openCodec(spec, { encoding: "utf-8" });
    path = { codec, reader: codec.loneReader() };
    fastPaths.set(spec, path);
  }
  const { enclosing } = path.codec;
  enclosing.assume(spec, surroundings);
  const record = readText(path.reader, text);
  const { type } = path.reader;
  if (!record || unknownChooser(type, enclosing) !== undefined) return undefined;
  return (mismatches(type, record, enclosing) ?? checkRules(type, record)) ? undefined : record;
}

function readCarefully(spec: Spec, text: string, separator: string, options: ReadAloneOptions): LoneReading {
  const log = new DiagnosticLog(options);
  log.readsPersonalData = hasPersonalFields(spec);
  const codec = openCodec(spec, { separator });
  codec.enclosing.assume(spec, options);
  const split = codec.split(text);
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
