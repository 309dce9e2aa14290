// The second pass: statuses from file to file. Only the last status of each key is held.

import { plural } from "../../runtime/characters.js";
import type { Values } from "../../runtime/document.js";
import { type Scan, scanEach } from "../../runtime/read/scan.js";
import type { Lifecycle } from "../../runtime/spec.js";
import { countingReads } from "../flux-paths.js";
import type { AuditFinding } from "./findings.js";
import { type ReadContext, type Received, seriesOf } from "./receive.js";

const MAX_FINDINGS_PER_FILE = 100;

type LastSeen = Map<string, { status: string; file: string }>;

/** `files` are in header order. */
export async function findBrokenLifecycles(
  files: readonly Received[],
  { specs, as, onRead }: ReadContext,
): Promise<AuditFinding[]> {
  const bySeries = new Map<string | undefined, LastSeen>();
  const findings: AuditFinding[] = [];
  for (const file of files) {
    const lifecycle = file.spec?.lifecycle;
    if (!lifecycle || !file.intact) continue;
    const series = seriesOf(file) ?? file.spec?.id;
    const lastSeen: LastSeen = bySeries.get(series) ?? new Map();
    bySeries.set(series, lastSeen);
    for await (const scan of scanEach(specs, countingReads(file.path, onRead), { as })) {
      if (scan.labelIn(file.path) === file.label)
        findings.push(...(await follow(scan, file.label, lifecycle, lastSeen)));
    }
  }
  return findings;
}

async function follow(scan: Scan, file: string, lifecycle: Lifecycle, lastSeen: LastSeen): Promise<AuditFinding[]> {
  const findings: AuditFinding[] = [];
  const reachable = reachableStatuses(lifecycle);
  let broken = 0;
  for await (const { records, lines } of scan.batches()) {
    for (const [index, record] of (records as Values[]).entries()) {
      const status = record[lifecycle.status];
      if (typeof status !== "string") continue;
      const key = lifecycle.key.map((name) => record[name]).join("\x1f");
      const last = lastSeen.get(key);
      lastSeen.set(key, { status, file });
      if (
        !last ||
        last.status === status ||
        reachable.get(last.status)?.has(status) ||
        ++broken > MAX_FINDINGS_PER_FILE
      )
        continue;
      const subject = lifecycle.key.map((name) => `${name} ${record[name]}`).join(", ");
      const message = `${subject}: the status goes from ${last.status} to ${status} (line ${lines[index]}), which the lifecycle does not allow`;
      findings.push({ severity: "error", code: "lifecycle", files: [...new Set([last.file, file])], message });
    }
  }
  if (broken > MAX_FINDINGS_PER_FILE) {
    findings.push({
      severity: "error",
      code: "lifecycle",
      files: [file],
      message: `and ${plural(broken - MAX_FINDINGS_PER_FILE, "more record")} whose status breaks the lifecycle`,
    });
  }
  return findings;
}

/** Steps may be skipped, so a status may be followed by any that it leads to. */
function reachableStatuses({ next }: Lifecycle): Map<string, Set<string>> {
  const steps = new Map(Object.entries(next));
  return new Map(
    [...steps].map(([from, following]) => {
      const reached = new Set(following);
      for (const status of reached) for (const further of steps.get(status) ?? []) reached.add(further);
      return [from, reached];
    }),
  );
}
