import { checkRuntime } from "../spec/runtime-version.js";
import type { Spec } from "../spec/spec.js";
import type { Surroundings } from "../structure/enclosing.js";
import { BodyWriter } from "./body-writer.js";
import { checkedWidth } from "./envelope.js";
import { LineWriter, type WriteOptions } from "./line-writer.js";

/** Writes a record outside any file, as UTF-8 and with no line end. */
export type LoneWriter = (record: object, surroundings: Surroundings, width?: number) => Uint8Array;

/** It can write any number of records, until it has thrown. */
export function loneWriter(spec: Spec, options: WriteOptions = {}): LoneWriter {
  checkRuntime(spec);
  const lines = new LineWriter(spec, { ...options, encoding: "utf-8", lineEnd: "lf" }, false);
  const body = new BodyWriter(spec, lines);
  return (record, surroundings, width) => {
    lines.reader.enclosing.assume(spec, surroundings);
    body.writeRecord(record, checkedWidth(spec, width));
    if (lines.log.failed) throw lines.log.toError();
    return lines.sink.take().subarray(0, -1);
  };
}
