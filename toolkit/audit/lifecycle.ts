// Statuses from file to file.

import type { Spec } from "gazflux/runtime";
import { recordTypesOf } from "gazflux/tools";
import { type Lifecycle, plural, standaloneCopy } from "../../runtime/internal.js";
import type { AuditFinding } from "./findings.js";
import type { ReceivedFlux } from "./receive.js";
import type { StatusLog } from "./status-log.js";

const MAX_FINDINGS_PER_FILE = 100;

/** The steps in one flux that its lifecycle does not allow. */
interface ForbiddenSteps {
  count: number;
  first: { line: number; finding: AuditFinding }[];
}

interface Step {
  status: string;
  file: ReceivedFlux;
}

/** `all` are in header order. */
export function findBrokenLifecycles(all: readonly ReceivedFlux[], log: StatusLog): AuditFinding[] {
  const files = all.filter(({ spec, intact }) => spec?.lifecycle && intact);
  const lifecycles = new Set(files.map(lifecycleOf));
  const reachable = new Map([...lifecycles].map((lifecycle) => [lifecycle, reachableStatuses(lifecycle)]));
  const brokenIn = new Map<ReceivedFlux, ForbiddenSteps>();
  for (const part of log.parts(files)) {
    const bySeries = new Map<object | null, Map<string, Step>>();
    for (const { flux: file, line, status, key } of part) {
      const series = file.series ?? file.spec;
      const lastSeen = bySeries.get(series) ?? new Map<string, Step>();
      const last = lastSeen.get(key);
      bySeries.set(series, lastSeen.set(key, { status, file }));
      if (!last || last.status === status || reachable.get(lifecycleOf(file))?.get(last.status)?.has(status)) continue;
      const broken = brokenIn.get(file) ?? { count: 0, first: [] };
      brokenIn.set(file, broken);
      broken.count++;
      const place = broken.first.findLastIndex((other) => other.line < line) + 1;
      if (place === MAX_FINDINGS_PER_FILE) continue;
      broken.first.splice(place, 0, { line, finding: describeStep(key, line, last, { status, file }) });
      broken.first.splice(MAX_FINDINGS_PER_FILE);
    }
  }
  return files.flatMap((file) => findingsOf(file, brokenIn.get(file)));
}

function lifecycleOf({ spec }: ReceivedFlux): Lifecycle {
  return spec?.lifecycle as Lifecycle;
}

function describeStep(key: string, line: number, from: Step, to: Step): AuditFinding {
  const values: string[] = JSON.parse(key);
  const fields = recordTypesOf(to.file.spec as Spec).flatMap((type) => type.fields);
  const isPersonal = (name: string): boolean => fields.some((field) => field.name === name && field.personal);
  const subject = lifecycleOf(to.file)
    .key.map((name, index) => `${name} ${isPersonal(name) ? "***" : values[index]}`)
    .join(", ");
  const message = `${subject}: the status goes from ${from.status} to ${to.status} (line ${line}), which the lifecycle does not allow`;
  return {
    severity: "error",
    code: "lifecycle",
    files: [...new Set([from.file.label, to.file.label])],
    message: standaloneCopy(message),
  };
}

function findingsOf(
  { label }: ReceivedFlux,
  { count, first }: ForbiddenSteps = { count: 0, first: [] },
): AuditFinding[] {
  const findings = first.map(({ finding }) => finding);
  if (count === first.length) return findings;
  const message = `and ${plural(count - first.length, "more record")} whose status breaks the lifecycle`;
  return [...findings, { severity: "error", code: "lifecycle", files: [label], message }];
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
