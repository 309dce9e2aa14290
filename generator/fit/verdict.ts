// What the real reader makes of the files, with a spec as it stands.

import type { Diagnostic } from "../../runtime/diagnostics/diagnostic.js";
import {
  groupDiagnostics,
  isSkipped,
  isStrayFile,
  reportOf,
  type Scan,
  scanSource,
  type Values,
} from "../../runtime/internal.js";
import type { Spec } from "../../runtime/spec/spec.js";
import type { Reading, SampleOptions } from "./api.js";
import { countLines } from "./edges.js";
import { isCommon, type Mend, type Seen } from "./mend.js";
import type { SampleFile } from "./samples.js";

/** The diagnostics of one cause. */
export interface Fault {
  first: Diagnostic;
  file: string;
  count: number;
  /** It is on too many lines of its table to be damage. */
  isCommon: boolean;
}

export interface Verdict extends Reading {
  faults: Fault[];
  /** The lines that each pattern of `skip` took. */
  skipped: Map<string, Seen>;
  /** Set if a header names a flux or a version that is not the spec's. */
  stranger?: Mend | undefined;
  /** Without those of a folder that are no fluxes. */
  files: SampleFile[];
}

const MAX_CAUSES = 1000;

export async function verdictOf(spec: Spec, all: readonly SampleFile[], options: SampleOptions): Promise<Verdict> {
  const verdict: Verdict = { readCount: 0, lineCount: 0, valid: true, faults: [], skipped: new Map(), files: [] };
  const faults = new Map<string, Omit<Fault, "isCommon">>();
  const linesByTable = new Map<string | null | undefined, number>();
  const count = (table: string | undefined, lines: number): unknown =>
    linesByTable.set(table, (linesByTable.get(table) ?? 0) + lines);
  const patterns = (spec.dialect.skip ?? []).map((pattern) => ({ pattern, skip: [pattern] }));
  for (const file of all) {
    const onSkipped = ({ line, text }: { line: number; text: string }): void => {
      const { pattern = "" } = patterns.find((one) => isSkipped(one, text)) ?? {};
      const seen = verdict.skipped.get(pattern) ?? { text, count: 0, file: file.name, line };
      verdict.skipped.set(pattern, { ...seen, count: seen.count + 1 });
    };
    const reading = {
      ...options,
      as: spec.id,
      name: file.name,
      audience: "command" as const,
      ...(patterns.length > 0 && { onSkipped }),
    };
    let [lineCount, isWhole] = [0, true];
    for await (const scan of scanSource(spec, file.source, reading)) {
      if (file.inFolder && isStrayFile(file.name, scan)) continue;
      if (verdict.files.at(-1) !== file) verdict.files.push(file);
      for await (const { records, rejectForms = [] } of scan.batches()) {
        if (!spec.recordTypes) count("body", records.length + rejectForms.length);
        else
          for (const { recordType } of [...(records as Values[]), ...rejectForms.map(({ table }) => table)])
            count((recordType as string | undefined) ?? "body", 1);
      }
      verdict.stranger ??= strangerIn(scan, spec, file.name);
      const report = reportOf(scan);
      const envelope = envelopeOf(scan);
      for (const name of ["serviceHeader", "functionalHeader", "footer"]) count(name, 1);
      verdict.readCount += report.recordCount + envelope.filter(({ sound }) => sound).length;
      verdict.valid &&= report.valid && !verdict.stranger;
      lineCount += report.recordCount + report.rejectedCount + envelope.length;
      isWhole &&=
        scan.body !== undefined &&
        !report.diagnostics.some(({ code, id }) => STOPS.includes(code) || id === "column-names/order");
      for (const { first, count: own } of groupDiagnostics(report.diagnostics)) {
        const key = [first.id, first.section, first.recordType, first.field, first.member].join();
        const fault = faults.get(key) ?? { first, file: scan.labelIn(file.name), count: 0 };
        fault.count += own;
        if (faults.size < MAX_CAUSES) faults.set(key, fault);
      }
    }
    verdict.lineCount += isWhole ? lineCount : Math.max(lineCount, await countLines(file, options));
  }
  verdict.faults = [...faults.values()].map((fault) => {
    const { recordType, section, code } = fault.first;
    const total = code === "unknown-record" ? verdict.lineCount : linesByTable.get(recordType ?? section);
    return { ...fault, isCommon: isCommon(fault.count, total ?? verdict.lineCount) };
  });
  return verdict;
}

/** After these errors, the rest of a file is not read. */
const STOPS: readonly string[] = ["after-footer", "limit", "archive"];

function envelopeOf({ head, body }: Scan): { sound: boolean }[] {
  return [head?.serviceHeader, head?.functionalHeader, body?.footer].filter((line) => line !== undefined);
}

function strangerIn({ head, identity }: Scan, { match }: Spec, name: string): Mend | undefined {
  const line = head?.serviceHeader?.line;
  if (!match || !line) return undefined;
  const { flux = match.flux, distributor, version } = identity;
  const isAmong = (code: string | undefined, codes: readonly string[]): boolean =>
    code === undefined || codes.some((one) => one.toUpperCase() === code.toUpperCase());
  const versions = [...match.versions, ...(match.olderVersions ?? [])];
  if (isAmong(flux, [match.flux]) && isAmong(distributor, match.distributors) && isAmong(version, versions))
    return undefined;
  return {
    subject: "match",
    cause: `the header names ${[flux, distributor, version].filter(Boolean).join(", ")}`,
    doubt: "the spec does not; correct its match, or fit a new spec that extends it",
    example: { text: line.text, count: 1, file: name, line: line.number },
    edits: [],
  };
}
