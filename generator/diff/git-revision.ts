// Files as a git revision has them. Nothing in the repository or in the working tree is touched.

import { spawnSync } from "node:child_process";
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";

export class GitRevision {
  private readonly name: string;
  private readonly root: string;
  private readonly commit: string;

  /** `near` is any path in the repository. A wrong revision, or no repository, is a RangeError. */
  constructor(name: string, near: string) {
    this.name = name;
    let folder = resolve(near);
    while (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) folder = dirname(folder);
    this.root = git(folder, ["rev-parse", "--show-toplevel"]).toString().trimEnd();
    const found = git(this.root, ["cat-file", "--batch-check"], `${name.replaceAll("\n", " ")}^{commit}\n`).toString();
    const commit = /^([\da-f]+) commit \d+\n$/.exec(found)?.[1];
    if (!commit)
      throw new RangeError(`git has no revision "${name}" here; in a shallow clone, as CI makes, fetch it first`);
    this.commit = commit;
  }

  /** How messages name a file of the revision. */
  label(path: string): string {
    return `${this.name}:${this.inRepository(path)}`;
  }

  /** The files under a folder, by their paths in it. Empty if the revision has no such folder. */
  list(folder: string): string[] {
    const prefix = this.inRepository(folder);
    const rows = git(this.root, ["--literal-pathspecs", "ls-tree", "-r", "-z", this.commit, "--", prefix || "."]);
    const paths = rows
      .toString()
      .split("\0")
      .filter(Boolean)
      .map((row) => row.slice(row.indexOf("\t") + 1));
    // Git lists a submodule, or a link to a folder, as one file. Its specs would all seem new.
    const hidden = paths.find((path) => statSync(join(this.root, path), { throwIfNoEntry: false })?.isDirectory());
    if (hidden !== undefined)
      throw new RangeError(
        `${hidden} is a link or a submodule in ${this.name}; check both versions out, and compare the two folders`,
      );
    return paths.map((path) => path.slice(prefix ? prefix.length + 1 : 0));
  }

  /** The text of each file, or undefined for one that the revision lacks. */
  read(paths: readonly string[]): (string | undefined)[] {
    const requests = paths.map((path) => `${this.commit}:${this.inRepository(path)}\n`).join("");
    let rest = git(this.root, ["cat-file", "--batch", "--follow-symlinks"], requests);
    // Each answer is a line that may end with a size, then that many bytes and a line end.
    return paths.map(() => {
      const start = rest.indexOf("\n") + 1;
      const heading = rest.toString("utf8", 0, start);
      const size = / (\d+)\n$/.exec(heading)?.[1];
      const content = rest.toString("utf8", start, start + Number(size ?? 0));
      rest = rest.subarray(size === undefined ? start : start + Number(size) + 1);
      return / blob \d+\n$/.test(heading) ? content : undefined;
    });
  }

  private inRepository(path: string): string {
    return relative(this.root, withoutLinks(resolve(path))).replaceAll(sep, "/");
  }
}

/** Resolves the links among a path's folders, as far as they exist. */
function withoutLinks(path: string): string {
  return existsSync(path) && statSync(path).isDirectory()
    ? realpathSync(path)
    : join(withoutLinks(dirname(path)), basename(path));
}

function git(cwd: string, args: readonly string[], input = ""): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", args, { cwd, input, maxBuffer: Number.POSITIVE_INFINITY });
  if (status === 0) return stdout;
  throw new RangeError(
    `a revision cannot be read, as git ${status === null ? `did not run: ${error?.message}` : `says: ${stderr.toString().trim()}`}`,
  );
}
