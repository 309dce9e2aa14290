// One flux into a Parquet folder: a file for each of its record types, unless the folder has them already.

import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import type { Spec } from "gazflux/runtime";
import { type FluxScan, recordTypesOf, type Values } from "gazflux/tools";
import { firstCorrectionIn } from "../corrections.js";
import { describeFailure } from "../describe-fault.js";
import type { Draft } from "../draft.js";
import { lockFolder } from "../folder-lock.js";
import { noteSource } from "../note-source.js";
import type { FolderState } from "./folder-state.js";
import type { SourceNote } from "./notes.js";
import { Misfit } from "./parquet-file.js";
import { fileNameOf, tableFolder } from "./paths.js";
import {
  type DraftFlux,
  isFromSameBytes,
  notesOf,
  nothingWritten,
  type Origin,
  type Outcome,
  replacedBy,
  settle,
  type Target,
  unchanged,
} from "./settle-flux.js";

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
    const draft = await writeDrafts(folder, scan, spec, origin, targets, drafts);
    if (skipInvalid ? scan.failedBeyondRecords : !scan.report.valid)
      return nothingWritten("invalid", describeFailure(scan.report));
    // Runs take turns here, so that each decides on what the others have put in place.
    const release = await lockFolder(root, options);
    return await settle(folder, scan, spec, origin, draft).finally(release);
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
): Promise<DraftFlux> {
  const open = [];
  for (const target of targets) {
    const hash = createHash("sha256");
    target.file.restart(hash);
    await folder.checkFit(dirname(target.path), target.file.facts.list());
    const draft = folder.draftOf(target.path);
    drafts.push(draft);
    open.push({ ...target, hash, draft });
  }
  const label = scan.labelIn(origin.path);
  let correction: number | undefined;
  for await (const batch of scan.records()) {
    correction ??= firstCorrectionIn(batch, spec);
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
  return { written: open.map(({ hash, ...target }) => ({ ...target, values: hash.digest("hex") })), correction };
}
