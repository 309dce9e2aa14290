import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { cannotWrite } from "./system-error.js";

const unfinished = new Set<Draft>();

function discardDrafts(): void {
  for (const draft of unfinished) draft.discard();
}

/** A file that appears whole or not at all. It is written under another name, and then renamed. */
export class Draft {
  private readonly target: string;
  private readonly path: string;
  private readonly label: string;
  private file: number | undefined;

  /** `path` is on the same disk as `target`, in a folder that exists. `label` names the file in errors. */
  constructor(
    target: string,
    path: string,
    { mode, label = target }: { mode?: number | undefined; label?: string } = {},
  ) {
    this.target = target;
    this.path = path;
    this.label = label;
    this.attempt(() => {
      this.file = openSync(path, "w", mode);
    });
    if (unfinished.size === 0) process.prependListener("exit", discardDrafts);
    unfinished.add(this);
  }

  write(data: string | Uint8Array): void {
    if (data.length > 0) this.attempt(() => writeFileSync(this.file as number, data));
  }

  /** Waits for the disk, so that a power cut leaves no empty file under the final name. */
  sync(): void {
    this.attempt(() => fsyncSync(this.file as number));
  }

  /** Nothing but the renaming can fail after this. */
  end(): void {
    this.attempt(() => {
      this.close();
      mkdirSync(dirname(this.target), { recursive: true });
    });
  }

  publish(): void {
    this.attempt(() => renameSync(this.path, this.target));
    this.discard();
  }

  /** It does no harm after `publish`. */
  discard(): void {
    if (!unfinished.delete(this)) return;
    if (unfinished.size === 0) process.off("exit", discardDrafts);
    this.close();
    rmSync(this.path, { force: true });
  }

  private close(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) closeSync(file);
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw cannotWrite(this.label, error);
    }
  }
}
