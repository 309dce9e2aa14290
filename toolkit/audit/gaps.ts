import type { Spec } from "gazflux/runtime";
import { addDays, fieldInRole, groupBy } from "../../runtime/internal.js";
import { addMonths } from "../days.js";
import type { AuditFinding } from "./findings.js";
import type { ReceivedFlux } from "./receive.js";

/** The files that share a sequence number. */
interface SequenceFiles {
  sequence: number;
  files: ReceivedFlux[];
  /** In ascending order. */
  parts: number[];
}

const LISTED_PARTS = 20;

/** An invalid file was received, so it leaves no gap: it has its own finding. */
export function findGaps(files: readonly ReceivedFlux[], specs: readonly Spec[], today: string): AuditFinding[] {
  const findings: AuditFinding[] = [];
  for (const [series, members] of groupBy(files, (file) =>
    file.sequence === undefined ? undefined : file.series?.name,
  )) {
    const { flux, distributor } = members[0]?.series ?? {};
    const spec =
      members.findLast((file) => file.spec)?.spec ??
      specs.findLast(
        ({ match }) => match !== undefined && match.flux === flux && match.distributors.includes(distributor ?? ""),
      );
    const highest = 10 ** (fieldInRole(spec?.serviceHeader ?? null, "sequence")?.numeric?.digits ?? 15) - 1;
    const report = (missing: string, around: readonly ReceivedFlux[]): void => {
      const message = `${series}: ${missing}${describeDeadline(around[0]?.created, spec, today)}`;
      findings.push({ severity: "warning", code: "sequence-gap", files: around.map(({ label }) => label), message });
    };
    let previous: SequenceFiles | undefined;
    for (const issue of inSequence(members, highest)) {
      const count = previous ? (issue.sequence - previous.sequence - 1 + highest) % highest : 0;
      if (previous && count > 0) {
        const first = (previous.sequence % highest) + 1;
        const missing =
          count === 1
            ? `number ${first} is missing`
            : `numbers ${first} to ${issue.sequence - 1 || highest} are missing (${count} files)`;
        report(missing, [...previous.files.slice(-1), ...issue.files.slice(0, 1)]);
      }
      const parts = missingParts(issue, previous);
      if (parts.length > 0)
        report(
          `number ${issue.sequence} came as several files, and lacks file ${parts.slice(0, LISTED_PARTS).join(", ")}${parts.length > LISTED_PARTS ? "…" : ""}`,
          issue.files,
        );
      previous = issue;
    }
  }
  return findings;
}

/** In ascending order, but for a counter that passed its highest number and began again. */
function inSequence(files: readonly ReceivedFlux[], highest: number): SequenceFiles[] {
  const issues = [...groupBy(files, (file) => String(file.sequence))]
    .map(([sequence, group]) => ({
      sequence: Number(sequence),
      files: group,
      parts: group.map((file) => file.part).sort((a, b) => a - b),
    }))
    .sort((a, b) => a.sequence - b.sequence);
  const restart = issues.findIndex(
    (issue, index) => issue.sequence - (issues[index - 1]?.sequence ?? highest) > highest * 0.9,
  );
  return restart < 0 ? issues : [...issues.slice(restart), ...issues.slice(0, restart)];
}

/**
 * The guides do not say whether the parts of a flux share a sequence number, so part numbers may carry on from the
 * number before.
 */
function missingParts({ parts }: SequenceFiles, previous: SequenceFiles | undefined): number[] {
  const [lowest = 1] = parts;
  let next = previous?.parts.includes(lowest - 1) ? lowest : 1;
  const missing: number[] = [];
  for (const part of parts) {
    while (next < part && missing.length <= LISTED_PARTS) missing.push(next++);
    next = part + 1;
  }
  return missing;
}

/** The missing file is no older than the one before it, which makes this date safe. */
function describeDeadline(created: string | undefined, spec: Spec | undefined, today: string): string {
  if (!created || !spec?.retention) return "";
  const { count, unit } = spec.retention;
  const until = (unit === "days" ? addDays : addMonths)(created.slice(0, 10), count);
  return until >= today
    ? `; it should still be on the server until ${until}`
    : `; it was to stay on the server until ${until} and may be gone: ask the distributor for it`;
}
