import { plural } from "../runtime/internal.js";

/** As in `3 files: 2 loaded, 1 not loaded`. The first verdict is given even if no file has it. */
export function countVerdicts<Status extends string>(
  fluxes: readonly { status: Status }[],
  verdicts: Readonly<Record<Status, string>>,
): string {
  const counts = [...new Set(Object.values<string>(verdicts))].flatMap((verdict, index) => {
    const { length } = fluxes.filter(({ status }) => verdicts[status] === verdict);
    return length > 0 || index === 0 ? `${length} ${verdict}` : [];
  });
  return `${plural(fluxes.length, "file")}: ${counts.join(", ")}`;
}
