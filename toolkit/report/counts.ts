import type { Report } from "gazflux/runtime";
import { plural, withThousands } from "../../runtime/internal.js";

export function describeCounts({ recordCount, rejectedCount, errorCount, warningCount }: Report): string {
  const withheld = rejectedCount > 0 ? [`${withThousands(rejectedCount)} withheld`] : [];
  return [
    plural(recordCount, "record"),
    ...withheld,
    plural(errorCount, "error"),
    plural(warningCount, "warning"),
  ].join(", ");
}
