// The values that a caller gives, in place of made-up ones.

import type { Spec } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import { requireRecordType, type Section } from "../../runtime/internal.js";

/** For every record alike, for each in turn, or as a function of its index and of the day's, both from 0. */
export type RecordValues<Given> = Given | readonly Given[] | ((index: number, day: number) => Given | undefined);

export interface OwnValues {
  values?: RecordValues<object> | undefined;
  serviceHeader?: object | undefined;
  functionalHeader?: object | undefined;
}

const DEFAULT_RECORDS = 10;

/** By default, a list of values gives a record each. */
export function recordCountOf(spec: Spec, { records, values }: OwnValues & { records?: number | undefined }): number {
  return records ?? (Array.isArray(values) && !spec.recordTypes ? values.length : DEFAULT_RECORDS);
}

/** For the record of this index among those of its type. Values are for the first type, unless they name another. */
export function valuesAt(
  spec: Spec,
  type: Section,
  { values }: OwnValues,
  index: number,
  day: number,
): Values | undefined {
  const given: Values | undefined =
    typeof values === "function" ? values(index, day) : Array.isArray(values) ? values[index] : values;
  if (!given || !spec.recordTypes) return given;
  const { recordType = spec.body.recordType, ...fields } = given;
  return requireRecordType(spec, { recordType }) === type ? fields : undefined;
}

/** `countOf` gives how many records of a type the flux has. */
export function refuseUnusedValues(spec: Spec, { values }: OwnValues, countOf: (type: Section) => number): void {
  const list: readonly Values[] = Array.isArray(values) ? values : [];
  const unused = list.findIndex(
    (given, index) =>
      index >= countOf(requireRecordType(spec, { recordType: given?.recordType ?? spec.body.recordType })),
  );
  if (unused >= 0) throw new RangeError(`there is no record for values[${unused}]; ask for more records`);
}
