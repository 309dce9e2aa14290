// One flux into a Parquet folder: a file for each of its record types, unless the folder has them already.

import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import type { Section, Spec } from "gazflux/runtime";
import { type FluxScan, recordTypesOf, type Values } from "gazflux/tools";
import { hasHeader, plural } from "../../runtime/internal.js";
import { describeFailure } from "../describe-fault.js";
import { noteSource } from "../note-source.js";
import { Draft } from "./draft.js";
import type { FolderState, Writer } from "./folder-state.js";
import { readNotes, SOURCE_KEY, type SourceNote } from "./notes.js";
import { Misfit } from "./parquet-file.js";
import { fileNameOf, tableFolder } from "./paths.js";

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
interface Target extends Writer {
  section: Section;
  path: string;
}

interface Written extends Target {
  draft: Draft;
  values: string;
}

export function nothingWritten(status: Outcome["status"], message: string): Outcome {
  return { status, paths: [], message };
}

export async function convertFlux(folder: FolderState, scan: FluxScan, origin: Origin): Promise<Outcome> {
  const { spec } = scan;
  if (!spec) return nothingWritten("invalid", describeFailure(scan.report));
  const { root, specs, options } = folder;
  const { recordType, skipInvalid, onReject, replace } = options;
  const name = fileNameOf(scan, spec, origin.path);
  const targets = recordTypesOf(spec)
    .filter((section) => (recordType ?? section.recordType) === section.recordType)
    .map((section) => ({
      section,
      path: join(tableFolder(root, specs, spec, section.recordType), name),
      ...folder.writerOf(spec, section),
    }));
  if (targets.length === 0) return nothingWritten("refused", `${spec.id} has no record type "${recordType}"`);
  const notes = await notesOf(targets);
  const mended = notes.find((note) => origin.inFolder && origin.bytes && note?.replaced.includes(origin.bytes));
  if (mended) return replacedBy(mended);
  const isDone = (note: SourceNote | undefined, index: number): boolean =>
    note !== undefined &&
    isFromSameBytes(note, origin) &&
    note.reading === targets[index]?.reading &&
    (note.rejectedCount === 0 || (!!skipInvalid && !onReject));
  if (!replace && notes.every(isDone)) return unchanged(targets, notes);
  const drafts: Draft[] = [];
  try {
    const written = await writeDrafts(folder, scan, spec, origin, targets, drafts);
    if (skipInvalid ? scan.failedBeyondRecords : !scan.report.valid)
      return nothingWritten("invalid", describeFailure(scan.report));
    return await settle(folder, scan, spec, origin, written);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    return nothingWritten("refused", error.message);
  } finally {
    for (const draft of drafts) draft.discard();
  }
}

/** Each draft is added to `drafts` as soon as it is opened. They still lack their metadata. */
async function writeDrafts(
  folder: FolderState,
  scan: FluxScan,
  spec: Spec,
  origin: Origin,
  targets: readonly Target[],
  drafts: Draft[],
): Promise<Written[]> {
  const open = [];
  for (const target of targets) {
    const hash = createHash("sha256");
    target.file.restart(hash);
    await folder.checkFit(dirname(target.path), target.file.facts.list());
    const draft = new Draft(folder.root, target.path);
    drafts.push(draft);
    open.push({ ...target, hash, draft });
  }
  const label = scan.labelIn(origin.path);
  for await (const batch of scan.batches()) {
    noteSource(batch, label, spec.recordTypes !== undefined);
    const records = batch.records as Values[];
    for (const { section, file, draft } of open) {
      const { recordType } = section;
      file.add(section, recordType ? records.filter((record) => record.recordType === recordType) : records);
      draft.write(file.take());
    }
    for (const reject of batch.rejects) await folder.options.onReject?.(reject);
  }
  for (const { file } of open) file.writeGroup();
  return open.map(({ hash, ...target }) => ({ ...target, values: hash.digest("hex") }));
}

/** Puts the drafts in their places, unless the folder has the same values already, or others that it must keep. */
async function settle(
  folder: FolderState,
  scan: FluxScan,
  spec: Spec,
  origin: Origin,
  written: readonly Written[],
): Promise<Outcome> {
  // Read again, as another run may have converted a copy meanwhile.
  const notes = await notesOf(written);
  const pairs = written.map((target, index) => ({ ...target, old: notes[index] }));
  const isThere = ({ old, values, reading }: (typeof pairs)[number]): boolean =>
    old?.values === values && (old.reading === reading || !isFromSameBytes(old, origin));
  if (pairs.every(isThere)) return unchanged(written, notes);
  const clash = pairs.find(({ old, values }) => old && old.values !== values && !isFromSameBytes(old, origin));
  if (clash?.old && origin.inFolder && clash.old.replaced.includes(clash.values)) return replacedBy(clash.old);
  const { replace = false } = folder.options;
  if (clash?.old && (!replace || folder.paths.has(clash.path)))
    return nothingWritten("refused", describeClash(scan, clash.old, replace));
  const { recordCount, rejectedCount } = scan.report;
  const source = { file: scan.labelIn(origin.path), spec: spec.id, rejectedCount, bytes: origin.bytes };
  for (const { file, draft, reading, values, old } of pairs) {
    const earlier = [...(old?.replaced ?? []), ...(clash && old ? [old.bytes ?? [], old.values].flat() : [])];
    const replaced = earlier.filter((digest) => digest !== origin.bytes && digest !== values);
    draft.end(file.finish({ [SOURCE_KEY]: { ...source, reading, values, replaced } satisfies SourceNote }));
  }
  for (const { file, draft, path } of pairs) {
    draft.publish();
    await folder.add(path, file.facts.list());
  }
  const paths = written.map(({ path }) => path);
  const counts = `${plural(recordCount, "record")}${rejectedCount > 0 ? `, less ${plural(rejectedCount, "faulty line")}` : ""}`;
  return clash?.old
    ? { status: "replaced", paths, message: `${counts}, in place of those of ${clash.old.file}` }
    : { status: "converted", paths, message: counts };
}

function notesOf(targets: readonly Target[]): Promise<(SourceNote | undefined)[]> {
  return Promise.all(targets.map(async ({ path }) => (await readNotes(path)).source));
}

function isFromSameBytes(note: SourceNote | undefined, { bytes }: Origin): boolean {
  return bytes !== undefined && note?.bytes === bytes;
}

function unchanged(targets: readonly Target[], [note]: readonly (SourceNote | undefined)[]): Outcome {
  return { status: "unchanged", paths: targets.map(({ path }) => path), message: `from ${note?.file}` };
}

function replacedBy({ file }: SourceNote): Outcome {
  return nothingWritten("left-aside", `${file} replaced it`);
}

function describeClash(scan: FluxScan, { file }: SourceNote, replace: boolean): string {
  const remedy = `if this one is to stand, convert it ${replace ? "alone " : ""}with --replace`;
  return hasHeader(scan.identity)
    ? `the folder has other records under the same header, from ${file}; ${remedy}`
    : `the folder has other records under the same name, from ${file}, and it has no header to tell it apart; rename a new file, or ${remedy}`;
}
