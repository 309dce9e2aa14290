// One file, which may hold several fluxes.

import type { Report, Source, Spec, ValidateOptions } from "gazflux/runtime";
import { scanEach } from "gazflux/tools";
import { baseName, RUNTIME_VERSION } from "../../runtime/internal.js";
import { isUnrelatedFile } from "../flux-paths.js";
import { type InputFile, type InputOptions, readInputFile } from "../input-files.js";
import { findBySource, sourceFrom } from "./flux-files.js";
import { failure, type LoadRun, loadFlux, unchanged } from "./load-flux.js";
import type { LoadedFlux } from "./results.js";

interface FileReadOptions extends ValidateOptions, InputOptions {
  specs: readonly Spec[];
}

type Outcomes = AsyncGenerator<LoadedFlux & { report?: Report }>;

export function loadFile(run: LoadRun, file: InputFile, reading: FileReadOptions): Outcomes {
  return readInputFile(
    file,
    reading,
    (content, digest) => loadFluxes(run, file, content, digest, reading),
    (cause) => ({ file: file.path, ...failure("unreadable", cause) }),
  );
}

async function* loadFluxes(
  run: LoadRun,
  file: InputFile,
  content: Source,
  digest: string | undefined,
  reading: FileReadOptions,
): Outcomes {
  const { specs, as } = reading;
  const { path, inFolder } = file;
  // Opening an archive takes longer than all the rest, so a file of one flux is also known as a whole. Other
  // specs, or another runtime, may find other fluxes in it.
  const source = sourceFrom(digest, baseName(path), as ?? specs.map(({ id, match }) => [id, match]), RUNTIME_VERSION);
  const known = run.replace ? undefined : await findBySource(run.database, source);
  if (known && !known.is_replaced) {
    yield { file: path, ...unchanged(known) };
    return;
  }
  const fileIds: (number | null)[] = [];
  for await (const scan of scanEach(specs, content, reading)) {
    const outcome = isUnrelatedFile(file, scan)
      ? ({ status: "left-aside", fileId: null, message: "it is no flux" } as const)
      : await loadFlux(run, scan, { path, inFolder, digest, position: fileIds.length });
    fileIds.push(outcome.fileId);
    yield { file: scan.labelIn(path), ...outcome, report: scan.report };
  }
  const [fileId] = fileIds;
  if (source && fileId && fileIds.length === 1) run.wholeFiles.set(source, fileId);
}
