import { countOf, isCommon, isNearlyAll, type Seen } from "./mend.js";

/** The greatest length that is no accident: not one that stands out from a uniform length, or far above the usual ones. */
export function usualLengthOf<Value extends Seen>(
  values: readonly Value[],
  lengthOf: (value: Value) => number,
): number {
  const total = countOf(values);
  const lengths = [...new Set(values.map(lengthOf))].sort((a, b) => b - a);
  const countIf = (test: (length: number) => boolean): number =>
    countOf(values.filter((value) => test(lengthOf(value))));
  const common =
    lengths.find((least) =>
      isCommon(
        countIf((length) => length >= least),
        total,
      ),
    ) ?? (lengths[0] as number);
  const isUniform = isNearlyAll(
    countIf((length) => length === common),
    countIf((length) => length > 0),
  );
  return isUniform ? common : (lengths.find((length) => length <= 2 * common) as number);
}
