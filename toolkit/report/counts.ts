import type { Report } from "gazflux/runtime";
import { plural, withThousands } from "../../runtime/internal.js";

export function describeCounts({ recordCount, rejectedCount, skippedCount, errorCount, warningCount }: Report): string {
  const withheld = rejectedCount > 0 ? [`${withThousands(rejectedCount)} withheld`] : [];
  return [
    plural(recordCount, "record"),
    ...withheld,
    ...describeSkipped(skippedCount),
    plural(errorCount, "error"),
    plural(warningCount, "warning"),
  ].join(", ");
}

/** Nothing if there is none. */
export function describeSkipped(count: number): string[] {
  return count > 0 ? [plural(count, "skipped line")] : [];
}
