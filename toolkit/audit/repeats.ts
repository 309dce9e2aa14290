import { groupBy } from "../../runtime/internal.js";
import { findExtractedCopies } from "./extracted-copies.js";
import type { AuditFinding } from "./findings.js";
import type { ReceivedFlux } from "./receive.js";

function numberOf({ series, sequence, part }: ReceivedFlux): string | undefined {
  return sequence === undefined
    ? undefined
    : `${series?.name}, number ${sequence}${part === 1 ? "" : `, file ${part}`}`;
}

function contentOf(file: ReceivedFlux): string {
  return `${numberOf(file) ?? file.spec?.id} ${file.digest}`;
}

/** One file for each content. */
export function withoutRepeats(files: readonly ReceivedFlux[]): ReceivedFlux[] {
  return [...groupBy(files, contentOf).values()].flatMap((copies) => copies.slice(0, 1));
}

/** An invalid file that has a valid copy is only a warning, since no record was lost. */
export function findInvalidFiles(files: readonly ReceivedFlux[]): AuditFinding[] {
  const valid = groupBy(files, (file) => (file.fault ? undefined : numberOf(file)));
  return files.flatMap((file): AuditFinding[] => {
    if (!file.fault) return [];
    // Sequence numbers are reused in time, so the date of creation has to match too.
    const copy = valid.get(numberOf(file) ?? "")?.find(({ created }) => created === (file.created ?? created));
    const finding = { code: "invalid-file", files: [file.label] } satisfies Partial<AuditFinding>;
    return copy
      ? [{ severity: "warning", ...finding, message: `${file.fault}; ${copy.label} is a valid copy` }]
      : [{ severity: "error", ...finding, message: file.fault }];
  });
}

/** An invalid file beside its sound download is reported as invalid, not as a repeat. */
export function findRepeats(files: readonly ReceivedFlux[]): AuditFinding[] {
  const groups = groupBy(files, (file) => (file.fault ? undefined : (numberOf(file) ?? contentOf(file))));
  return [...groups.values()]
    .filter((group) => group.length > 1)
    .map((group) => {
      const subject = numberOf(group[0] as ReceivedFlux) ?? "one flux";
      const message =
        withoutRepeats(group).length === 1
          ? `${subject} was received ${group.length} times with the same content; load it once`
          : `${subject} was received ${group.length} times with different content; ask the distributor which one stands`;
      return { severity: "error", code: "duplicate", files: group.map(({ label }) => label), message };
    });
}

/** Leaves out the plain files that are only an archive's entry, unpacked. */
export function withoutExtractedCopies(files: readonly ReceivedFlux[]): ReceivedFlux[] {
  const copies = findExtractedCopies(
    files.filter(({ intact }) => intact),
    contentOf,
  );
  return files.filter((file) => !copies.has(file));
}
