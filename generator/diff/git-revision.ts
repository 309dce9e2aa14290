// Files as a git revision has them. Nothing in the repository or in the working tree is touched.

import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { git, namedRepository, type Repository } from "./git.js";

const SUBMODULE = "160000";

export class GitRevision {
  private readonly name: string;
  private readonly repository: Repository;
  private readonly commit: string;

  private constructor(name: string, repository: Repository, commit: string) {
    this.name = name;
    this.repository = repository;
    this.commit = commit;
  }

  /**
   * In the repository that has this folder. If that is a submodule, the revision is one of the repository that has the
   * project. A wrong revision, or no repository, is a RangeError.
   */
  static find(name: string, folder: string, project: string): GitRevision {
    const repository = repositoryOf(withoutLinks(resolve(folder)), withoutLinks(resolve(project)));
    const commit = commitOf(repository, name);
    if (!commit)
      throw new RangeError(`git has no revision "${name}" here; in a shallow clone, as CI makes, fetch it first`);
    return new GitRevision(name, repository, commit);
  }

  /** How messages name a file of the revision. */
  label(path: string): string {
    return `${this.name}:${this.inRepository(path)}`;
  }

  /** The wanted files under a folder, by their paths in it, with those of submodules. Empty if there is no such folder. */
  filesIn(folder: string, isWanted: (name: string) => boolean): { name: string; text: string | undefined }[] {
    const { root } = this.repository;
    const prefix = this.inRepository(folder);
    const steps = prefix.split("/");
    const around = steps.slice(1).flatMap((_, index) => this.entriesOf(steps.slice(0, index + 1).join("/")));
    const outer = around.find(({ mode }) => mode === SUBMODULE);
    if (outer) return this.submodule(outer.path, outer.object).filesIn(folder, isWanted);
    const entries = this.entriesOf(prefix || ".", "-r");
    const nameOf = (path: string): string => path.slice(prefix ? prefix.length + 1 : 0);
    const paths = entries.flatMap(({ mode, path }) => (mode === SUBMODULE ? [] : path));
    // Git lists a link to a folder as one file. Its specs would all seem new.
    const link = paths.find((path) => statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory());
    if (link !== undefined)
      throw new RangeError(`${link} is a link in ${this.name}; check both versions out, and compare the two folders`);
    const names = paths.map(nameOf).filter(isWanted);
    const texts = this.read(names.map((name) => join(folder, name)));
    const inSubmodules = entries.flatMap(({ mode, path, object }) => {
      if (mode !== SUBMODULE) return [];
      const lead = nameOf(`${path}/`);
      const files = this.submodule(path, object).filesIn(join(root, path), (name) => isWanted(lead + name));
      return files.map(({ name, text }) => ({ name: lead + name, text }));
    });
    return [...names.map((name, index) => ({ name, text: texts[index] })), ...inSubmodules];
  }

  /** The text of each file, or undefined for one that the revision lacks. */
  read(paths: readonly string[]): (string | undefined)[] {
    const requests = paths.map((path) => `${this.commit}:${this.inRepository(path)}\n`).join("");
    let rest = git(this.repository, ["cat-file", "--batch", "--follow-symlinks"], requests);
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

  private entriesOf(path: string, ...flags: string[]): { mode: string; object: string; path: string }[] {
    const rows = git(this.repository, ["--literal-pathspecs", "ls-tree", ...flags, "-z", this.commit, "--", path]);
    return [...rows.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)].map(
      ([, mode = "", object = "", found = ""]) => ({
        mode,
        object,
        path: found,
      }),
    );
  }

  /** At the commit that this revision has for it. */
  private submodule(path: string, commit: string): GitRevision {
    const repository = { root: join(this.repository.root, path) };
    if (existsSync(join(repository.root, ".git")) && commitOf(repository, commit))
      return new GitRevision(this.name, repository, commit);
    throw new RangeError(
      `in ${this.name}, ${path} is a submodule at the commit ${commit}, which is not here; check the submodule out, and fetch that commit`,
    );
  }

  private inRepository(path: string): string {
    return relative(this.repository.root, withoutLinks(resolve(path))).replaceAll(sep, "/");
  }
}

/** Resolves the links among a path's folders, as far as they exist. */
function withoutLinks(path: string): string {
  return existsSync(path) && statSync(path).isDirectory()
    ? realpathSync(path)
    : join(withoutLinks(dirname(path)), basename(path));
}

function repositoryOf(folder: string, project: string): Repository {
  const named = namedRepository();
  if (named) return { ...named, root: withoutLinks(named.root) };
  const ask = (root: string, flag: string): string => git({ root }, ["rev-parse", flag]).toString().trimEnd();
  let near = folder;
  while (!statSync(near, { throwIfNoEntry: false })?.isDirectory()) near = dirname(near);
  let root = ask(near, "--show-toplevel");
  while (relative(root, project).split(sep)[0] === "..") {
    const outer = ask(root, "--show-superproject-working-tree");
    if (!outer) break;
    root = outer;
  }
  return { root };
}

function commitOf(repository: Repository, name: string): string | undefined {
  const found = git(repository, ["cat-file", "--batch-check"], `${name.replaceAll("\n", " ")}^{commit}\n`);
  return /^([\da-f]+) commit \d+\n$/.exec(found.toString())?.[1];
}
