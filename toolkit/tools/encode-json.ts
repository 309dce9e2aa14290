import type { Spec } from "gazflux/runtime";
import {
  type AbortOptions,
  completeEnvelope,
  fieldsToRevive,
  type HeadInput,
  invalidInput,
  isValues,
  ownSpec,
  recordTypesOf,
  requireRecordType,
  reviveValues,
  type WriteOptions,
  writeLines,
} from "../../runtime/internal.js";

/**
 * Writes a flux whose records come as parsed JSON, in flat memory. They are all checked, so that the `FluxError` has
 * every fault; no chunk comes after the first.
 */
export function encodeJsonRecords(
  spec: Spec,
  head: HeadInput,
  records: Iterable<unknown>,
  options: WriteOptions & AbortOptions = {},
): AsyncIterable<Uint8Array> {
  options.signal?.throwIfAborted();
  return writeLines(completeEnvelope(ownSpec(spec), head), revived(spec, records), options, true);
}

/** The encoder checks all the rest. */
function* revived(spec: Spec, records: Iterable<unknown>): Generator<object> {
  const fieldsOf = new Map(recordTypesOf(spec).map((type) => [type, fieldsToRevive(type.fields)]));
  let count = 0;
  for (const record of records) {
    count++;
    if (!isValues(record)) throw invalidInput({ id: "invalid-input/not-an-object", params: { record: count } }, "body");
    reviveValues(fieldsOf.get(requireRecordType(spec, record, { record: count })) ?? [], record);
    yield record;
  }
}
