// `gazflux/fit`: what a spec must change to read some files. Node only.

import { mkdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Draft } from "../../toolkit/draft.js";
import { GeneratorError } from "../errors.js";
import { listSpecFiles, readSpecFolder } from "../load/spec-files.js";
import { suggest } from "../load/suggest.js";
import { builtInSpecFolder } from "../package-files.js";
import type { FitOptions, FitResult, Sample } from "./api.js";
import { fitToFiles } from "./fit-spec.js";
import { withSampleFiles } from "./samples.js";
import { TrialSpec } from "./trial-spec.js";

export type { FitEntry, FitOptions, FitResult, Reading, Sample } from "./api.js";
export { GeneratorError };

/** A spec that has a fault throws a `GeneratorError`, and an unknown id a `RangeError`. */
export async function fitSpec(
  id: string,
  samples: Sample | readonly Sample[],
  options: FitOptions = {},
): Promise<FitResult> {
  const { spec: folder, write } = options;
  const all = folder === undefined ? [] : readSpecFolder(folder);
  const own = all.find((file) => file.id === id);
  const ids = [...all, ...listSpecFiles(builtInSpecFolder)].map((file) => file.id);
  if (!ids.includes(id)) throw new RangeError(`unknown spec "${id}"; ${suggest(id, ids)}`);
  const path = own?.path ?? (folder === undefined ? null : join(folder, `${id}.yaml`));
  if (write && path === null)
    throw new RangeError(
      `${id} is built in, so its edits go in a patch; name the folder of your own specs, as with --spec`,
    );
  const file = own ?? { id, path: path ?? id, source: `extends: ${id}\n` };
  const trial = new TrialSpec(
    file,
    all.filter((other) => other !== own),
  );
  const fit = await withSampleFiles(samples, options, (files) => fitToFiles(trial, files, options));
  if (write && fit.yaml !== file.source) writeWhole(file.path, fit.yaml, own !== undefined);
  return { ...fit, path };
}

function writeWhole(path: string, text: string, exists: boolean): void {
  mkdirSync(dirname(path), { recursive: true });
  const target = exists ? realpathSync(path) : path;
  const hidden = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  const draft = new Draft(target, hidden, { mode: exists ? statSync(target).mode : undefined, label: path });
  try {
    draft.write(text);
    draft.end();
    draft.publish();
  } finally {
    draft.discard();
  }
}
