import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describeSystemError } from "../flux-paths.js";

const unfinished = new Set<Draft>();

function discardAll(): void {
  for (const draft of unfinished) draft.discard();
}

/** A file that appears whole or not at all. Until then it is hidden in `root`, outside the folders that engines read. */
export class Draft {
  private readonly target: string;
  private readonly path: string;
  private file: number | undefined;

  constructor(root: string, target: string) {
    this.target = target;
    this.path = join(root, `.gazflux-${randomUUID()}.tmp`);
    this.attempt(() => {
      mkdirSync(root, { recursive: true });
      this.file = openSync(this.path, "wx");
    });
    if (unfinished.size === 0) process.on("exit", discardAll);
    unfinished.add(this);
  }

  write(bytes: Uint8Array): void {
    if (bytes.length > 0) this.attempt(() => writeFileSync(this.file as number, bytes));
  }

  /** It waits for the disk, so that a power cut leaves no empty file under the final name. */
  end(lastBytes: Uint8Array): void {
    this.write(lastBytes);
    this.attempt(() => {
      fsyncSync(this.file as number);
      this.close();
      mkdirSync(dirname(this.target), { recursive: true });
    });
  }

  publish(): void {
    this.attempt(() => renameSync(this.path, this.target));
  }

  /** It does no harm after `publish`. */
  discard(): void {
    this.close();
    rmSync(this.path, { force: true });
    unfinished.delete(this);
    if (unfinished.size === 0) process.off("exit", discardAll);
  }

  private close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw new Error(`${this.target} cannot be written: ${describeSystemError(error)}`, { cause: error });
    }
  }
}
