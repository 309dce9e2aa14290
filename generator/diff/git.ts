// Runs git on a repository that is named by its folder.

import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

/** A hook has these. With GIT_DIR alone, git takes whichever folder it runs in for the top of the working tree. */
const PLACE_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE"];

export interface Repository {
  /** The top of its working tree, or any folder in it. */
  root: string;
  /** Only for a working tree that has no `.git`. */
  gitDir?: string;
}

/** The repository that the variables name in full, as for a checkout that is apart from its repository. */
export function namedRepository(): Repository | undefined {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  return GIT_DIR && GIT_WORK_TREE ? { root: resolve(GIT_WORK_TREE), gitDir: resolve(GIT_DIR) } : undefined;
}

export function git({ root, gitDir }: Repository, args: readonly string[], input = ""): Buffer {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !PLACE_VARIABLES.includes(name)));
  const { error, status, stdout, stderr } = spawnSync("git", args, {
    cwd: root,
    env: { ...env, ...(gitDir && { GIT_DIR: gitDir, GIT_WORK_TREE: root }) },
    input,
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status === 0) return stdout;
  throw new RangeError(
    `a revision cannot be read, as git ${status === null ? `did not run: ${error?.message}` : `says: ${stderr.toString().trim()}`}`,
  );
}
