// Writes a record outside any file.

import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Spec } from "../spec/spec.js";
import type { Surroundings } from "../structure/enclosing.js";
import { BodyWriter } from "./body-writer.js";
import { checkedWidth } from "./envelope.js";
import { LineWriter, type WriteOptions } from "./line-writer.js";

export interface LoneOptions extends WriteOptions, Surroundings {
  width?: number | undefined;
}

export interface LoneLine {
  /** UTF-8, with no line end. They are valid until the next record is written, and mean nothing if the log has failed. */
  bytes: Uint8Array;
  log: DiagnosticLog;
}

type LoneWriter = (record: object, options: LoneOptions, line: number) => LoneLine;

/** Making a writer takes far longer than writing a record. These have had nothing to report so far. */
const idleWriters = /* @__PURE__ */ new WeakMap<Spec, { lenient?: LoneWriter; strict?: LoneWriter }>();

/** `line` is the number to give it in diagnostics. */
export function writeAlone(spec: Spec, record: object, options: LoneOptions, line = 1): LoneLine {
  const idle = idleWriters.get(spec) ?? {};
  const kind = options.strict || options.onWarning ? "strict" : "lenient";
  const write = idle[kind] ?? writerOf(spec, { strict: kind === "strict" });
  idle[kind] = undefined;
  const written = write(record, options, line);
  // The caller's other options matter only if there is something to report.
  if (written.log.errorCount + written.log.warningCount > 0) return writerOf(spec, options)(record, options, line);
  idle[kind] = write;
  idleWriters.set(spec, idle);
  return written;
}

function writerOf(spec: Spec, options: WriteOptions): LoneWriter {
  const lines = new LineWriter(spec, { ...options, encoding: "utf-8", lineEnd: "lf" }, false);
  const body = new BodyWriter(spec, lines);
  const { sink, log, reader } = lines;
  return (record, given, line) => {
    sink.length = 0;
    lines.lineNumber = line - 1;
    reader.enclosing.assume(spec, given);
    body.writeRecord(record, checkedWidth(spec, given.width));
    sink.length--;
    return { bytes: sink.since(0), log };
  };
}
