import { specOfRecord } from "../spec/catalog.js";
import type { Catalog } from "../spec/spec.js";
import type { Surroundings } from "../structure/enclosing.js";
import type { Input } from "../tables/values.js";
import { decodeLine } from "../text/decode-line.js";
import type { WriteOptions } from "../write/line-writer.js";
import { writeAlone } from "../write/write-alone.js";

export interface EncodeRecordOptions extends Omit<WriteOptions, "encoding" | "lineEnd">, Surroundings {
  /** In a flux's module: the id of its version's spec. Default: that of `serviceHeader`, or else the newest. */
  as?: string | undefined;
  /** How many fields to write. Default: all. */
  width?: number | undefined;
}

export interface EncodeRecord<Value extends object, In extends object = Input<Value>> {
  /** Writes one body line, with no line end. */
  (record: In, options?: EncodeRecordOptions): string;
}

export interface EncodeRecordAs<In extends object> {
  /** Writes one body line of the version that `as` names, with no line end. */
  (record: In, options: EncodeRecordOptions & { as: string }): string;
}

export function recordEncoder<Value extends object, In extends object = Input<Value>>(
  catalog: Catalog,
): EncodeRecord<Value, In> {
  return (record, options = {}) => {
    const { bytes, log } = writeAlone(specOfRecord(catalog, options), record, options);
    if (log.failed) throw log.toError();
    return decodeLine(bytes).text;
  };
}
