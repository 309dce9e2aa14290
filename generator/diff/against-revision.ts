import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { besideConfig, parseConfig } from "../config/read-config.js";
import { listSpecFiles, type SpecText, specIdOf } from "../load/spec-files.js";
import type { Change } from "./change.js";
import { diffProjects } from "./diff-projects.js";
import { GitRevision } from "./git-revision.js";

/** What `readConfig` gives will do. */
export interface DiffOptions {
  /** The folder of specs. Default: `spec`. */
  spec?: string | undefined;
  /** Whether the built-in specs are generated too, and so are part of the root module. */
  withBuiltIns?: boolean | undefined;
  /** The path of `gazflux.yaml`. The revision's own copy of it then says what those two were. */
  file?: string | undefined;
}

/** What changed in a project's specs since a git revision. */
export function diffAgainst(revisionName: string, options: DiffOptions = {}): Change[] {
  const { file, withBuiltIns } = options;
  const folder = options.spec ?? join(dirname(file ?? "."), "spec");
  const revision = GitRevision.find(revisionName, folder, dirname(file ?? "."));
  const old = (file === undefined ? undefined : settingsAt(revision, file)) ?? { folder, withBuiltIns };
  const before = specsAt(revision, old.folder);
  const after = existsSync(folder) ? listSpecFiles(folder) : undefined;
  if (!after && before.length === 0)
    throw new RangeError(`there is no folder ${folder}, here or in ${revisionName}; name the folder of specs`);
  return diffProjects({ files: before, withBuiltIns: old.withBuiltIns }, { files: after ?? [], withBuiltIns });
}

function settingsAt(
  revision: GitRevision,
  file: string,
): { folder: string; withBuiltIns: boolean | undefined } | undefined {
  const [source] = revision.read([file]);
  if (source === undefined) return undefined;
  const { spec = "spec", withBuiltIns } = parseConfig(revision.label(file), source).settings;
  return { folder: besideConfig(file, spec), withBuiltIns };
}

function specsAt(revision: GitRevision, folder: string): SpecText[] {
  const files = revision.filesIn(folder, (name) => specIdOf(name) !== undefined);
  return files.map(({ name, text: source }) => {
    const [id, path] = [specIdOf(name) as string, join(folder, name)];
    if (source === undefined)
      throw new RangeError(`${revision.label(path)} is a link that leads out of the repository, or nowhere`);
    return { id, path: revision.label(path), source };
  });
}
