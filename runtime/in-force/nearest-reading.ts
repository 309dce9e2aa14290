/**
 * Finds the reading that agrees with a variant in the most fields. It indexes the readings by each subset of the fields,
 * so that a key with thousands of them still takes linear time.
 */
export class NearestReading<Reading extends { variant: readonly string[] }> {
  private readonly readings: readonly Reading[];
  /** By the subset, as bits, and then by the values in it. Two readings are enough to show a tie. */
  private readonly indexes = new Map<number, Map<string, Reading[]>>();

  constructor(readings: readonly Reading[]) {
    this.readings = readings;
  }

  /** Undefined if several agree as well as each other. */
  find(variant: readonly string[]): Reading | undefined {
    if (this.readings.length === 1) return this.readings[0];
    const subsets = Array.from({ length: 2 ** variant.length }, (_, subset) => subset);
    for (let size = variant.length; size > 0; size--) {
      const found = new Set(
        subsets
          .filter((subset) => partOf(variant, subset).length === size)
          .flatMap((subset) => this.indexBy(subset).get(partOf(variant, subset).join("\0")) ?? []),
      );
      if (found.size > 0) return found.size === 1 ? [...found][0] : undefined;
    }
    return undefined;
  }

  private indexBy(subset: number): Map<string, Reading[]> {
    const known = this.indexes.get(subset);
    if (known) return known;
    const index = new Map<string, Reading[]>();
    for (const reading of this.readings) {
      const part = partOf(reading.variant, subset).join("\0");
      index.set(part, [reading, ...(index.get(part)?.slice(0, 1) ?? [])]);
    }
    this.indexes.set(subset, index);
    return index;
  }
}

function partOf(variant: readonly string[], subset: number): string[] {
  return variant.filter((_, field) => subset & (1 << field));
}
