// What becomes of a flux once it is read: it is new, the folder has it already, or the folder cannot take it.

import { basename, dirname, join } from "node:path";
import type { Spec } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { compareFlux, goesByKey, hasHeader, plural, type Section } from "../../runtime/internal.js";
import type { Draft } from "../draft.js";
import { describeSkipped } from "../report/counts.js";
import type { FolderState, Writer } from "./folder-state.js";
import { readNotes, SOURCE_KEY, type SourceNote } from "./notes.js";

export interface ConvertedFlux {
  /** Its path, with its entry if the archive has several. */
  file: string;
  /**
   * `unchanged`: it was already there. `left-aside`: a file in a folder that is no flux, or that a mended copy replaced.
   * The last three are failures, which leave nothing behind.
   */
  status: "converted" | "replaced" | "unchanged" | "left-aside" | "invalid" | "refused" | "unreadable";
  /** The Parquet files that hold its records. */
  paths: string[];
  message: string;
}

export type Outcome = Omit<ConvertedFlux, "file">;

export interface Origin {
  path: string;
  inFolder: boolean;
  /** A digest of the file. */
  bytes: string | undefined;
}

/** One record type's file. */
export interface Target extends Writer {
  section: Section;
  path: string;
}

export interface Written extends Target {
  draft: Draft;
  values: string;
}

export interface DraftFlux {
  written: Written[];
  /** The line of its first correction or deletion. */
  correction: number | undefined;
}

export function nothingWritten(status: Outcome["status"], message: string): Outcome {
  return { status, paths: [], message };
}

/** Puts the drafts in their places, unless the folder has the same values already, or others that it must keep. */
export async function settle(
  folder: FolderState,
  scan: FluxScan,
  spec: Spec,
  origin: Origin,
  { written, correction }: DraftFlux,
): Promise<Outcome> {
  for (const { path, file } of written) {
    await folder.refresh(dirname(path));
    await folder.checkFit(dirname(path), file.facts.list());
  }
  const notes = await notesOf(written);
  const own = { targets: written, notes };
  const [first] = written as [Written];
  const others = [...folder.sourcesIn(dirname(first.path))].filter(([name]) => name !== basename(first.path));
  const filesNamed = ([name]: (typeof others)[number]): typeof own => ({
    targets: written.map((target) => ({ ...target, path: join(dirname(target.path), name) })),
    notes: written.map(({ path }) => folder.sourcesIn(dirname(path)).get(name)),
  });
  // The same bytes give other values once their spec has changed, and are then converted again.
  const differs = (note: SourceNote | undefined, index: number): boolean =>
    note !== undefined && note.values !== written[index]?.values && !isFromSameBytes(note, origin);
  const { original, rival } = await compareFlux({
    underItsKey: notes.some(Boolean) ? own : undefined,
    others: goesByKey(scan, false) ? [] : others.filter(([, note]) => note?.values === first.values).map(filesNamed),
    hasSameRecords: (earlier) => !earlier.notes.some(differs),
  });
  const isUpToDate = (note: SourceNote | undefined, index: number): boolean =>
    note !== undefined &&
    note.values === written[index]?.values &&
    (note.reading === written[index]?.reading || !isFromSameBytes(note, origin));
  if (original?.notes.every(isUpToDate)) return unchanged(original.targets, original.notes);
  const clashing = rival ? notes.findIndex(differs) : -1;
  const [clash, clashingFile] = [notes[clashing], written[clashing] as Written];
  if (clash && origin.inFolder && clash.replaced.includes(clashingFile.values)) return replacedBy(clash);
  const { replace = false, allLines } = folder.options;
  if (clash && (!replace || folder.paths.has(clashingFile.path)))
    return nothingWritten("refused", describeClash(scan, clash, replace));
  const corrected = correction === undefined ? others.find(([, note]) => note?.hasCorrections)?.[1] : undefined;
  if (!allLines && (corrected || (correction !== undefined && others.length > 0)))
    return nothingWritten("refused", describeCorrection(corrected ? corrected.file : `its line ${correction}`));
  const { recordCount, rejectedCount } = scan.report;
  const file = scan.labelIn(origin.path);
  const sources = written.map(({ reading, values }, index): SourceNote => {
    const old = notes[index];
    const earlier = [...(old?.replaced ?? []), ...(clash && old ? [old.bytes ?? [], old.values].flat() : [])];
    const replaced = earlier.filter((digest) => digest !== origin.bytes && digest !== values);
    const hasCorrections = correction !== undefined;
    return { file, spec: spec.id, rejectedCount, hasCorrections, bytes: origin.bytes, reading, values, replaced };
  });
  for (const [index, { file, draft }] of written.entries()) {
    draft.write(file.finish({ [SOURCE_KEY]: sources[index] }));
    draft.sync();
    draft.end();
  }
  for (const [index, { file, draft, path }] of written.entries()) {
    draft.publish();
    folder.add(path, file.facts.list(), sources[index] as SourceNote);
  }
  const paths = written.map(({ path }) => path);
  const faulty = rejectedCount > 0 ? [`less ${plural(rejectedCount, "faulty line")}`] : [];
  const counts = [plural(recordCount, "record"), ...faulty, ...describeSkipped(scan.report.skippedCount)].join(", ");
  return clash
    ? { status: "replaced", paths, message: `${counts}, in place of those of ${clash.file}` }
    : { status: "converted", paths, message: counts };
}

function describeCorrection(holder: string): string {
  return `${holder} holds a correction or a deletion, so adding up the folder would count some lines twice; add --current for the records in force, in a folder of their own, or --all-lines for every line`;
}

export function notesOf(targets: readonly Target[]): Promise<(SourceNote | undefined)[]> {
  return Promise.all(targets.map(async ({ path }) => (await readNotes(path)).source));
}

export function isFromSameBytes(note: SourceNote | undefined, { bytes }: Origin): boolean {
  return bytes !== undefined && note?.bytes === bytes;
}

export function unchanged(targets: readonly Target[], [note]: readonly (SourceNote | undefined)[]): Outcome {
  return { status: "unchanged", paths: targets.map(({ path }) => path), message: `from ${note?.file}` };
}

export function replacedBy({ file }: SourceNote): Outcome {
  return nothingWritten("left-aside", `${file} replaced it`);
}

function describeClash(scan: FluxScan, { file }: SourceNote, replace: boolean): string {
  const remedy = `if this one is to stand, convert it ${replace ? "alone " : ""}with --replace`;
  return hasHeader(scan.identity)
    ? `the folder has other records under the same header, from ${file}; ${remedy}`
    : `the folder has other records under the same name, from ${file}, and it has no header to tell it apart; rename a new file, or ${remedy}`;
}
