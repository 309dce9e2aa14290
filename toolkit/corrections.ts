import type { Spec } from "gazflux/runtime";
import type { Batch, Values } from "gazflux/tools";
import { actionOf } from "../runtime/internal.js";

/** The line of its first correction or deletion, if it has one. */
export function firstCorrectionIn({ records, lines }: Batch, { identity, recordTypes }: Spec): number | undefined {
  if (!identity?.action) return undefined;
  const isCorrection = (record: Values): boolean =>
    (!recordTypes || record.recordType === identity.recordType) && actionOf(record, identity) !== "original";
  return lines[(records as Values[]).findIndex(isCorrection)];
}
